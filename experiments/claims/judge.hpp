// Verdicts, computed from the rows.
#pragma once

#include "experiments/claims/claim.hpp"

namespace redlab {

struct Judgement {
  Check check;
  Verdict verdict = Verdict::inconclusive;
  std::string figures;             // that decided it, with the false-alarm rate if there is one
  std::optional<Verdict> control;  // with the control in place of the target

  [[nodiscard]] bool as_expected() const { return verdict == check.expected; }
};

std::vector<Judgement> judge(const Config& config, const Results& results, const Claim& claim);

bool all_as_expected(const std::vector<Judgement>& judgements);

// The worst verdict, but for the refutations that the config expects.
Verdict overall_verdict(const std::vector<Judgement>& judgements);
// As "reproduced; printed form refuted".
std::string overall_text(const std::vector<Judgement>& judgements);

}  // namespace redlab
