// The cost of Varn's code when one letter is far cheaper than the others. Nearly every cost is then
// a level, but strings with the same dear letters can be counted together.
#pragma once

#include <optional>
#include <vector>

#include "core/numbers/integer.hpp"

namespace redlab::costs {

// Of all words together. `costs` rise. None if the dear letters combine in too many ways.
std::optional<Integer> varn_total_by_runs(const std::vector<Integer>& costs, const Integer& words,
                                          bool exhaustive);

}  // namespace redlab::costs
