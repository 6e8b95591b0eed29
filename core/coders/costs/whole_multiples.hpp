// Positive numbers as integer multiples of one unit, so that sums compare exactly.
#pragma once

#include <vector>

#include "core/numbers/real.hpp"

namespace redlab::costs {

// More than 1000 digits: a least cost found from numbers this close is right in every digit shown.
inline constexpr long kQuantumBits = 4096;

struct WholeMultiples {
  // The most units that do not exceed `limit`, with room for the rounding.
  [[nodiscard]] Integer within(const Real& limit) const;

  std::vector<Integer> values;
  Real unit;
  bool exact = true;  // otherwise each is within 2^-bits of itself
};

WholeMultiples whole_multiples(const std::vector<Real>& numbers, long bits = kQuantumBits);

// x / y in double, also where x and y would overflow one.
double rough_ratio(const Integer& x, const Integer& y);

}  // namespace redlab::costs
