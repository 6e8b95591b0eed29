#include "analysis/universal/phrase_classes.hpp"

#include <algorithm>
#include <map>

#include "core/coders/dictionaries/growth.hpp"

namespace redlab::universal {
namespace {

constexpr std::size_t kMaxSteps = 1'000'000;
// Information is summed in fixed point, so that strings of one type meet exactly.
constexpr double kUnit = 0x1p-44;
constexpr std::int64_t kTie = 1 << 14;

}  // namespace

std::optional<std::vector<PhraseClasses::Level>> PhraseClasses::levels_to(double bits) const {
  std::vector<std::int64_t> cost;
  for (const Real& p : source_.probabilities()) {
    cost.push_back(std::llround(std::min(rough_cost(p) / std::numbers::ln2, 1e4) / kUnit));
  }
  const std::int64_t most = std::llround(bits / kUnit);
  std::map<std::pair<std::int64_t, State>, double> open;
  std::size_t steps = 0;
  const auto extend = [&](std::int64_t information, State state, double strings) {
    for (const Source::Edge& e : source_.edges(state)) {
      if (information + cost[e.value] > most) continue;
      open[{information + cost[e.value], e.next}] += strings;
      ++steps;
    }
  };
  for (State s = 0; s < source_.states() && steps <= kMaxSteps; ++s) extend(0, s, 1);

  std::vector<Level> levels;
  Level total;
  std::int64_t last = -2 * kTie;
  while (!open.empty()) {
    if (steps > kMaxSteps) return std::nullopt;
    const auto [place, strings] = *open.begin();
    open.erase(open.begin());
    total.strings += strings;
    total.information += strings * static_cast<double>(place.first) * kUnit;
    if (place.first - std::exchange(last, place.first) > kTie) levels.emplace_back();
    levels.back() = total;
    extend(place.first, place.second, strings);
  }
  return levels;
}

std::optional<double> PhraseClasses::most_whole_phrases(double information_bits, double repeats) {
  // Rounding must not push a text that fills a level exactly into the next one.
  const double wanted = information_bits / repeats * (1 - 1e-11);
  const std::lock_guard lock(mutex_);
  while (levels_.empty() || levels_.back().information < wanted) {
    if (exhausted_) return std::nullopt;
    auto levels = levels_to(++reach_);
    exhausted_ = !levels;
    if (levels) levels_ = *std::move(levels);
  }
  return repeats * std::ranges::lower_bound(levels_, wanted, {}, &Level::information)->strings;
}

}  // namespace redlab::universal
