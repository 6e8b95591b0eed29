#include "analysis/dictionaries/run_dictionary.hpp"

#include "analysis/renewal/characteristic_roots.hpp"
#include "core/errors.hpp"

namespace redlab {
namespace {

// The left side of 5.5.
Ball longer_run_loses(const Ball& p, const Integer& run) {
  return pow(p, Integer(run + 1)) + (1 - p) * Ball(run) - 1;
}

// Both thresholds lie between 1/2 and this.
Ball nearly_one(const Integer& run) { return 1 - scaled(Ball(1), -2 * bit_length(run) - 3); }

}  // namespace

RunDictionary run_dictionary(const Ball& p, const Integer& run) {
  const Ball q = 1 - p;
  const Ball odds = pow(1 / p, run) - 1;
  const Ball total = odds - q * (Ball(run) - 1);
  return {odds / total, {1 - q * (odds + 1) / total, q / total, q * odds / total}};
}

Integer best_run(const Real& p) {
  if ((1 - p).accurate_ball(16).magnitude_bits() < -2000) {
    throw OutOfReach("the best run is limited to 1 - p above 2^-2000");
  }
  const auto enough = [&](const Integer& run) {
    return Real::computed([p, run] { return longer_run_loses(p.ball(), run); }, 2 * p.complexity())
               .sign() >= 0;
  };
  Integer low = 1;
  Integer high = 2;
  while (!enough(high)) low = std::exchange(high, Integer(2 * high));
  while (high - low > 1) {
    const Integer middle = (low + high) / 2;
    (enough(middle) ? high : low) = middle;
  }
  return high;
}

Ball run_optimal_until(const Integer& run) {
  return rising_root([&](const Ball& p) { return -longer_run_loses(p, run); }, Ball(0.5),
                     nearly_one(run));
}

Ball run_beats_tunstall(const Integer& run) {
  return rising_root([&](const Ball& p) { return run_dictionary(p, run).phrase_length - 1 - p; },
                     Ball(0.5), nearly_one(run));
}

}  // namespace redlab
