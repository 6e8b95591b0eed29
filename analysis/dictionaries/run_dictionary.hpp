// The plurally parsable dictionary {0, 0^l, 1} on a memoryless source with P(0) = p (Savari 1996,
// section 5.1). `run` is l, at least 2.
#pragma once

#include <array>

#include "core/numbers/real.hpp"

namespace redlab {

struct RunDictionary {
  Ball phrase_length;         // 5.4
  std::array<Ball, 3> share;  // of the phrases 0, 0^l and 1; 5.1 to 5.3
};
RunDictionary run_dictionary(const Ball& p, const Integer& run);

// The least l that satisfies 5.5, which gives the longest phrases.
Integer best_run(const Real& p);

// The p above which l + 1 does better than l.
Ball run_optimal_until(const Integer& run);
// The p above which the dictionary beats Tunstall's {00, 01, 1}. There is one for l >= 3.
Ball run_beats_tunstall(const Integer& run);

}  // namespace redlab
