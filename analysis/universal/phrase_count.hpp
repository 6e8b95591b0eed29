// The exact mean number of LZ78 phrases in n letters of a memoryless source.
//
// Phrase m + 1 starts within the text if the first m have fewer than n letters. That length is the
// path length of a digital search tree, whose generating function F obeys
// F_{m+1}(x) = x^m E prod_letters F_{m_j}(x), with (m_j) multinomial.
#pragma once

#include "core/sources/source.hpp"

namespace redlab::universal {

struct PhraseCount {
  Ball phrases;  // a last partial one included
  Ball bits;
};

// Throws OutOfReach for a source with memory, or a long text.
PhraseCount mean_phrase_count(const Source& source, const Integer& letters);

}  // namespace redlab::universal
