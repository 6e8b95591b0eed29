// What a trial of a fixed-to-variable code counts, and the measured cells that come of it.
#pragma once

#include <algorithm>
#include <limits>

#include "experiments/catalogue/subject.hpp"

namespace redlab::blocks {

class WordTally {
 public:
  enum Total : std::uint8_t { kWords, kBits, kExcess, kUndershoots, kWorst };

  explicit WordTally(double margin = 1) : margin_(margin) {}

  // Both in bits.
  void add(double length, double information) {
    const double excess = length - information;
    totals_[kWords] += 1;
    totals_[kBits] += length;
    totals_[kExcess] += excess;
    totals_[kUndershoots] += excess < -margin_ - kTie * information ? 1 : 0;
    totals_[kWorst] = std::max(totals_[kWorst], excess);
  }
  [[nodiscard]] const Totals& totals() const { return totals_; }

 private:
  static constexpr double kTie = 1e-14;
  double margin_;
  Totals totals_{0, 0, 0, 0, std::numeric_limits<double>::lowest()};
};

struct WordSetting {
  long block = 1;
  std::optional<double> entropy{};   // bits per letter
  std::optional<double> bit_cost{};  // if there is a channel
};

void report_words(const Simulation& simulation, const std::vector<Totals>& trials,
                  const WordSetting& setting, Measurements& out);
Estimate undershoot_share(const Simulation& simulation, const std::vector<Totals>& trials);

}  // namespace redlab::blocks
