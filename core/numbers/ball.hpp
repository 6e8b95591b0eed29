// Ball arithmetic: a midpoint and a radius that together always enclose the true value.
#pragma once

#include <concepts>
#include <optional>

#include "core/numbers/arb.hpp"
#include "core/numbers/integer.hpp"

namespace redlab {

// Sets the working precision of this thread, in bits, until the end of the scope.
class Precision {
 public:
  explicit Precision(long bits) : previous_(current_) { current_ = bits; }
  Precision(const Precision&) = delete;
  Precision& operator=(const Precision&) = delete;
  ~Precision() { current_ = previous_; }

  static long bits() { return current_; }

 private:
  static inline thread_local long current_ = 128;
  long previous_;
};

class Ball {
 public:
  Ball() { arb_init(&value_); }
  template <std::integral T>
  Ball(T n) : Ball() {
    if constexpr (std::signed_integral<T>) {
      arb_set_si(&value_, n);
    } else {
      arb_set_ui(&value_, n);
    }
  }
  explicit Ball(double x) : Ball() { arb_set_d(&value_, x); }
  explicit Ball(const Integer& n);
  explicit Ball(const Rational& x);
  Ball(const Ball& other) : Ball() { arb_set(&value_, &other.value_); }
  Ball(Ball&& other) noexcept : Ball() { arb_swap(&value_, &other.value_); }
  Ball& operator=(Ball other) noexcept {
    arb_swap(&value_, &other.value_);
    return *this;
  }
  ~Ball() { arb_clear(&value_); }

  static Ball pi();
  // The whole real line: "nothing is known at this precision".
  static Ball unknown();

  Ball& operator+=(const Ball& x) { return apply(arb_add, x); }
  Ball& operator-=(const Ball& x) { return apply(arb_sub, x); }
  Ball& operator*=(const Ball& x) { return apply(arb_mul, x); }
  Ball& operator/=(const Ball& x) { return apply(arb_div, x); }
  // *this += x * y
  void add_product(const Ball& x, const Ball& y) {
    arb_addmul(&value_, &x.value_, &y.value_, Precision::bits());
  }
  // Adds the largest magnitude in `error` to the radius.
  void widen(const Ball& error) { arb_add_error(&value_, &error.value_); }

  [[nodiscard]] bool is_finite() const { return arb_is_finite(&value_) != 0; }
  [[nodiscard]] bool is_exact() const { return arb_is_exact(&value_) != 0; }
  [[nodiscard]] bool is_zero() const { return arb_is_zero(&value_) != 0; }
  [[nodiscard]] bool surely_positive() const { return arb_is_positive(&value_) != 0; }
  [[nodiscard]] bool surely_negative() const { return arb_is_negative(&value_) != 0; }
  [[nodiscard]] bool contains_zero() const { return arb_contains_zero(&value_) != 0; }
  [[nodiscard]] bool overlaps(const Ball& x) const { return arb_overlaps(&value_, &x.value_) != 0; }
  [[nodiscard]] long accurate_bits() const { return arb_rel_accuracy_bits(&value_); }
  // An e with |x| <= 2^e for every x in the ball.
  [[nodiscard]] long magnitude_bits() const;
  [[nodiscard]] double to_double() const { return arf_get_d(arb_midref(&value_), ARF_RND_NEAR); }
  [[nodiscard]] Ball midpoint() const;
  // The floor, if every point of the ball has the same one.
  [[nodiscard]] std::optional<Integer> unique_floor() const;
  // The integer nearest the midpoint.
  [[nodiscard]] Integer nearest_integer() const;

  arb_struct* raw() { return &value_; }
  [[nodiscard]] const arb_struct* raw() const { return &value_; }

 private:
  template <class Operation>
  Ball& apply(Operation operation, const Ball& x) {
    operation(&value_, &value_, &x.value_, Precision::bits());
    return *this;
  }

  arb_struct value_;
};

Ball operator+(const Ball& x, const Ball& y);
Ball operator-(const Ball& x, const Ball& y);
Ball operator*(const Ball& x, const Ball& y);
Ball operator/(const Ball& x, const Ball& y);
Ball operator-(const Ball& x);

Ball abs(const Ball& x);
Ball square(const Ball& x);
Ball sqrt(const Ball& x);
Ball exp(const Ball& x);
Ball log(const Ball& x);
Ball pow(const Ball& base, const Ball& exponent);
Ball pow(const Ball& base, const Integer& exponent);
Ball min(const Ball& x, const Ball& y);
Ball max(const Ball& x, const Ball& y);
// x * 2^exponent, exactly.
Ball scaled(const Ball& x, long exponent);
Ball ln2();

}  // namespace redlab
