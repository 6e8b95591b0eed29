#include "experiments/catalogue/catalogue.hpp"

#include <algorithm>

namespace redlab {

const Catalogue& catalogue() {
  static const Catalogue entries = [] {
    Catalogue all;
    add_families(all);
    std::ranges::stable_sort(all, {}, &Entry::section);
    return all;
  }();
  return entries;
}

std::vector<Quantity> code_quantities(const std::vector<Quantity>& more) {
  std::vector<Quantity> all{
      {"phrase_length", "letters", "mean source letters per phrase or block, in the steady state"},
      {"phrase_variance", "letters^2", "the variance of that length"},
      {"code_length", "bits", "mean code per phrase or block"},
      {"rate", "bits/letter", "code_length / phrase_length"},
      {"redundancy", "bits/letter", "rate - entropy"},
      {"excess", "bits", "code length minus self-information, mean per phrase or block"},
      {"max_excess", "bits", "the same in the worst case"}};
  all.insert(all.end(), more.begin(), more.end());
  return all;
}

bool Column::wants(std::string_view name) const {
  return std::ranges::find(wanted_, name) != wanted_.end();
}

Estimate Simulation::estimate(const std::vector<Totals>& trials,
                              const std::function<double(const Totals&)>& statistic) const {
  Totals sum;
  for (const Totals& trial : trials) {
    sum.resize(std::max(sum.size(), trial.size()));
    for (std::size_t i = 0; i < trial.size(); ++i) sum[i] += trial[i];
  }
  Estimate result{statistic(sum)};
  if (trials.size() < 2) return result;
  std::vector<double> left_out;
  Totals rest;
  for (const Totals& trial : trials) {
    rest = sum;
    for (std::size_t i = 0; i < trial.size(); ++i) rest[i] -= trial[i];
    left_out.push_back(statistic(rest));
  }
  result.half_width = jackknife_half_width(left_out, confidence());
  return result;
}

}  // namespace redlab
