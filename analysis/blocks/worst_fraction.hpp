// Shannon's worst case for two probabilities: the largest fractional part of log P over all k from
// 0 to n, in O(log n) steps.
#pragma once

#include "core/coders/blocks/information.hpp"

namespace redlab::blocks {

// The least of (step * k + start) mod modulus for 0 <= k < count, by Euclid's algorithm.
Integer least_residue(Integer count, Integer modulus, Integer step, Integer start);

// `information` has one or two probabilities.
Ball worst_fraction(const Information& information, long block);

}  // namespace redlab::blocks
