// The Perron-Frobenius eigenvalue and vectors of the tilted matrix (Savari 1996, appendix D), whose
// entry (s, r) is the sum of p^(1 - x) over the letters from s to r, on the recurrent states.
#pragma once

#include "analysis/markov/source_analysis.hpp"

namespace redlab {

struct TiltedEigenpair {
  Ball eigenvalue;
  Vector right;  // nu: 1 at the first recurrent state, and 0 at transient ones
  Vector left;   // sums to 1
};

// The eigenvalue lies between the least and greatest ratio of (A v)[s] to v[s], for any positive v
// (Collatz and Wielandt). Noda's iteration (1971) closes that gap.
TiltedEigenpair tilted_eigenpair(const AnalysedSource& source, const Ball& tilt);

}  // namespace redlab
