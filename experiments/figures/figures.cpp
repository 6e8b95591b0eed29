#include "experiments/figures/figures.hpp"

#include <algorithm>
#include <cmath>

#include "experiments/figures/traces.hpp"

namespace redlab {
namespace {

// Without a sweep: the subjects along x, with their columns a little apart.
Figure side_by_side(const Tracer& tracer) {
  using enum Series::Style;
  constexpr std::array kStyles{marks, crosses, crosses, crosses, error_bars};
  constexpr std::array kShifts{0.0L, -0.15L, -0.15L, -0.15L, 0.15L};
  Figure figure = tracer.frame();
  figure.log_x = false;
  PointCells cells(tracer.config, tracer.results, 0);
  std::optional<std::size_t> owner;
  std::map<std::size_t, Series> by_column;
  for (const Trace& trace : tracer.traces_of(tracer.plan.y)) {
    auto point = tracer.sample(cells, trace);
    if (!point || std::isnan(point->y)) continue;
    if (std::exchange(owner, trace.owner) != trace.owner) figure.categories.push_back(trace.label);
    const std::size_t column = trace.style == error_bars ? kMeasuredColumn
                               : trace.column.empty() && trace.style == dashed
                                   ? kAsymptoticColumn
                                   : trace.defaults.column;
    point->x = static_cast<long double>(figure.categories.size() - 1) + kShifts[column];
    const Series fresh{std::string(kNumberFields[column].name), kStyles[column], by_column.size()};
    by_column.try_emplace(column, fresh).first->second.points.push_back(*point);
  }
  for (auto& [column, series] : by_column) figure.series.push_back(std::move(series));
  return figure;
}

}  // namespace

std::vector<std::size_t> spread(std::size_t count, std::size_t most) {
  std::vector<std::size_t> kept;
  const std::size_t size = std::min(count, most);
  for (std::size_t i = 0; i < size; ++i)
    kept.push_back(size == 1 ? count - 1 : i * (count - 1) / (size - 1));
  return kept;
}

std::vector<Figure> make_figures(const Config& config, const Results& results,
                                 const PlotPlan& plan) {
  const Tracer tracer{config, results, plan};
  if (!is_given(plan.z)) return {is_given(plan.x) ? line_figure(tracer) : side_by_side(tracer)};
  std::vector<Figure> maps = heat_maps(tracer);
  // An empty figure, so that the plot is reported as having no points.
  if (maps.empty()) maps.push_back({.y_label = plan.z.text});
  return maps;
}

}  // namespace redlab
