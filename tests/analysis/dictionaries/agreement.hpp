// Two enclosures of one number must overlap, and be narrow enough for that to mean something.
#pragma once

#include <gtest/gtest.h>

#include "core/numbers/ball.hpp"

namespace redlab::samples {

inline testing::AssertionResult agree(const Ball& x, const Ball& y) {
  if (x.overlaps(y) && (x - y).magnitude_bits() < -70) return testing::AssertionSuccess();
  return testing::AssertionFailure() << x.to_double() << " against " << y.to_double()
                                     << ", apart by up to 2^" << (x - y).magnitude_bits();
}

}  // namespace redlab::samples
