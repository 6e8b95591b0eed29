// A real number as the user wrote it: an exact rational where it can be, otherwise a formula
// that can be evaluated to any precision.
#pragma once

#include <concepts>
#include <functional>
#include <memory>

#include "core/numbers/ball.hpp"
#include "core/numbers/integer.hpp"

namespace redlab {

// No number, and no numerator or denominator, may need more bits than this.
inline constexpr long kMaxNumberBits = 1'000'000;

class Real {
 public:
  Real() = default;
  template <std::integral T>
  Real(T n) : rational_(Ball(n).nearest_integer()) {}
  Real(const Integer& n) : rational_(n) {}
  Real(Rational x) : rational_(std::move(x)) {}

  // The number that `evaluate` encloses at the working precision. `complexity` is the number of
  // bits that may cancel in it, and sets how far sign() looks.
  static Real computed(std::function<Ball()> evaluate, long complexity = 0);
  static Real pi();

  [[nodiscard]] bool is_rational() const { return formula_ == nullptr; }
  [[nodiscard]] bool is_integer() const { return is_rational() && rational_.get_den() == 1; }
  // Only for is_rational().
  [[nodiscard]] const Rational& rational() const { return rational_; }
  [[nodiscard]] long complexity() const;

  // An enclosure at the working precision.
  [[nodiscard]] Ball ball() const;
  // An enclosure of a nonzero number with at least this many correct leading bits.
  [[nodiscard]] Ball accurate_ball(long bits) const;
  [[nodiscard]] double to_double() const;

  // Exact for rationals. A formula that vanishes to decision_bits() is taken to be zero.
  [[nodiscard]] int sign() const;
  [[nodiscard]] long decision_bits() const { return 4096 + 2 * complexity(); }

 private:
  struct Formula;
  Rational rational_;
  std::shared_ptr<const Formula> formula_;
};

// These throw InvalidInput outside their domain or past kMaxNumberBits.
Real operator+(const Real& x, const Real& y);
Real operator-(const Real& x, const Real& y);
Real operator*(const Real& x, const Real& y);
Real operator/(const Real& x, const Real& y);
Real operator-(const Real& x);
Real pow(const Real& base, const Real& exponent);
Real sqrt(const Real& x);
Real exp(const Real& x);
Real log(const Real& x);
Real log2(const Real& x);
Real abs(const Real& x);
Integer floor(const Real& x);
Integer ceil(const Real& x);

// The sign of x - y.
int compare(const Real& x, const Real& y);

}  // namespace redlab
