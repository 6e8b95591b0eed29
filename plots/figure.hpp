// A figure as numbers and words.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace redlab {

struct Series {
  enum class Style : std::uint8_t { solid, dashed, dotted, error_bars, marks, crosses };
  struct Point {
    long double x = 0;
    long double y = 0;           // NaN breaks a line
    long double half_width = 0;  // of an error bar
    long double z = 0;           // of a heat map; NaN leaves the cell blank
  };
  std::string label;
  Style style = Style::solid;
  std::size_t colour = 0;
  std::vector<Point> points;
  std::string kind;  // what the style stands for, such as "exact"
};

struct Figure {
  std::string title;
  std::string x_label;
  std::string y_label;
  bool log_x = false;
  bool log_y = false;
  bool log_z = false;
  std::vector<std::string> categories;  // names for x = 0, 1, ...
  std::vector<Series> series;
  // A heat map is one series, row by row over a full grid, whose label names the colour scale.
  bool heat_map = false;
  std::string remark;  // what was left out
};

}  // namespace redlab
