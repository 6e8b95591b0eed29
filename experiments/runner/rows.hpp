// Asks one subject in all three ways, and lays the answers side by side.
#pragma once

#include "experiments/runner/points.hpp"
#include "experiments/runner/results.hpp"

namespace redlab {

// Appends to `rows`. `simulation` is null if there is none.
void add_rows(const Config& config, const Instance& instance, const Simulation* simulation,
              std::vector<Row>& rows);

}  // namespace redlab
