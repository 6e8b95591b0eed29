// What is known in closed form about the mean cost of Varn's code (Savari 1992, chapter 2).
// Costs rise, capacities are in nats, and there are at least two words.
#pragma once

#include <vector>

#include "core/numbers/real.hpp"

namespace redlab::costs {

// Upper bounds from the exhaustive code on the M cheapest letters.
struct VarnBounds {
  Ball averaging;  // 2.9
  Ball factorial;  // 2.36 with 2.32, where (alpha + 1)! stands for the printed (alpha - 1)!
  Ball integral;   // 2.36 with 2.33
};

// The least over M; for an exhaustive code M is the whole alphabet.
VarnBounds varn_upper_bounds(const std::vector<Real>& costs, const Integer& words, bool exhaustive);

// 2.24, for two letters and at least three words.
Ball varn_binary_lower_bound(const std::vector<Real>& costs, const Ball& capacity,
                             const Integer& words);

// The mean cost for many words, with its oscillation if the costs are commensurable.
Ball varn_limit(const std::vector<Real>& costs, const Ball& capacity, const Integer& words,
                bool exhaustive);

}  // namespace redlab::costs
