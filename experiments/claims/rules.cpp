#include "experiments/claims/rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace redlab {
namespace {

using enum Verdict;

const Finding kTooFew{inconclusive, "a limit needs at least three points"};

template <class Judge>
Finding worst_point(Observations line, Judge judge) {
  Finding worst = judge(line.front());
  for (const Observation& seen : line.subspan(1)) {
    if (Finding found = judge(seen); is_worse(found, worst)) worst = std::move(found);
  }
  return worst;
}

bool is_blurred(const Observation& seen) { return seen.uncertainty > seen.resolution; }

std::string blur_text(const Observation& seen) {
  return fmt::format("the uncertainty {:.3g} is above the resolution {:.3g}; {}", seen.uncertainty,
                     seen.resolution, seen.measured ? "simulate more letters" : "raise 'digits'");
}

Observations third(Observations line, std::size_t which) {
  const std::size_t from = which * line.size() / 3;
  return line.subspan(from, (which + 1) * line.size() / 3 - from);
}

struct Errors {
  long double seen = 0;
  long double sure = 0;  // what is left after the uncertainty
  long double noise = 0;
};

Errors largest(Observations part) {
  Errors most;
  for (const Observation& o : part) {
    most.seen = std::max(most.seen, std::abs(o.gap));
    most.sure = std::max(most.sure, std::abs(o.gap) - o.uncertainty);
    most.noise = std::max(most.noise, o.uncertainty);
  }
  return most;
}

// Extends error = c x^-s from the first and last thirds.
std::string size_needed(Observations line, const Errors& first, const Errors& last,
                        const std::string& variable) {
  const long double from = line.front().x;
  const long double to = third(line, 2).front().x;
  const long double goal = std::min(line.back().within, first.seen / 2);
  if (from <= 0 || to <= 0 || from == to || goal <= 0 || last.seen >= first.seen) return "";
  const long double decades = std::log10(to) + std::log10(to / from) * std::log(last.seen / goal) /
                                                   std::log(first.seen / last.seen);
  const std::string size = std::abs(decades) < 6 ? fmt::format("{:.3g}", std::pow(10.0L, decades))
                                                 : fmt::format("10^{:.0f}", decades);
  return fmt::format("; if it goes on falling as a power of {0}, deciding needs {0} near {1}",
                     variable, size);
}

struct Slope {
  long double value = 0;
  long double uncertainty = 0;
  long double scatter = 0;  // how far the points' distances from the fitted line could tilt it
};

// Least squares of ln|value| on ln x.
Slope slope_of(Observations part) {
  long double mean = 0;
  for (const Observation& o : part) mean += std::log(o.x) / static_cast<long double>(part.size());
  long double squares = 0;
  Slope slope;
  for (const Observation& o : part) {
    const long double weight = std::log(o.x) - mean;
    squares += weight * weight;
    slope.value += weight * std::log(std::abs(o.value));
    slope.uncertainty += std::abs(weight * o.uncertainty / o.value);
  }
  slope = {slope.value / squares, slope.uncertainty / squares};
  long double level = 0;
  for (const Observation& o : part)
    level += std::log(std::abs(o.value)) / static_cast<long double>(part.size());
  for (const Observation& o : part) {
    const long double weight = std::log(o.x) - mean;
    const long double residual = std::log(std::abs(o.value)) - level - slope.value * weight;
    slope.scatter += std::abs(weight * residual) / squares;
  }
  return slope;
}

}  // namespace

Finding judge_equality(Observations line) {
  return worst_point(line, [](const Observation& seen) -> Finding {
    const long double gap = std::abs(seen.gap);
    const long double allowed = seen.within + seen.uncertainty;
    if (gap <= allowed && is_blurred(seen))
      return {inconclusive, blur_text(seen), seen.point, seen.uncertainty};
    return {gap <= allowed ? reproduced : refuted,
            fmt::format("{:.10g} against {:.10g}, a difference of {:.3g} where {:.3g} is allowed",
                        seen.value, seen.target, gap, allowed),
            seen.point, allowed > 0 ? gap / allowed : gap};
  });
}

Finding judge_bound(Observations line, bool from_below, bool eventually) {
  if (eventually && line.size() < 3) return kTooFew;
  return worst_point(eventually ? third(line, 2) : line, [&](const Observation& seen) -> Finding {
    const long double over = (from_below ? -seen.gap : seen.gap) - seen.within;
    if (std::abs(over) <= seen.uncertainty && is_blurred(seen)) {
      return {inconclusive, blur_text(seen), seen.point, seen.uncertainty};
    }
    const bool fails = over > seen.uncertainty;
    const std::string noise = seen.measured ? fmt::format(" ± {:.2g}", seen.uncertainty) : "";
    return {fails ? (eventually ? inconclusive : refuted) : reproduced,
            fmt::format("{}{:.10g}{} against the {} bound {:.10g}{}",
                        fails ? "" : "the closest case is ", seen.value, noise,
                        from_below ? "lower" : "upper", seen.target,
                        fails && eventually ? ", which need only hold at larger sizes" : ""),
            seen.point, over};
  });
}

Finding judge_limit(Observations line, const std::string& variable) {
  if (line.size() < 3) return kTooFew;
  const Errors first = largest(third(line, 0));
  const Errors middle = largest(third(line, 1));
  const Errors last = largest(third(line, 2));
  const long double within = line.back().within;
  Finding found{inconclusive,
                fmt::format("the largest errors in the three thirds are {:.3g}, {:.3g} and {:.3g}, "
                            "where {:.3g} is allowed",
                            first.seen, middle.seen, last.seen, within),
                {},
                last.seen};
  if (line.back().measured)
    found.figures += fmt::format(", with an uncertainty of {:.2g}", last.noise);
  // An error like 1/ln x falls slowly, and must not be taken for one that has stopped.
  long double stalled = 0.9L;
  const long double from = std::log(third(line, 1).front().x);
  const long double to = std::log(third(line, 2).front().x);
  if (from * to > 0) stalled = std::clamp(std::sqrt(from / to), stalled, 1.0L);
  if (last.sure > within && last.sure >= stalled * middle.seen) {
    found.verdict = refuted;
  } else if (last.noise > within &&
             (line.back().measured || within > 0 || is_blurred(line.back()))) {
    found.figures += "; the uncertainty is too large to decide";
  } else if (last.sure <= within && last.sure <= first.seen / 2) {
    found.verdict = reproduced;
  } else {
    found.figures += size_needed(line, first, last, variable);
  }
  return found;
}

Finding judge_growth(Observations line) {
  if (line.size() < 3) return kTooFew;
  const Observations tail = line.subspan(line.size() / 3);
  const long double exponent = line.back().target;
  const long double within = line.back().within;
  const Slope slope = slope_of(tail);
  if (!std::isfinite(slope.value))
    return {inconclusive, "grows_like does not change along the line"};
  const long double gap = std::abs(slope.value - exponent);
  Finding found{inconclusive,
                fmt::format("the slope is {:.5g} against the exponent {:.5g}, where a difference "
                            "of {:.3g} is allowed",
                            slope.value, exponent, within),
                {},
                gap};
  if (line.back().measured)
    found.figures += fmt::format(", with an uncertainty of {:.2g}", slope.uncertainty);
  if (gap <= within + slope.uncertainty) {
    if (slope.uncertainty <= within) found.verdict = reproduced;
    return found;
  }
  // A bounded oscillating factor tilts a short line, and is no evidence against the exponent.
  if (gap <= within + slope.uncertainty + slope.scatter) {
    found.figures +=
        fmt::format("; the scatter of the points can tilt it by {:.2g}", slope.scatter);
    return found;
  }
  const Observations halves = tail.size() > 2 ? tail : line;
  const Slope early = slope_of(halves.first(halves.size() / 2 + 1));
  const Slope late = slope_of(halves.subspan(halves.size() / 2));
  const long double late_gap = std::abs(late.value - exponent) - late.uncertainty;
  if (late_gap > within && late_gap >= 0.9L * std::abs(early.value - exponent)) {
    found.verdict = refuted;
  } else {
    found.figures +=
        fmt::format("; it is still moving, from {:.5g} to {:.5g}", early.value, late.value);
  }
  return found;
}

}  // namespace redlab
