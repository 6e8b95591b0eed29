// What is known of a variable-to-fixed code in its steady state, exactly or in the limit. In nats.
#pragma once

#include <map>
#include <optional>

#include "analysis/dictionaries/steady_state.hpp"

namespace redlab {

struct PhraseFacts {
  std::optional<Integer> entries;  // of the largest dictionary, if known as a whole number
  Ball size;                       // the same in any case
  Ball length;
  Ball variance;
  Ball information;                       // of a phrase, on average
  std::optional<Ball> least_information;  // of a phrase that occurs
  Vector parse_state;
  std::size_t classes = 1;  // recurrent classes at parsing points

  // By start state, or by phrase length; what is not known is left out.
  std::map<State, Ball> state_length;       // L_s
  std::map<State, Ball> state_information;  // H_s
  std::map<State, Ball> cutoff;             // tau_s
  std::map<State, Integer> inner_nodes;
  Chain transitions;
  std::map<long, Ball> length_law;

  void set_entries(const Integer& count) {
    entries = count;
    size = Ball(count);
  }
};

// For uniquely parsable trees. H_s comes from the inner nodes (Savari 1996, Theorem 3.2).
PhraseFacts phrase_facts(const Source& source, const SourceFacts& facts,
                         const std::vector<InnerSums>& trees);

// No word that can occur is less likely than this. The sums are not of Detail::basic.
Ball word_probability_floor(const SourceFacts& facts, const std::vector<InnerSums>& trees);

// The positive terms of the law of the phrase length, from sums of Detail::full. They are
// differences, so they need the bits of word_probability_floor beyond the precision wanted.
std::map<long, Ball> phrase_length_law(const SourceFacts& facts,
                                       const std::vector<InnerSums>& trees,
                                       const Vector& parse_state);

}  // namespace redlab
