// Confidence intervals from independent trials.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace redlab {

struct Estimate {
  double value = 0;
  std::optional<double> half_width{};  // none from a single trial
};

// Tukey's jackknife with Student's t, from the statistic with each trial left out in turn.
double jackknife_half_width(const std::vector<double>& left_out, double confidence);

// Estimates a smooth function of totals over the trials, such as letters / phrases. A Tally has
// add(other, times).
template <class Tally, class Statistic>
Estimate estimate(const std::vector<Tally>& trials, double confidence, Statistic statistic) {
  Tally total;
  for (const Tally& trial : trials) total.add(trial, 1);
  Estimate result{statistic(total)};
  if (trials.size() < 2) return result;
  std::vector<double> left_out;
  for (const Tally& trial : trials) {
    Tally rest = total;
    rest.add(trial, -1);
    left_out.push_back(statistic(rest));
  }
  result.half_width = jackknife_half_width(left_out, confidence);
  return result;
}

// The half-width of Student's interval, in standard errors.
double student_quantile(std::size_t trials, double confidence);

}  // namespace redlab
