#include "core/coders/costs/lags.hpp"

#include <algorithm>

namespace redlab::costs {

Lags lags_of(const Timeline& line, std::span<const Letter> letters, Context start,
             const Meters& meters, double capacity, bool whole) {
  std::vector<double> information{0};  // of the first m letters
  for (const Letter& letter : letters) {
    information.push_back(information.back() + meters.information.read({&letter, 1}, start.source));
  }
  std::vector<double> cost{0};
  for (const Letter& letter : line.code) {
    cost.push_back(cost.back() + meters.cost.send({&letter, 1}, start.channel));
  }
  const auto sent_by = [&](std::size_t m) {
    return static_cast<std::size_t>(std::ranges::upper_bound(line.read, m) - line.read.begin());
  };
  const std::size_t count = letters.size();
  const std::size_t first = whole ? 0 : start_up(count);
  const std::size_t last = whole ? count : count - count / 4;

  Lags lags;
  lags.bill.whole.add(static_cast<double>(count), cost.back(), information.back());
  lags.bill.steady.add(static_cast<double>(count - first),
                       cost[sent_by(count)] - cost[sent_by(first)],
                       information.back() - information[first]);
  for (std::size_t m = first + 1; m <= last; ++m) {
    const std::size_t n = line.received[m - 1];
    const std::size_t needed = n == 0 ? 0 : line.read[n - 1];
    const std::size_t read = std::clamp(needed, m, count);
    lags.letters += 1;
    lags.delay += static_cast<double>(read - m);
    lags.delay_information += information[read] - information[m];
    lags.decoding_excess += capacity * cost[n] - information[m];
    lags.cut_short += needed > count ? 1 : 0;
  }
  for (std::size_t n = 0; n < sent_by(count); ++n) {
    const double held = information[line.read[n]] - capacity * cost[n + 1];
    lags.least_held = std::min(lags.least_held, held);
    if (line.read[n] <= first || line.read[n] > last) continue;
    lags.sent += 1;
    lags.held += held;
  }
  return lags;
}

}  // namespace redlab::costs
