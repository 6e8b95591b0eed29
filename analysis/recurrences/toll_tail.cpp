#include "analysis/recurrences/toll_tail.hpp"

#include "core/errors.hpp"
#include "core/numbers/ball.hpp"

#if __FLINT_VERSION >= 3
#include <flint/acb_hypgeom.h>
#else
#include <acb_hypgeom.h>
#endif

namespace redlab::recurrences {
namespace {

constexpr long kBits = 512;
constexpr long kMaxTerms = 10'000'000;

class ComplexBall {
 public:
  explicit ComplexBall(std::complex<double> x) {
    acb_init(&value_);
    acb_set_d_d(&value_, x.real(), x.imag());
  }
  ComplexBall(const ComplexBall&) = delete;
  ComplexBall& operator=(const ComplexBall&) = delete;
  ~ComplexBall() { acb_clear(&value_); }

  acb_struct* raw() { return &value_; }
  [[nodiscard]] std::complex<double> to_double() const {
    if (acb_rel_accuracy_bits(&value_) < 53) throw OutOfReach("the toll's series was not summed");
    return {arf_get_d(arb_midref(&value_.real), ARF_RND_NEAR),
            arf_get_d(arb_midref(&value_.imag), ARF_RND_NEAR)};
  }

 private:
  acb_struct value_;
};

}  // namespace

// from^(b + 1) E_-b(z from), with the generalised exponential integral.
std::complex<double> tail_integral(std::complex<double> z, double b, double from) {
  if (z == 0.0) return std::pow(from, b + 1) / -(b + 1);
  ComplexBall order(-b);
  ComplexBall argument(z * from);
  ComplexBall result(0);
  acb_hypgeom_expint(result.raw(), order.raw(), argument.raw(), kBits);
  return std::pow(from, b + 1) * result.to_double();
}

double tail_sum(double z, double b, double from, double step) {
  if (b == 0) return std::exp(-z * from) / -std::expm1(-z * step);
  if (z == 0) {
    Ball zeta;
    arb_hurwitz_zeta(zeta.raw(), Ball(-b).raw(), Ball(from / step).raw(), kBits);
    return std::pow(step, b) * zeta.to_double();
  }
  long double sum = 0;
  for (long i = 0; i < kMaxTerms && z * step * kMaxTerms > 40; ++i) {
    const double u = from + static_cast<double>(i) * step;
    const double term = std::exp(b * std::log(u) - z * u);
    sum += term;
    // From here on the terms fall at least this fast.
    const double decay = (z - std::max(b, 0.0) / u) * step;
    if (decay > 0 && term <= 1e-15 * decay * sum) return static_cast<double>(sum);
  }
  throw OutOfReach("the toll's power is too near s0 for its series to be summed");
}

}  // namespace redlab::recurrences
