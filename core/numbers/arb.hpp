// Arb is a library of its own beside FLINT 2, and part of FLINT 3.
#pragma once

#include <gmpxx.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#else
#include <arb.h>
#endif

namespace redlab {

// Owns a FLINT integer for the length of a call into Arb.
class FlintInteger {
 public:
  FlintInteger() = default;
  explicit FlintInteger(const mpz_class& value) { fmpz_set_mpz(&value_, value.get_mpz_t()); }
  FlintInteger(const FlintInteger&) = delete;
  FlintInteger& operator=(const FlintInteger&) = delete;
  ~FlintInteger() { fmpz_clear(&value_); }

  fmpz* raw() { return &value_; }
  [[nodiscard]] mpz_class value() const {
    mpz_class result;
    fmpz_get_mpz(result.get_mpz_t(), &value_);
    return result;
  }

 private:
  fmpz value_ = 0;
};

}  // namespace redlab
