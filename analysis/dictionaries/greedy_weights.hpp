// The greedy weights with the least asymptotic excess (Savari 1996, section 3.2).
//
// In x = ln w the program is: minimise the sum of pi[s] ((K[s] - 1) e^x[s] - H(s) x[s]), subject
// to x[r] - x[s] <= -ln p for every letter from s to r. The constraints that bind form a forest,
// and each of its trees has a closed-form scale. The forest is found in floating point, and the
// optimality conditions are then checked on the exact weights.
#pragma once

#include <memory>

#include "analysis/markov/source_analysis.hpp"
#include "core/coders/dictionaries/growth.hpp"

namespace redlab {

// `growth` gives K. The weights are H(s) / (K[s] - 1), in nats, where those are greedy. A state
// whose weight does not matter gets the least that is greedy.
std::vector<Real> optimal_weights(const std::shared_ptr<const AnalysedSource>& source,
                                  const Growth& growth);

}  // namespace redlab
