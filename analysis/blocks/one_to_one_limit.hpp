// The excess of the one-to-one code on long blocks, in bits (Drmota and Szpankowski 2017, Theorem
// 7.1 as corrected, and its extension to any alphabet; docs/blocks.md has the formulas).
#pragma once

#include "analysis/blocks/cycles.hpp"
#include "analysis/blocks/sums.hpp"
#include "analysis/markov/source_analysis.hpp"

namespace redlab::blocks {

struct OneToOneLimit {
  Ball excess;
  bool rough = false;  // the oscillation is too small to be worth more than a bound
};

// Empty for a source with memory whose self-information lies on a lattice.
std::optional<OneToOneLimit> one_to_one_limit(const AnalysedSource& source, const Cycles& cycles,
                                              long block);

// Equation 7.6, for two letters: the blocks with at most k of the rarer one.
Ball blocks_up_to_limit(const Source& source, long block, long k);

}  // namespace redlab::blocks
