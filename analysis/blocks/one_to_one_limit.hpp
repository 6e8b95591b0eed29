// The excess of the one-to-one code on long blocks, in bits (Drmota and Szpankowski 2017, Theorem
// 7.1 as corrected, and its extension to any source; docs/blocks.md has the formulas).
#pragma once

#include "analysis/blocks/cycles.hpp"
#include "analysis/blocks/sums.hpp"
#include "analysis/markov/source_analysis.hpp"

namespace redlab::blocks {

struct OneToOneLimit {
  Ball excess;
  bool rough = false;  // the oscillation is too small to be worth more than a bound
};

// Empty for several recurrent classes, for a chain that ends in a fixed cycle, and for a lattice
// source that can linger in transient states.
std::optional<OneToOneLimit> one_to_one_limit(const AnalysedSource& source,
                                              const std::vector<Cycles>& classes,
                                              const Information& information, long block);

// Equation 7.6, for two letters: the blocks with at most k of the rarer one.
Ball blocks_up_to_limit(const Source& source, long block, long k);

}  // namespace redlab::blocks
