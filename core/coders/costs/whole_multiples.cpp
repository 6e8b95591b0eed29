#include "core/coders/costs/whole_multiples.hpp"

#include <algorithm>
#include <optional>

namespace redlab::costs {
namespace {

// None if the common denominator is so large that rounding takes less room.
std::optional<WholeMultiples> exact_multiples(const std::vector<Real>& numbers, long bits) {
  if (!std::ranges::all_of(numbers, &Real::is_rational)) return std::nullopt;
  Integer numerator = 0;
  Integer denominator = 1;
  long longest = 0;
  for (const Real& x : numbers) {
    numerator = gcd(numerator, x.rational().get_num());
    denominator = lcm(denominator, x.rational().get_den());
    longest = std::max(longest, bit_length(x.rational().get_den()));
    if (bit_length(denominator) > longest + bits) return std::nullopt;
  }
  const Rational unit = fraction(numerator, denominator);
  WholeMultiples result{.unit = unit};
  for (const Real& x : numbers) result.values.push_back(floor_of(x.rational() / unit));
  return result;
}

}  // namespace

Integer WholeMultiples::within(const Real& limit) const {
  if (exact) return floor(limit / unit);
  return floor(limit / unit * (1 + Real(fraction(1, Integer(1) << (kQuantumBits - 64)))));
}

// The least number becomes a multiple of every small integer, so that simple ratios stay exact.
WholeMultiples whole_multiples(const std::vector<Real>& numbers, long bits) {
  if (auto result = exact_multiples(numbers, bits)) return *std::move(result);
  const Precision precision(bits + 256);
  std::vector<Ball> balls;
  std::size_t least = 0;
  for (const Real& x : numbers) {
    balls.push_back(x.accurate_ball(Precision::bits()));
    if ((balls[least] - balls.back()).surely_positive()) least = balls.size() - 1;
  }
  Integer scale = Integer(1) << (bits + 8);
  for (int n = 3; n < 64; n += 2) scale = lcm(scale, n);
  WholeMultiples result{.exact = false};
  Integer common = 0;
  for (const Ball& x : balls) {
    result.values.push_back((x / balls[least] * Ball(scale)).nearest_integer());
    common = gcd(common, result.values.back());
  }
  for (Integer& value : result.values) value /= common;
  result.unit = numbers[least] / result.values[least];
  return result;
}

double rough_ratio(const Integer& x, const Integer& y) {
  long above = 0;
  long below = 0;
  const double top = mpz_get_d_2exp(&above, x.get_mpz_t());
  const double bottom = mpz_get_d_2exp(&below, y.get_mpz_t());
  return std::ldexp(top / bottom, static_cast<int>(above - below));
}

}  // namespace redlab::costs
