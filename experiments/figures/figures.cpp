#include "experiments/figures/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace redlab {
namespace {

constexpr std::size_t kMaxColours = 16;
constexpr std::size_t kMaxLinePoints = 4000;
constexpr std::size_t kMaxHeatSide = 120;
constexpr std::size_t kMaxHeatMaps = 6;

bool given(const Node& node) { return node.kind != Node::Kind::nothing; }

class Maker {
 public:
  Maker(const Config& config, const Results& results, const PlotPlan& plan)
      : config_(config), results_(results), plan_(plan) {}

  Figure lines() {
    Figure figure = frame(plan_.y);
    const std::vector<Trace> traces = traces_of(plan_.y);
    std::vector<std::vector<std::size_t>> lines;
    for (auto& line : config_.sweep.lines(plan_.by_index ? nullptr : plan_.along)) {
      const auto kept = spread(line.size(), kMaxLinePoints);
      if (kept.size() < line.size())
        figure.remark =
            fmt::format("Each line has {} of its {} points. ", kept.size(), line.size());
      std::vector<std::size_t> points;
      for (const std::size_t i : kept) {
        if (plan_.by_index || wanted(line[i])) points.push_back(line[i]);
      }
      if (!points.empty() && (!plan_.by_index || wanted(points[0])))
        lines.push_back(std::move(points));
    }
    const std::size_t owners = traces.empty() ? 1 : traces.back().owner + 1;
    const auto kept = spread(lines.size(), std::max<std::size_t>(kMaxColours / 2 / owners, 4));
    if (kept.size() < lines.size())
      figure.remark += fmt::format("{} of the {} settings of the other variables are drawn.",
                                   kept.size(), lines.size());
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> colours;
    for (const std::size_t line : kept) {
      const std::string setting =
          lines.size() == 1
              ? ""
              : config_.sweep.describe(lines[line][0], plan_.by_index ? nullptr : plan_.along);
      std::vector<Series> series = trace_line(traces, lines[line]);
      for (std::size_t i = 0; i < traces.size(); ++i) {
        if (std::ranges::all_of(series[i].points, [](const auto& p) { return std::isnan(p.y); }))
          continue;
        // A lone subject's columns would hide one another in one colour.
        const bool alone = kept.size() == 1 &&
                           std::ranges::count(traces, traces[i].defaults.subject,
                                              [](const Trace& t) { return t.defaults.subject; }) ==
                               std::ranges::count_if(traces, [](const Trace& t) {
                                 return t.defaults.subject != nullptr;
                               });
        series[i].colour =
            colours.try_emplace({line, alone ? i : traces.size() + traces[i].owner}, colours.size())
                .first->second;
        series[i].label = traces[i].label + (setting.empty() ? "" : " (" + setting + ")");
        figure.series.push_back(std::move(series[i]));
      }
    }
    if (plan_.automatic) figure.log_y = spans_decades(figure);
    return figure;
  }

  Figure side_by_side() {
    Figure figure = frame(plan_.y);
    PointCells cells(config_, results_, 0);
    const std::vector<Trace> traces = traces_of(plan_.y);
    std::map<std::size_t, std::size_t> places;
    std::map<std::size_t, Series> by_column;
    for (const Trace& trace : traces) {
      Series::Point point = sample(cells, trace, {});
      if (std::isnan(point.y)) continue;
      const auto [place, fresh] = places.try_emplace(trace.owner, places.size());
      if (fresh)
        figure.categories.push_back(
            trace.defaults.subject != nullptr ? trace.defaults.subject->label : trace.label);
      const std::size_t column = trace.defaults.column;
      point.x = static_cast<double>(place->second) + (column == kExactColumn      ? 0
                                                      : column == kMeasuredColumn ? 0.12
                                                                                  : -0.12);
      const auto style = column == kExactColumn      ? Series::Style::marks
                         : column == kMeasuredColumn ? Series::Style::error_bars
                                                     : Series::Style::crosses;
      by_column
          .try_emplace(column,
                       Series{std::string(kNumberFields[column].name), style, by_column.size()})
          .first->second.points.push_back(point);
    }
    for (auto& [column, series] : by_column) figure.series.push_back(std::move(series));
    return figure;
  }

  std::vector<Figure> heat_maps() {
    const Variable& across = *plan_.along;
    const Variable& up = *config_.sweep.find(plan_.y.text);
    std::vector<Figure> figures;
    std::optional<std::size_t> done;
    for (const Trace& trace : traces_of(plan_.z)) {
      for (const auto& line : config_.sweep.lines(&across)) {
        if (up.index(line[0]) != 0 || figures.size() == kMaxHeatMaps) continue;
        if (done == trace.owner && figures.back().series[0].colour != trace.defaults.column) break;
        Figure figure = heat_map(trace, line[0], across, up);
        if (std::ranges::all_of(figure.series[0].points,
                                [](const auto& p) { return std::isnan(p.half_width); }))
          continue;
        done = trace.owner;
        figures.push_back(std::move(figure));
      }
    }
    if (figures.size() == kMaxHeatMaps)
      figures.back().remark +=
          " A plot has at most six maps; choose them with 'where' and 'subjects'.";
    return figures;
  }

 private:
  struct Trace {
    std::string label;
    const Node* y;
    CellDefaults defaults;
    Series::Style style;
    std::size_t owner;  // the subject or curve, which sets the colour
    std::string column;
  };

  // The cells that an expression names, directly or through definitions.
  [[nodiscard]] std::vector<CellName> cells_in(const Node& node, const SubjectPlan* subject) const {
    std::vector<CellName> cells;
    std::vector<std::string> names = names_in(node.text);
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string name = names[i];
      const auto defined =
          std::ranges::find(config_.definitions, name, [](const auto& d) { return d.first; });
      if (defined != config_.definitions.end()) {
        for (std::string& more : names_in(defined->second->text)) {
          if (std::ranges::count(names, more) == 0) names.push_back(std::move(more));
        }
      } else if (config_.sweep.find(name) == nullptr) {
        if (auto cell = cell_name(config_, name, {subject})) cells.push_back(*std::move(cell));
      }
    }
    return cells;
  }

  [[nodiscard]] std::vector<Trace> traces_of(const Node& y) const {
    using enum Series::Style;
    std::vector<Trace> traces;
    std::size_t owner = 0;
    bool bare = false;
    for (const SubjectPlan* subject : plan_.subjects) {
      if (std::ranges::none_of(cells_in(y, subject), &CellName::bare)) continue;
      bare = true;
      for (const std::size_t column : plan_.columns) {
        std::string name(kNumberFields[column].name);
        std::ranges::replace(name, '_', ' ');
        const auto style = std::array{solid, dashed, dotted, dotted, error_bars}[column];
        traces.push_back({subject->label, &y, {subject, column}, style, owner, name});
      }
      ++owner;
    }
    const auto add_curve = [&](const std::string& label, const Node& node) {
      const auto cells = cells_in(node, nullptr);
      const bool measured = node.text.find(".measured") != std::string::npos;
      const bool exact = !cells.empty() && node.text.find(".asymptotic") == std::string::npos &&
                         node.text.find("_bound") == std::string::npos &&
                         std::ranges::any_of(cells, [](const CellName& c) {
                           return c.subject->part.entry->section > Section::channel;
                         });
      traces.push_back({label,
                        &node,
                        {},
                        measured                          ? error_bars
                        : &node == &y || (exact && !bare) ? solid
                                                          : dashed,
                        owner++});
    };
    if (!bare && given(y)) add_curve(y.text, y);
    for (const PlotPlan::Curve& curve : plan_.curves) add_curve(curve.label, curve.y);
    return traces;
  }

  [[nodiscard]] bool wanted(std::size_t point) const {
    if (!given(plan_.where)) return true;
    try {
      return PointCells(config_, results_, point).holds(plan_.where);
    } catch (const EmptyCell&) {  // it names the index or a subject's quantity, so sample() decides
      return true;
    } catch (const InvalidInput&) {
      return false;
    }
  }

  Series::Point sample(PointCells& cells, const Trace& trace, std::optional<long> index) const {
    const double nothing = std::nan("");
    try {
      Series::Point point;
      const SubjectPlan* subject = trace.defaults.subject;
      for (const SubjectPlan* other : plan_.subjects) {
        if (subject == nullptr && std::ranges::any_of(cells_in(plan_.x, other), &CellName::bare))
          subject = other;
      }
      cells.defaults = {subject, kExactColumn, true, index};
      if (given(plan_.where) && !cells.holds(plan_.where)) return {nothing, nothing};
      if (given(plan_.x)) point.x = static_cast<double>(to_long_double(cells.number(plan_.x)));
      cells.defaults = trace.defaults;
      cells.defaults.index = index;
      if (trace.style != Series::Style::error_bars) {
        point.y = static_cast<double>(to_long_double(cells.number(*trace.y)));
        return point;
      }
      const Reading reading = cells.read([&] { return cells.number(*trace.y); });
      point.y = static_cast<double>(reading.value);
      for (const auto& noise : reading.noise) point.half_width += static_cast<double>(noise.shift);
      return point;
    } catch (const EmptyCell&) {
      return {nothing, nothing};
    } catch (const InvalidInput&) {
      return {nothing, nothing};
    }
  }

  [[nodiscard]] std::vector<Series> trace_line(const std::vector<Trace>& traces,
                                               const std::vector<std::size_t>& points) const {
    std::vector<Series> series;
    for (const Trace& trace : traces)
      series.push_back({.style = trace.style, .kind = trace.column});
    for (const std::size_t point : points) {
      PointCells cells(config_, results_, point);
      std::set<long> all;
      for (const Trace& trace : traces) {
        for (const CellName& cell : plan_.by_index ? cells_in(*trace.y, trace.defaults.subject)
                                                   : std::vector<CellName>()) {
          for (const long index : cells.indices(cell)) all.insert(index);
        }
      }
      for (std::size_t i = 0; i < traces.size(); ++i) {
        if (!plan_.by_index) series[i].points.push_back(sample(cells, traces[i], {}));
        for (const long index : all) series[i].points.push_back(sample(cells, traces[i], index));
      }
    }
    // A line joins its points from left to right, whatever order the sweep lists them in.
    for (Series& one : series) {
      std::erase_if(one.points, [](const auto& p) { return std::isnan(p.y); });
      std::ranges::stable_sort(one.points, {}, &Series::Point::x);
    }
    return series;
  }

  Figure heat_map(const Trace& trace, std::size_t corner, const Variable& across,
                  const Variable& up) const {
    Figure figure = frame(plan_.y);
    figure.heat_map = true;
    Series map{
        with_unit(plan_.z) +
            (trace.defaults.subject == nullptr ? "" : ": " + trace.label + ", " + trace.column),
        {},
        trace.defaults.column};
    for (const Variable& other : config_.sweep.variables) {
      if (&other == &across || &other == &up || other.values.size() == 1) continue;
      figure.title += fmt::format(" ({} = {})", other.name, other.labels[other.index(corner)]);
    }
    for (const std::size_t j : spread(up.values.size(), kMaxHeatSide)) {
      for (const std::size_t i : spread(across.values.size(), kMaxHeatSide)) {
        PointCells cells(config_, results_, corner + i * across.stride + j * up.stride);
        map.points.push_back(
            {across.values[i].to_double(), up.values[j].to_double(), sample(cells, trace, {}).y});
      }
    }
    if (std::max(across.values.size(), up.values.size()) > kMaxHeatSide) {
      figure.remark = fmt::format("At most {} values of each variable are drawn.", kMaxHeatSide);
    }
    figure.series.push_back(std::move(map));
    return figure;
  }

  [[nodiscard]] std::string with_unit(const Node& node) const {
    for (const SubjectPlan* subject : plan_.subjects) {
      for (const Quantity& quantity : subject->part.entry->quantities) {
        if (base_name(quantity.name) != node.text || config_.sweep.find(node.text) != nullptr)
          continue;
        std::string unit = quantity.unit;
        if (config_.nats && unit.starts_with("bits")) unit.replace(0, 4, "nats");
        std::string name = node.text;
        std::ranges::replace(name, '_', ' ');
        return unit.empty() ? name : name + " (" + unit + ")";
      }
    }
    return node.text;
  }

  [[nodiscard]] Figure frame(const Node& y) const {
    return {.title = plan_.title.empty() ? config_.title : plan_.title,
            .x_label = plan_.x_label.empty() ? with_unit(plan_.x) : plan_.x_label,
            .y_label = plan_.y_label.empty() ? with_unit(y) : plan_.y_label,
            .log_x = plan_.log_x,
            .log_y = plan_.log_y};
  }

  static bool spans_decades(const Figure& figure) {
    double low = HUGE_VAL;
    double high = 0;
    for (const Series& series : figure.series) {
      for (const Series::Point& point : series.points) {
        low = std::min(low, point.y);
        high = std::max(high, point.y);
      }
    }
    return low > 0 && high > 100 * low;
  }

  const Config& config_;
  const Results& results_;
  const PlotPlan& plan_;
};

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
  Maker maker(config, results, plan);
  if (given(plan.z)) return maker.heat_maps();
  return {given(plan.x) ? maker.lines() : maker.side_by_side()};
}

}  // namespace redlab
