// Figures of z over two sweep variables.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "experiments/figures/figures.hpp"
#include "experiments/figures/traces.hpp"

namespace redlab {
namespace {

constexpr std::size_t kMaxSide = 120;
constexpr std::size_t kMaxMaps = 6;

// `corner` is the sweep point with the first value of both variables.
Figure heat_map(const Tracer& tracer, const Trace& trace, std::size_t corner,
                const Variable& across, const Variable& up) {
  Figure figure = tracer.frame();
  figure.heat_map = true;
  for (const Variable& other : tracer.config.sweep.variables) {
    if (&other == &across || &other == &up || other.values.size() == 1) continue;
    figure.title += fmt::format(" ({} = {})", other.name, other.labels[other.index(corner)]);
  }
  Series& map = figure.series.emplace_back();
  map.label = tracer.with_unit(tracer.plan.z);
  if (trace.defaults.subject != nullptr) map.label += ": " + trace.label + ", " + trace.column;
  for (const std::size_t j : spread(up.values.size(), kMaxSide)) {
    for (const std::size_t i : spread(across.values.size(), kMaxSide)) {
      PointCells cells(tracer.config, tracer.results, corner + i * across.stride + j * up.stride);
      const auto found = tracer.sample(cells, trace);
      map.points.push_back({.x = to_long_double(across.values[i]),
                            .y = to_long_double(up.values[j]),
                            .z = found ? found->y : NAN});
    }
  }
  if (std::max(across.values.size(), up.values.size()) > kMaxSide)
    figure.remark = fmt::format("At most {} values of each variable are drawn. ", kMaxSide);
  if (tracer.plan.automatic) figure.log_z = spans_decades(figure, &Series::Point::z);
  return figure;
}

}  // namespace

// Of each subject, the first column that has values.
std::vector<Figure> heat_maps(const Tracer& tracer) {
  const Variable& across = *tracer.plan.along;
  const Variable& up = *tracer.config.sweep.find(tracer.plan.y.text);
  std::vector<Figure> figures;
  std::optional<std::size_t> drawn;  // the owner of the last map
  for (const Trace& trace : tracer.traces_of(tracer.plan.z)) {
    if (drawn == trace.owner) continue;
    for (const auto& line : tracer.config.sweep.lines(&across)) {
      if (up.index(line[0]) != 0) continue;
      Figure figure = heat_map(tracer, trace, line[0], across, up);
      const auto& points = figure.series[0].points;
      if (std::ranges::all_of(points, [](const auto& p) { return std::isnan(p.z); })) continue;
      if (figures.size() == kMaxMaps) {
        figures.back().remark +=
            "A plot has at most six maps; choose them with 'where' and 'subjects'.";
        return figures;
      }
      drawn = trace.owner;
      figures.push_back(std::move(figure));
    }
  }
  return figures;
}

}  // namespace redlab
