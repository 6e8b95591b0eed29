// The Markov model of a given order that fits a string of letters.
#pragma once

#include <vector>

#include "core/sources/source.hpp"

namespace redlab {

inline constexpr std::size_t kMaxFittedStates = 200'000;

// States are the contexts that occur, in dictionary order. Letters are counted round a circle, so
// that the chain is irreducible and the string, which is not empty, has positive probability.
Source fit_source(std::vector<Letter> letters, std::size_t alphabet, std::size_t order);

}  // namespace redlab
