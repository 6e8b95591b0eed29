#include "experiments/families/blocks/tally.hpp"

namespace redlab::blocks {
namespace {

// The mean per word of one total, times `scale`, less `less`.
Estimate per_word(const Simulation& simulation, const std::vector<Totals>& trials,
                  WordTally::Total total, double scale = 1, double less = 0) {
  return simulation.estimate(
      trials, [&](const Totals& t) { return t[total] / t[WordTally::kWords] * scale - less; });
}

}  // namespace

void report_words(const Simulation& simulation, const std::vector<Totals>& trials,
                  const WordSetting& setting, Measurements& out) {
  const auto block = static_cast<double>(setting.block);
  const auto length = [&](double scale, double less) {
    return per_word(simulation, trials, WordTally::kBits, scale, less);
  };
  out.set("phrase_length", block);
  out.set("phrase_variance", 0.0);
  out.set("code_length", length(1, 0));
  out.set("rate", length(1 / block, 0));
  out.set("excess", per_word(simulation, trials, WordTally::kExcess));
  const auto worst = [](const Totals& t) { return t[WordTally::kWorst]; };
  out.set("max_excess", worst(std::ranges::max(trials, {}, worst)));
  out.note("max_excess", "the worst that occurred");
  if (setting.entropy) out.set("redundancy", length(1 / block, *setting.entropy));
  if (!setting.bit_cost) return;
  const double price = *setting.bit_cost;
  out.set("cost", length(price / block, 0));
  if (setting.entropy) out.set("excess_cost", length(price / block, price * *setting.entropy));
}

Estimate undershoot_share(const Simulation& simulation, const std::vector<Totals>& trials) {
  return per_word(simulation, trials, WordTally::kUndershoots);
}

}  // namespace redlab::blocks
