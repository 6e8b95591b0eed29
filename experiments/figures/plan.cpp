#include "experiments/figures/plan.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace redlab {
namespace {

constexpr std::size_t kMaxPlots = 100;
constexpr std::size_t kHeatMapValues = 9;  // of the second variable; fewer are drawn as lines
const std::vector<std::size_t> kUsualColumns{kExactColumn, 1, kMeasuredColumn};

Node expression(const std::string& text) {
  return {.kind = Node::Kind::scalar,
          .place = {std::make_shared<const std::string>("plots")},
          .text = text};
}

std::vector<const SubjectPlan*> read_subjects(const Config& config,
                                              const std::optional<Value>& listed) {
  std::vector<const SubjectPlan*> all;
  std::vector<std::string> labels;
  for (const SubjectPlan& plan : config.subjects) {
    all.push_back(&plan);
    labels.push_back(plan.label);
  }
  if (!listed) return all;
  std::vector<const SubjectPlan*> chosen;
  for (const Value& label : listed->one_or_list()) {
    const SubjectPlan* same = config.subject(label.text());
    chosen.push_back(same != nullptr ? same : all[label.choice(labels)]);
  }
  return chosen;
}

const Variable* sweep_variable(const Config& config, const Value& value) {
  if (const Variable* found = config.sweep.find(value.text())) return found;
  std::vector<std::string> names;
  for (const Variable& variable : config.sweep.variables) names.push_back(variable.name);
  value.fail(
      fmt::format("'{}' is not a sweep variable{}", value.text(), suggestion(value.text(), names)));
}

// The last of those in x that takes several values, or failing that of all.
const Variable* usual_variable(const Config& config, const Node& x) {
  const auto in_x = config.variables_in(x);
  const Variable* best = nullptr;
  const auto rank = [&](const Variable* v) {
    return std::pair(v->values.size() > 1, in_x.contains(v));
  };
  for (const Variable& variable : config.sweep.variables) {
    if (best == nullptr || rank(&variable) >= rank(best)) best = &variable;
  }
  return best;
}

PlotPlan read_plot(const Config& config, const Value& value) {
  value.allow_keys(plot_keys());
  PlotPlan plan{.subjects = read_subjects(config, value.find("subjects")),
                .columns = kUsualColumns};
  const auto x = value.find("x");
  plan.by_index = x && std::ranges::count(names_in(x->text()), "index") > 0;
  const auto formula = [&](const Value& given, bool condition = false) {
    check_formula(config, given, condition, plan.by_index, plan.subjects);
    return given.node();
  };
  if (x) plan.x = formula(*x);
  if (value.find("y") || !value.find("curves")) plan.y = formula(value["y"]);
  plan.along = usual_variable(config, plan.x);
  if (const auto along = value.find("along")) plan.along = sweep_variable(config, *along);
  if (!x && plan.along != nullptr) plan.x = expression(plan.along->name);
  if (const auto z = value.find("z")) {
    plan.z = formula(*z);
    plan.along = sweep_variable(config, value["x"]);
    if (sweep_variable(config, value["y"]) == plan.along)
      value["y"].fail("a heat map needs two different variables");
  }
  if (const auto where = value.find("where")) plan.where = formula(*where, true);
  if (const auto columns = value.find("columns")) {
    plan.columns.clear();
    for (const Value& column : columns->one_or_list()) {
      plan.columns.push_back(
          column.choice({"exact", "asymptotic", "lower_bound", "upper_bound", "measured"}));
    }
  }
  if (const auto curves = value.find("curves")) {
    for (const Value& curve : curves->one_or_list()) {
      curve.allow_keys({"label", "y"});
      check_formula(config, curve["y"], false, plan.by_index);
      plan.curves.push_back({curve.find("label").value_or(curve["y"]).text(), curve["y"].node()});
    }
  }
  if (const auto log = value.find("log")) {
    const std::size_t axes = log->choice({"x", "y", "xy"}) + 1;
    plan.log_x = (axes & 1) != 0;
    plan.log_y = (axes & 2) != 0;
  }
  for (const auto& [key, text] :
       {std::pair{"title", &plan.title}, {"x_label", &plan.x_label}, {"y_label", &plan.y_label}}) {
    if (const auto given = value.find(key)) *text = given->text();
  }
  return plan;
}

// Headline quantities that have numbers; or failing those, the first such of the last subject.
std::vector<std::string> quantities_to_plot(const Config& config, const Results& results) {
  std::vector<Row> rows;
  for (const std::size_t point : {std::size_t{0}, results.points() / 2, results.points() - 1}) {
    std::ranges::copy_if(results.rows(point), std::back_inserter(rows), [&](const Row& row) {
      return !(row.exact + row.asymptotic + row.measured).empty() && !row.quantity.ends_with(']') &&
             config.sweep.find(row.quantity) == nullptr;
    });
  }
  std::vector<std::string> chosen;
  for (const char* name : {"redundancy", "excess", "excess_cost", "value"}) {
    if (std::ranges::count(rows, name, &Row::quantity) > 0) chosen.emplace_back(name);
  }
  if (chosen.empty() && !rows.empty())
    chosen.push_back(std::ranges::find(rows, rows.back().subject, &Row::subject)->quantity);
  return chosen;
}

}  // namespace

const std::vector<std::string>& plot_keys() {
  static const std::vector<std::string> keys{"x",       "y",      "z",       "subjects",
                                             "columns", "curves", "along",   "where",
                                             "log",     "title",  "x_label", "y_label"};
  return keys;
}

const std::vector<std::string>& headline_quantities() {
  static const std::vector<std::string> names{"redundancy",    "excess_cost", "value", "entropy",
                                              "capacity",      "excess",      "rate",  "cost",
                                              "phrase_length", "exponent"};
  return names;
}

std::vector<PlotPlan> read_plots(const Config& config) {
  const Scope scope;
  const auto listed = Value(*config.root, scope, "").find("plots");
  std::vector<PlotPlan> plans;
  if (!listed || listed->node().kind == Node::Kind::nothing) return plans;
  for (const Value& value : listed->one_or_list()) {
    if (plans.size() == kMaxPlots)
      value.fail(fmt::format("it is past the limit of {} plots", kMaxPlots));
    plans.push_back(read_plot(config, value));
  }
  return plans;
}

std::vector<PlotPlan> default_plots(const Config& config, const Results& results) {
  std::vector<const Variable*> varied;
  for (const Variable& variable : config.sweep.variables) {
    if (variable.values.size() > 1) varied.insert(varied.begin(), &variable);
  }
  std::ranges::stable_sort(varied, std::greater(),
                           [](const Variable* v) { return v->values.size(); });
  const auto spreads = [](const Variable* v) {
    return v->logarithmic || (v->values.front().sign() > 0 &&
                              compare(v->values.back(), v->values.front() * 200) > 0 &&
                              compare(v->values[v->values.size() / 2] * 8, v->values.back()) < 0);
  };
  std::vector<PlotPlan> plans;
  for (const std::string& quantity : quantities_to_plot(config, results)) {
    PlotPlan plan{.y = expression(quantity),
                  .subjects = read_subjects(config, {}),
                  .columns = kUsualColumns,
                  .automatic = true};
    if (!varied.empty()) {
      plan.along = varied[0];
      plan.x = expression(varied[0]->name);
      plan.log_x = spreads(varied[0]);
    }
    plans.push_back(plan);
    if (varied.size() < 2 || varied[1]->values.size() < kHeatMapValues) continue;
    plan.z = std::exchange(plan.y, expression(varied[1]->name));
    plan.log_y = spreads(varied[1]);
    plans.push_back(plan);
  }
  return plans;
}

}  // namespace redlab
