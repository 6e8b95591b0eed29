// The discrete master theorem (Drmota and Szpankowski 2017, Theorem 5.4 and Remark 5.2).
#pragma once

#include "analysis/recurrences/recurrence.hpp"

namespace redlab::recurrences {

// The L of which every ln(1 / ratio) is a multiple, if there is one.
std::optional<Real> lattice_span(const std::vector<Real>& ratios);

class MasterTheorem {
 public:
  // Throws OutOfReach for a negative weight or a ratio of 1 or more.
  explicit MasterTheorem(const Recurrence& recurrence);

  // s0, the root of sum b_j p_j^s = 1.
  [[nodiscard]] const Real& exponent() const { return exponent_; }
  [[nodiscard]] const std::optional<Real>& span() const { return span_; }
  // 1 if the toll sets the growth, 3 if the splitting does, and 2 if they resonate.
  [[nodiscard]] int regime() const { return regime_; }
  // Whether the toll is n^s0 (ln n)^b with b < -1. Its levels then have a finite sum, as in case 3.
  [[nodiscard]] bool is_summable() const { return summable_; }
  // The sign of a - s0.
  [[nodiscard]] int side(const TollTerm& term) const;

  // C' or C'', in case 1 or 2.
  [[nodiscard]] Ball constant() const;
  // What the constant or the periodic function multiplies; n is at least 2.
  [[nodiscard]] Ball growth(const Integer& n) const;
  [[nodiscard]] std::string growth_text() const;

 private:
  std::vector<Branch> branches_;
  Real exponent_;
  std::optional<Real> span_;
  TollTerm leading_;
  int regime_ = 3;
  bool summable_ = false;
};

}  // namespace redlab::recurrences
