// Long blocks of a memoryless source with one or two distinct probabilities. Only the types near
// the mean are summed, and the probability of the rest widens the result.
#pragma once

#include "analysis/blocks/sums.hpp"

namespace redlab::blocks {

bool has_bulk(const Source& source);

// Huffman's means are enclosed as in enclosed_huffman_sums or, where that is too wide, by the tree
// of those types. Its worst case is left out, unless all blocks are equally likely.
CodeSums bulk_sums(Rule rule, const Source& source, long block, const Information& information);

// A_k of Drmota and Szpankowski 2017, section 7.1: the blocks with at most k of the rarer letters.
// For k near its mean.
Ball blocks_up_to(const Source& source, long block, const Information& information, long k);

}  // namespace redlab::blocks
