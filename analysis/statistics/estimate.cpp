#include "analysis/statistics/estimate.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace redlab {

double student_quantile(std::size_t trials, double confidence) {
  const boost::math::students_t law(static_cast<double>(trials - 1));
  return quantile(complement(law, (1 - confidence) / 2));
}

double jackknife_half_width(const std::vector<double>& left_out, double confidence) {
  const auto n = static_cast<double>(left_out.size());
  double mean = 0;  // about the first value, so that equal values give exactly no spread
  for (const double x : left_out) mean += (x - left_out.front()) / n;
  double squares = 0;
  for (const double x : left_out) squares += std::pow(x - left_out.front() - mean, 2);
  return student_quantile(left_out.size(), confidence) * std::sqrt(squares * (n - 1) / n);
}

}  // namespace redlab
