// The algebra behind an equation: sums of tolls, rounded lines and calls of the unknown function.
// An operation whose result is not such a sum throws InvalidInput.
#pragma once

#include "analysis/recurrences/recurrence.hpp"

namespace redlab::recurrences {

struct Form {
  std::vector<TollTerm> toll;
  std::vector<Branch> rounded;  // weight times the rounded line itself
  std::vector<Branch> calls;    // weight times T of it

  static Form number(const Real& x);
  static Form variable() { return {{{1, 1, 0}}}; }
  [[nodiscard]] std::optional<Real> constant() const;
};

Form operator+(Form x, const Form& y);
Form operator*(const Form& x, const Form& y);
Form raised(const Form& base, const Real& exponent);
Form logarithm(const Form& x);
Form rounded(const Form& x, Rounding rounding);
Form call(const Form& argument);

}  // namespace redlab::recurrences
