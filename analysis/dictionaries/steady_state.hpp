// The steady state of parsing (Savari 1996, 2.6 to 2.11).
#pragma once

#include "analysis/dictionaries/inner_sums.hpp"

namespace redlab {

struct ParseLaw {
  Vector law;  // rho
  std::vector<State> members;
  Ball phrase_length;
  std::size_t classes = 1;
};

// Of several recurrent classes, takes the one with the longest phrases, as (2.11) does. Of classes
// that the working precision cannot tell apart it takes the first; phrase_length covers them all.
ParseLaw best_parse_law(const Chain& parse_chain, const Vector& state_length);

struct SteadyState {
  Chain transitions;  // Q
  ParseLaw parse;
  Integer entries;      // of the largest tree
  Vector state_length;  // E[L] from each state
  Ball phrase_variance;
  Ball least_information;  // of a word that occurs in the steady state, in nats
};

// From the sums of each state's tree.
SteadyState steady_state(const Source& source, const SourceFacts& facts,
                         const std::vector<InnerSums>& trees);

}  // namespace redlab
