#include "experiments/figures/traces.hpp"

#include <algorithm>
#include <cmath>

namespace redlab {
namespace {

using enum Series::Style;

std::string spaced(std::string_view name) {
  std::string words(name);
  std::ranges::replace(words, '_', ' ');
  return words;
}

// A curve is drawn like the column that it is made of. Beside subjects it stands for a theorem.
Series::Style curve_style(const Node& y, const std::vector<CellName>& cells, bool beside_subjects) {
  const auto names = [&](const char* column) { return y.text.find(column) != std::string::npos; };
  if (names(".measured")) return error_bars;
  const bool of_a_code = std::ranges::any_of(cells, [](const CellName& cell) {
    return cell.subject->part.entry->section > Section::channel;
  });
  return of_a_code && !beside_subjects && !names(".asymptotic") && !names("_bound") ? solid
                                                                                    : dashed;
}

// Runs `read`; false if it met an empty cell or left a function's domain.
template <class Read>
bool can(Read read) {
  try {
    read();
    return true;
  } catch (const EmptyCell&) {
    return false;
  } catch (const InvalidInput&) {
    return false;
  }
}

}  // namespace

std::vector<CellName> Tracer::cells_in(const Node& node, const SubjectPlan* subject) const {
  std::vector<CellName> cells;
  std::vector<std::string> names = names_in(node.text);
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string name = names[i];
    const auto defined =
        std::ranges::find(config.definitions, name, [](const auto& d) { return d.first; });
    if (defined != config.definitions.end()) {
      for (std::string& more : names_in(defined->second->text)) {
        if (std::ranges::count(names, more) == 0) names.push_back(std::move(more));
      }
    } else if (config.sweep.find(name) == nullptr) {
      if (auto cell = cell_name(config, name, {subject})) cells.push_back(*std::move(cell));
    }
  }
  return cells;
}

std::vector<Trace> Tracer::traces_of(const Node& y) const {
  constexpr std::array kColumnStyles{solid, dashed, dotted, dotted, error_bars};
  std::vector<Trace> traces;
  std::size_t owner = 0;
  for (const SubjectPlan* subject : plan.subjects) {
    if (std::ranges::none_of(cells_in(y, subject), &CellName::bare)) continue;
    for (const std::size_t column : plan.columns) {
      traces.push_back({subject->label,
                        &y,
                        {subject, column},
                        kColumnStyles[column],
                        owner,
                        spaced(kNumberFields[column].name)});
    }
    ++owner;
  }
  const bool has_subjects = owner > 0;
  if (!has_subjects && is_given(y)) {
    const bool measured = curve_style(y, {}, false) == error_bars;
    traces.push_back({y.text, &y, {}, measured ? error_bars : solid, owner++});
  }
  for (const PlotPlan::Curve& curve : plan.curves) {
    traces.push_back({curve.label,
                      &curve.y,
                      {},
                      curve_style(curve.y, cells_in(curve.y, nullptr), has_subjects),
                      owner++});
  }
  return traces;
}

bool Tracer::wanted(std::size_t point) const {
  if (!is_given(plan.where)) return true;
  try {
    return PointCells(config, results, point).holds(plan.where);
  } catch (const EmptyCell&) {  // it names the index or a subject's quantity, so sample() decides
    return true;
  } catch (const InvalidInput&) {
    return false;
  }
}

std::optional<Series::Point> Tracer::sample(PointCells& cells, const Trace& trace,
                                            std::optional<long> index) const {
  // A curve takes a quantity in x from the first subject that has it.
  const SubjectPlan* subject = trace.defaults.subject;
  for (const SubjectPlan* other : plan.subjects) {
    if (subject == nullptr && std::ranges::any_of(cells_in(plan.x, other), &CellName::bare))
      subject = other;
  }
  Series::Point point{.y = NAN};
  bool kept = true;
  cells.defaults = {subject, kExactColumn, true, index};
  const bool placed = can([&] {
    kept = !is_given(plan.where) || cells.holds(plan.where);
    if (kept && is_given(plan.x)) point.x = to_long_double(cells.number(plan.x));
  });
  if (!placed || !kept) return std::nullopt;
  cells.defaults = trace.defaults;
  cells.defaults.index = index;
  can([&] {
    if (trace.style != error_bars) {
      point.y = to_long_double(cells.number(*trace.y));
      return;
    }
    const Reading reading = cells.read([&] { return cells.number(*trace.y); });
    point.y = reading.value;
    for (const Reading::Noise& noise : reading.noise) point.half_width += noise.shift;
  });
  return point;
}

std::string Tracer::with_unit(const Node& node) const {
  if (config.sweep.find(node.text) != nullptr) return node.text;
  for (const SubjectPlan* subject : plan.subjects) {
    for (const Quantity& quantity : subject->part.entry->quantities) {
      if (base_name(quantity.name) != node.text) continue;
      std::string unit = quantity.unit;
      if (config.nats && unit.starts_with("bits")) unit.replace(0, 4, "nats");
      return spaced(node.text) + (unit.empty() ? "" : " (" + unit + ")");
    }
  }
  return node.text;
}

Figure Tracer::frame() const {
  return {.title = plan.title.empty() ? config.title : plan.title,
          .x_label = plan.x_label.empty() ? with_unit(plan.x) : plan.x_label,
          .y_label = plan.y_label.empty() ? with_unit(plan.y) : plan.y_label,
          .log_x = plan.log_x,
          .log_y = plan.log_y,
          .log_z = plan.log_z};
}

bool spans_decades(const Figure& figure, long double Series::Point::*coordinate) {
  long double low = HUGE_VALL;
  long double high = 0;
  for (const Series& series : figure.series) {
    for (const Series::Point& point : series.points) {
      low = std::fmin(low, point.*coordinate);
      high = std::fmax(high, point.*coordinate);
    }
  }
  return low > 0 && high > 100 * low;
}

}  // namespace redlab
