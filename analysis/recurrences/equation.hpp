// Reads a recurrence as it is written on paper: "T(n) = T(floor(n/2)) + 2 T(ceil(n/2)) + n ln n".
#pragma once

#include <string_view>

#include "analysis/recurrences/recurrence.hpp"
#include "core/numbers/expression.hpp"

namespace redlab::recurrences {

// All but the initial values. Throws ExpressionError.
Recurrence read_equation(std::string_view text, const NameLookup& lookup = {});

}  // namespace redlab::recurrences
