// The verdict on one line of observations, for each kind of check. docs/claims.md has the rules.
#pragma once

#include <span>

#include "experiments/claims/evidence.hpp"

namespace redlab {

struct Finding {
  Verdict verdict = Verdict::inconclusive;
  std::string figures;
  std::optional<std::size_t> point;  // that decided it; none if the whole line did
  long double closeness = 0;         // to failing, which picks the line that is shown
};

using Observations = std::span<const Observation>;

Finding judge_equality(Observations line);
Finding judge_bound(Observations line, bool from_below, bool eventually);
// `variable` names x in the estimate of the size needed.
Finding judge_limit(Observations line, const std::string& variable);
Finding judge_growth(Observations line);

// Whether `a` is the worse, or the nearer to failing.
inline bool is_worse(const Finding& a, const Finding& b) {
  return std::pair(a.verdict, a.closeness) > std::pair(b.verdict, b.closeness);
}

}  // namespace redlab
