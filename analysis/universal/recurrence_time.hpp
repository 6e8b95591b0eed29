// The time between occurrences of a word in a stationary source, overlaps included. Its law is the
// same backwards, as the LZ77 notes (1994, equation 7) take it, and forwards, as here.
#pragma once

#include "analysis/markov/source_analysis.hpp"

namespace redlab::universal {

using Word = std::vector<Letter>;

// Whether it has positive probability in the steady state.
bool can_recur(const AnalysedSource& source, const Word& word);
Ball word_probability(const AnalysedSource& source, const Word& word);

// The chain of the source's state and the longest prefix of the word that has just been seen,
// from one occurrence to the next.
class RecurrenceChain {
 public:
  // The word can recur.
  RecurrenceChain(const AnalysedSource& source, const Word& word);

  // From the chain's linear system, not from Kac's theorem.
  [[nodiscard]] Ball mean() const;

  struct Law {
    Vector at;    // P(M = m), from m = 1
    Ball beyond;  // P(M > window)
  };
  // Throws OutOfReach for a long window.
  [[nodiscard]] Law law(const Integer& window) const;

 private:
  Chain moves_;  // that do not complete the word
  Vector completes_;
  Vector start_;
};

// P(no match of `length` letters starts in the window), word by word (equation 11).
Ball miss_probability(const AnalysedSource& source, const Integer& window, long length);

}  // namespace redlab::universal
