// The exact steady state of a universal variable-to-fixed code on any source. Probability flows
// down the code's tree a level at a time, and strings that the code treats alike flow together.
#pragma once

#include "analysis/markov/source_analysis.hpp"
#include "core/coders/universal/grid_dictionary.hpp"
#include "core/coders/universal/range_splitting.hpp"

namespace redlab::universal {

struct PhraseMoments {
  Ball length;
  Ball variance;
  Vector parse_state;
};

// These throw OutOfReach if there are too many classes of strings, or if the states at parsing
// points have several recurrent classes.
PhraseMoments phrase_moments(const AnalysedSource& source, const GridCoder& coder);
// For a code that resets.
PhraseMoments phrase_moments(const AnalysedSource& source, const Splitting& splitting);

// E L >= log(M min Q / m^(k (a - 1))) / (H + D(P || Q)), with the grid source Q nearest in
// divergence (Visweswariah, Kulkarni and Verdu 2001, inequality 3).
Ball grid_length_bound(const AnalysedSource& source, const GridRule& rule);

}  // namespace redlab::universal
