// Numbers the orderings of a multiset, in dictionary order. Symbols are 0, 1, 2 and so on.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/numbers/integer.hpp"

namespace redlab::blocks {

using Symbols = std::vector<std::uint32_t>;
using Tally = std::vector<unsigned long>;  // how often each symbol occurs

Integer multinomial(const Tally& tally);
Integer rank_arrangement(const Symbols& symbols, Tally tally);
// `rank` is below multinomial(tally).
Symbols unrank_arrangement(Integer rank, Tally tally);

// Divides `number` by `base` and returns the remainder.
Integer take_digit(Integer& number, const Integer& base);

}  // namespace redlab::blocks
