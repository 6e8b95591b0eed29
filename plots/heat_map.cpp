#include <fmt/core.h>

#include <algorithm>

#include "plots/axis.hpp"
#include "plots/drawing.hpp"

namespace redlab {
namespace {

constexpr const char* kViridis =
    "set palette defined (0 '#440154', 1 '#3B528B', 2 '#21918C', 3 '#5EC962', 4 '#FDE725')\n";

// The cells along one axis. Each reaches half-way to its neighbours, on the axis's own scale.
class Cells {
 public:
  Cells(const char* name, bool logarithmic, const std::vector<long double>& values)
      : axis(name, logarithmic, values) {
    for (const long double value : values) {
      if (axis.shows(value)) centres_.push_back(centre(value));
    }
    std::ranges::sort(centres_);
    centres_.erase(std::ranges::unique(centres_).begin(), centres_.end());
  }

  // Also widens the axis to them.
  std::pair<double, double> edges(long double value) {
    const auto at = std::ranges::lower_bound(centres_, centre(value));
    double below = at == centres_.begin() ? 0 : *at - *(at - 1);
    double above = at + 1 == centres_.end() ? below : *(at + 1) - *at;
    if (above == 0) above = 1;
    if (below == 0) below = above;
    std::pair found(*at - below / 2, *at + above / 2);
    if (axis.logarithmic()) found = {std::exp(found.first), std::exp(found.second)};
    axis.cover(found.first);
    axis.cover(found.second);
    return found;
  }

  Axis axis;

 private:
  [[nodiscard]] double centre(long double value) const {
    return axis.logarithmic() ? std::log(axis.coordinate(value)) : axis.coordinate(value);
  }

  std::vector<double> centres_;
};

}  // namespace

Drawing draw_heat_map(const Figure& figure) {
  const Series& map = figure.series.front();
  Cells across("x", figure.log_x, values_of(figure, &Series::Point::x));
  Cells up("y", figure.log_y, values_of(figure, &Series::Point::y));
  Axis colour("cb", figure.log_z, values_of(figure, &Series::Point::z));
  Drawing drawing{.data = "# x y left right bottom top value\n"};
  for (const Series::Point& point : map.points) {
    if (!across.axis.shows(point.x) || !up.axis.shows(point.y) || !colour.shows(point.z)) {
      drawing.left_out += std::isnan(point.z) ? 0 : 1;
      continue;
    }
    const auto [left, right] = across.edges(point.x);
    const auto [bottom, top] = up.edges(point.y);
    colour.cover(colour.coordinate(point.z));
    drawing.data += fmt::format("{} {} {} {} {} {} {}\n", across.axis.coordinate(point.x),
                                up.axis.coordinate(point.y), left, right, bottom, top,
                                colour.coordinate(point.z));
    drawing.plot =
        "data using 1:2:3:4:5:6:7 with boxxyerror fillstyle solid 1 linecolor palette notitle";
  }
  drawing.settings = kViridis + ("unset grid\n" + across.axis.settings(figure.x_label, 0)) +
                     up.axis.settings(figure.y_label, 0) + colour.settings(map.label, 0);
  return drawing;
}

}  // namespace redlab
