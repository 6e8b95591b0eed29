// Lines, marks and error bars, with their key.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "plots/axis.hpp"
#include "plots/drawing.hpp"
#include "plots/text.hpp"

namespace redlab {
namespace {

using enum Series::Style;

// Okabe and Ito's colours, which stay apart under colour blindness; their yellow is too pale.
constexpr std::array kColours{"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                              "#E69F00", "#56B4E9", "#000000", "#888888"};
constexpr std::size_t kGrey = 7;
constexpr std::array kMarks{7, 5, 9, 13, 11, 15};
constexpr std::size_t kFullKeySeries = 6;
constexpr std::size_t kPageWidth = 84;  // in characters
constexpr std::size_t kKeyLabelWidth = 72;
constexpr std::size_t kCategoryWidth = 28;

std::string style_of(Series::Style style, std::size_t colour, std::size_t points) {
  const std::string paint = fmt::format("linecolor rgb '{}'", kColours[colour % kColours.size()]);
  const int mark = kMarks[colour % kMarks.size()];
  if (style == error_bars) {
    return fmt::format("with yerrorbars pointtype {} pointsize {} {}", mark,
                       points > 60 ? 0.35 : 0.7, paint);
  }
  if (style == marks) return "with points pointtype 6 pointsize 1.5 linewidth 1.5 " + paint;
  if (style == crosses) return "with points pointtype 2 pointsize 1.2 linewidth 1.5 " + paint;
  const std::string line =
      fmt::format("linewidth {} dashtype {} {}", style == solid && points > 200 ? 1.1 : 1.8,
                  style == solid    ? "solid"
                  : style == dashed ? "(5,4)"
                                    : "(1,3)",
                  paint);
  if (colour < kColours.size()) return "with lines " + line;
  // The colours have run out, so marks tell the lines apart.
  return fmt::format("with linespoints pointtype {} pointsize 0.7 pointinterval {} {}", mark,
                     points / 12 + 1, line);
}

bool is_line(Series::Style style) { return style == solid || style == dashed || style == dotted; }

class Curves {
 public:
  explicit Curves(const Figure& figure)
      : figure_(figure),
        x_("x", figure.log_x, values_of(figure, &Series::Point::x)),
        y_("y", figure.log_y, values_of(figure, &Series::Point::y)) {}

  void add(const Series& series) {
    std::string joined;
    std::string lone;  // points without a neighbour, which a line would not show
    std::size_t points = 0;
    for (const std::vector<std::string>& run : runs_of(series)) {
      std::string& block = is_line(series.style) && run.size() == 1 ? lone : joined;
      block += fmt::format("{}{}", block.empty() ? "" : "\n", fmt::join(run, ""));
      points += run.size();
    }
    if (!joined.empty()) add_block(series, joined, style_of(series.style, series.colour, points));
    if (!lone.empty())
      add_block(series, lone,
                style_of(series.style == solid ? marks : crosses, series.colour, points));
  }

  Drawing finish() && {
    for (const auto& [kind, style] : kinds_)
      items_.push_back(fmt::format("keyentry {} {}", style_of(style, kGrey, 0), key_entry(kind)));
    const std::size_t columns = std::clamp<std::size_t>(kPageWidth / (widest_ + 9), 1, 3);
    const std::size_t rows = std::max<std::size_t>((keyed_.size() + columns - 1) / columns, 1);
    drawing_.extra_inches = 0.18 * static_cast<double>(rows);
    drawing_.settings = fmt::format(
        "set errorbars 0.5\nset pointintervalbox 0\n"
        "set key below vertical maxrows {} Left reverse samplen 3 width 1 height 1\n{}",
        rows, y_.settings(figure_.y_label, std::nullopt));
    if (figure_.categories.empty())
      drawing_.settings += x_.settings(figure_.x_label, 0.015);
    else
      add_categories();
    drawing_.plot = fmt::format("{}", fmt::join(items_, ", \\\n     "));
    return std::move(drawing_);
  }

 private:
  // Lines of data, in runs that end where a point cannot be drawn.
  std::vector<std::vector<std::string>> runs_of(const Series& series) {
    std::vector<std::vector<std::string>> runs;
    bool broken = true;
    for (const Series::Point& point : series.points) {
      if (!x_.shows(point.x) || !y_.shows(point.y) || !y_.shows(point.y + point.half_width)) {
        drawing_.left_out += std::isnan(point.y) ? 0 : 1;
        broken = true;
        continue;
      }
      if (std::exchange(broken, false)) runs.emplace_back();
      long double bottom = point.y - point.half_width;
      if (figure_.log_y || !y_.shows(bottom)) bottom = std::max(bottom, point.y / 10);
      const double x = x_.coordinate(point.x);
      const double y = y_.coordinate(point.y);
      const double low = y_.coordinate(bottom);
      const double high = y_.coordinate(point.y + point.half_width);
      runs.back().push_back(series.style == error_bars
                                ? fmt::format("{} {} {} {}\n", x, y, low, high)
                                : fmt::format("{} {}\n", x, y));
      x_.cover(x);
      y_.cover(low);
      y_.cover(high);
    }
    return runs;
  }

  void add_block(const Series& series, const std::string& block, const std::string& style) {
    const std::string name = series.kind.empty() ? series.label : series.label + ", " + series.kind;
    drawing_.data += fmt::format("# {}\n{}\n\n", one_line(name), block);
    // A long key names each colour and each style once, and not every pair of them.
    const bool brief = figure_.series.size() > kFullKeySeries && !series.kind.empty();
    if (brief && std::ranges::count(kinds_, series.kind, &Kind::first) == 0)
      kinds_.emplace_back(series.kind, series.style);
    items_.push_back(fmt::format("data index {} using {} {} {}", items_.size(),
                                 series.style == error_bars ? "1:2:3:4" : "1:2", style,
                                 key_entry(brief ? series.label : name)));
  }

  std::string key_entry(const std::string& label) {
    const std::string shown = shortened(label, kKeyLabelWidth);
    widest_ = std::max(widest_, text_width(shown));
    return keyed_.insert(label).second ? "title " + gnuplot_string(shown) : "notitle";
  }

  void add_categories() {
    const std::size_t count = figure_.categories.size();
    std::string ticks;
    std::size_t widest = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const std::string name = shortened(figure_.categories[i], kCategoryWidth);
      widest = std::max(widest, text_width(name));
      std::string format;  // in which % must be doubled
      for (const char c : name) format.append(c == '%' ? 2 : 1, c);
      ticks += fmt::format("set xtics add ({} {})\n", gnuplot_string(format), i);
    }
    const bool slanted = count * (widest + 2) > kPageWidth - 14;
    if (slanted) drawing_.extra_inches += 0.05 * static_cast<double>(widest);
    drawing_.settings += fmt::format(
        "set xlabel {}\nset xrange [-0.6:{}]\nset xtics (){}\n{}", gnuplot_string(figure_.x_label),
        static_cast<double>(count) - 0.4, slanted ? " rotate by 60 right" : "", ticks);
  }

  using Kind = std::pair<std::string, Series::Style>;

  const Figure& figure_;
  Axis x_;
  Axis y_;
  Drawing drawing_;
  std::vector<std::string> items_;  // of the plot command
  std::set<std::string> keyed_;
  std::vector<Kind> kinds_;
  std::size_t widest_ = 0;  // label in the key
};

}  // namespace

Drawing draw_curves(const Figure& figure) {
  Curves curves(figure);
  for (const Series& series : figure.series) curves.add(series);
  return std::move(curves).finish();
}

}  // namespace redlab
