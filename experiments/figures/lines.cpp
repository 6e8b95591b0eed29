// Figures of y against x, with a line for each trace and each setting of the other variables.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "experiments/figures/figures.hpp"
#include "experiments/figures/traces.hpp"

namespace redlab {
namespace {

constexpr std::size_t kColours = 8;
constexpr std::size_t kFewestSettings = 4;
constexpr std::size_t kMaxLinePoints = 4000;

using SweepLine = std::vector<std::size_t>;

// Null if the lines follow an index, and so stay at one sweep point.
const Variable* followed(const PlotPlan& plan) { return plan.by_index ? nullptr : plan.along; }

// The lines of the sweep on which `where` leaves a point, thinned.
std::vector<SweepLine> sweep_lines(const Tracer& tracer, Figure& figure) {
  std::vector<SweepLine> lines;
  for (SweepLine& line : tracer.config.sweep.lines(followed(tracer.plan))) {
    std::erase_if(line, [&](std::size_t point) { return !tracer.wanted(point); });
    if (line.empty()) continue;
    SweepLine& thinned = lines.emplace_back();
    for (const std::size_t i : spread(line.size(), kMaxLinePoints)) thinned.push_back(line[i]);
    if (thinned.size() < line.size())
      figure.remark =
          fmt::format("Each line has {} of its {} points. ", thinned.size(), line.size());
  }
  return lines;
}

std::set<std::optional<long>> indices_at(const Tracer& tracer, const PointCells& cells,
                                         const std::vector<Trace>& traces) {
  if (!tracer.plan.by_index) return {std::nullopt};
  std::set<std::optional<long>> all;
  for (const Trace& trace : traces) {
    for (const CellName& cell : tracer.cells_in(*trace.y, trace.defaults.subject)) {
      for (const long index : cells.indices(cell)) all.insert(index);
    }
  }
  return all;
}

// One for each trace. An empty cell breaks its line, but an index with no row does not.
std::vector<Series> series_along(const Tracer& tracer, const std::vector<Trace>& traces,
                                 const SweepLine& line) {
  std::vector<Series> all;
  for (const Trace& trace : traces)
    all.push_back({.label = trace.label, .style = trace.style, .kind = trace.column});
  for (const std::size_t point : line) {
    PointCells cells(tracer.config, tracer.results, point);
    for (const std::optional<long>& index : indices_at(tracer, cells, traces)) {
      for (std::size_t i = 0; i < traces.size(); ++i) {
        const auto found = tracer.sample(cells, traces[i], index);
        if (found && !(index && std::isnan(found->y))) all[i].points.push_back(*found);
      }
    }
  }
  // From left to right, whatever order the sweep lists them in.
  for (Series& series : all) std::ranges::stable_sort(series.points, {}, &Series::Point::x);
  return all;
}

}  // namespace

Figure line_figure(const Tracer& tracer) {
  Figure figure = tracer.frame();
  const std::vector<Trace> traces = tracer.traces_of(tracer.plan.y);
  if (traces.empty()) return figure;
  const std::vector<SweepLine> lines = sweep_lines(tracer, figure);
  const std::size_t owners = traces.back().owner + 1;
  const auto kept = spread(lines.size(), std::max(kColours / owners, kFewestSettings));
  if (kept.size() < lines.size()) {
    figure.remark += fmt::format("{} of the {} settings of the other variables are drawn.",
                                 kept.size(), lines.size());
  }
  // A lone subject's columns would hide one another in one colour.
  const bool colour_each = kept.size() == 1 && std::ranges::none_of(traces, [](const Trace& trace) {
                             return trace.defaults.subject != nullptr && trace.owner > 0;
                           });
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> colours;
  for (const std::size_t line : kept) {
    const std::string setting =
        lines.size() == 1 ? ""
                          : tracer.config.sweep.describe(lines[line][0], followed(tracer.plan));
    std::vector<Series> all = series_along(tracer, traces, lines[line]);
    for (std::size_t i = 0; i < traces.size(); ++i) {
      Series& series = all[i];
      if (std::ranges::all_of(series.points, [](const auto& p) { return std::isnan(p.y); }))
        continue;
      const std::pair group(line, colour_each ? i : traces[i].owner);
      series.colour = colours.try_emplace(group, colours.size()).first->second;
      if (!setting.empty()) series.label += " (" + setting + ")";
      figure.series.push_back(std::move(series));
    }
  }
  if (tracer.plan.automatic) figure.log_y = spans_decades(figure, &Series::Point::y);
  return figure;
}

}  // namespace redlab
