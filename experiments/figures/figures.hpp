// Turns a plan and the rows into figures.
#pragma once

#include "experiments/figures/plan.hpp"
#include "plots/figure.hpp"

namespace redlab {

// One figure; or for a heat map, one for each subject.
std::vector<Figure> make_figures(const Config& config, const Results& results,
                                 const PlotPlan& plan);

// At most `most` of 0 .. count - 1, evenly spread, with the last among them.
std::vector<std::size_t> spread(std::size_t count, std::size_t most);

}  // namespace redlab
