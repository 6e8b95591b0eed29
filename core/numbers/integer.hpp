// Integers and rationals of any size.
#pragma once

#include <gmpxx.h>

#include <cmath>
#include <numbers>

namespace redlab {

using Integer = mpz_class;
using Rational = mpq_class;

inline Rational fraction(const Integer& numerator, const Integer& denominator) {
  Rational result(numerator, denominator);
  result.canonicalize();
  return result;
}

inline long bit_length(const Integer& n) {
  return n == 0 ? 0 : static_cast<long>(mpz_sizeinbase(n.get_mpz_t(), 2));
}

// ceil(log2 n), for n >= 1.
inline long ceil_log2(const Integer& n) { return bit_length(n - 1); }

inline Integer power(const Integer& base, unsigned long exponent) {
  Integer result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

inline Integer binomial(const Integer& n, unsigned long k) {
  Integer result;
  if (n.fits_ulong_p()) {
    mpz_bin_uiui(result.get_mpz_t(), n.get_ui(), k);
  } else {
    mpz_bin_ui(result.get_mpz_t(), n.get_mpz_t(), k);
  }
  return result;
}

inline Integer floor_of(const Rational& x) {
  Integer result;
  mpz_fdiv_q(result.get_mpz_t(), x.get_num_mpz_t(), x.get_den_mpz_t());
  return result;
}

// ln n in double, also where n itself would overflow one.
inline double rough_log(const Integer& n) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, n.get_mpz_t());
  return std::log(mantissa) + static_cast<double>(exponent) * std::numbers::ln2;
}

}  // namespace redlab
