// A(k, t), the sum over n < t of C(n + k - 1, n) p^n: the weight of the first t classes in a
// column.
//
// It moves between neighbouring arguments in a few operations, by
//   A(k, t + 1) = A(k, t) + C(t + k - 1, t) p^t,
//   A(k + 1, t) = (A(k, t) - C(t + k - 1, k) p^t) / (1 - p).
// Errors add up relative to A(k, infinity); they do not multiply.
#pragma once

#include "core/numbers/ball.hpp"

namespace redlab {

class ColumnSums {
 public:
  explicit ColumnSums(const Ball& p) : p_(p), q_(1 - p) {}

  // Cheapest when k rises and, for each k, t falls. k is at least 1.
  void move_to(unsigned long k, const Integer& t) {
    if (k_ == 0 || k < k_ || abs(t - t_) > k_ + 16) restart(t);
    for (; t_ > t; --t_) {
      term_ *= Ball(t_) / (p_ * Ball(Integer(t_ + k_ - 1)));
      sum_ -= term_;
    }
    for (; t_ < t; ++t_) {
      sum_ += term_;
      term_ *= p_ * Ball(Integer(t_ + k_)) / Ball(Integer(t_ + 1));
    }
    for (; k_ < k; ++k_) {
      sum_ = (sum_ - edge()) / q_;
      term_ += edge();
    }
  }

  [[nodiscard]] const Ball& sum() const { return sum_; }
  // The same sum with each term times n.
  [[nodiscard]] Ball moment() const { return (k_ * p_ * sum_ - Ball(t_) * term_) / q_; }

 private:
  void restart(const Integer& t) {
    k_ = 1;
    t_ = t;
    term_ = pow(p_, t);
    sum_ = (1 - term_) / q_;
  }

  // C(t + k - 1, k) p^t
  [[nodiscard]] Ball edge() const { return term_ * Ball(t_) / k_; }

  Ball p_;
  Ball q_;
  unsigned long k_ = 0;
  Integer t_;
  Ball sum_;
  Ball term_;  // C(t + k - 1, t) p^t
};

}  // namespace redlab
