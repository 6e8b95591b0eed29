// The plots that a config asks for, or sensible ones if it does not say. See docs/config.md.
#pragma once

#include "experiments/runner/cells.hpp"

namespace redlab {

struct PlotPlan {
  struct Curve {
    std::string label;
    Node y;
  };
  // Expressions and a condition; of kind `nothing` if absent. Without x, subjects stand side by
  // side.
  Node x, y, z, where;
  std::vector<const SubjectPlan*> subjects;
  std::vector<std::size_t> columns;
  std::vector<Curve> curves;
  const Variable* along = nullptr;
  bool by_index = false;
  bool log_x = false;
  bool log_y = false;
  bool log_z = false;
  bool automatic = false;  // the scale of y or z may then be chosen from the values
  std::string title, x_label, y_label;
};

// Throws ConfigError.
std::vector<PlotPlan> read_plots(const Config& config);
// Those of read_plots(), or sensible ones if the config does not say.
std::vector<PlotPlan> plots_to_draw(const Config& config, const Results& results);

const std::vector<std::string>& plot_keys();

// The quantities that say most about a run, best first, for summaries and default plots.
const std::vector<std::string>& headline_quantities();

}  // namespace redlab
