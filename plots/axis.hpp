// One axis of a figure: which values it can show, where they go, and its gnuplot settings.
#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace redlab {

class Axis {
 public:
  // `name` is gnuplot's. If some of `values` are past the range of a double, their log10 is drawn.
  Axis(std::string name, bool logarithmic, const std::vector<long double>& values);

  [[nodiscard]] bool shows(long double value) const;
  // The number that stands for a value in the data file.
  [[nodiscard]] double coordinate(long double value) const;
  // Whether gnuplot takes the logarithm of coordinates.
  [[nodiscard]] bool logarithmic() const { return logarithmic_ && !as_log10_; }

  // Widens the range to a coordinate.
  void cover(double coordinate);
  // `margin` is a part of the range; without one it runs to round numbers.
  [[nodiscard]] std::string settings(const std::string& label, std::optional<double> margin) const;

 private:
  std::string name_;
  bool logarithmic_;
  bool as_log10_ = false;
  double low_ = HUGE_VAL;
  double high_ = -HUGE_VAL;
};

}  // namespace redlab
