// Decimal text in which every digit is certain.
#pragma once

#include <optional>
#include <string>

#include "core/numbers/ball.hpp"
#include "core/numbers/real.hpp"

namespace redlab {

inline constexpr int kMaxDigits = 1000;

inline long digits_to_bits(long digits) { return digits * 3322 / 1000 + 1; }

// The value rounded to nearest at `digits` significant digits, if the whole ball rounds alike.
std::optional<std::string> certain_decimal(const Ball& x, int digits);

// For a ball that straddles the half-way point between two decimals: the one further from zero.
std::string decimal_at_tie(const Ball& x, int digits);

// Whole up to kMaxDigits digits, and rounded to `digits` past that.
std::string decimal(const Integer& n, int digits);

// Rounded to `digits`, without trailing zeros.
std::string decimal(const Real& x, int digits);

}  // namespace redlab
