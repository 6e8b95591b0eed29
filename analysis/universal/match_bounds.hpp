// Bounds on the probability that no match of a given length starts in the window (LZ77 notes 1994),
// by counting classes of words. For a source with memory a word includes the state it starts in,
// which can only make it rarer.
#pragma once

#include "analysis/markov/source_analysis.hpp"

namespace redlab::universal {

struct WordClass {
  Ball words;
  Ball probability;  // of each
};

// Throws OutOfReach if there are too many classes.
std::vector<WordClass> word_classes(const AnalysedSource& source, long length);

// The sum of min(P(z), 1 / w): inequality 10 in equation 11.
Ball kac_miss_bound(const std::vector<WordClass>& classes, const Integer& window);

// |T| / w + P(not T), where T has the words whose information is less than `spread` from `centre`,
// in nats (inequality 16). A word that the precision cannot tell from the edge is on it.
Ball typical_miss_bound(const std::vector<WordClass>& classes, const Integer& window,
                        const Ball& centre, const Ball& spread);

}  // namespace redlab::universal
