#include "experiments/claims/judge.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "experiments/claims/rules.hpp"

namespace redlab {
namespace {

Finding judge_line(const Check& check, Observations line, bool from_below) {
  switch (check.kind) {
    case Check::Kind::equals:
      return judge_equality(line);
    case Check::Kind::bounded:
      return judge_bound(line, from_below, check.eventually);
    case Check::Kind::grows_like:
      return judge_growth(line);
    default:
      return judge_limit(line, check.along->name);
  }
}

// A limit runs along the sweep's order, which the verdict names as it may not be the one meant.
Finding judge_along(const Check& check, Observations line, bool from_below) {
  const bool pointwise = check.kind == Check::Kind::equals ||
                         (check.kind == Check::Kind::bounded && !check.eventually);
  if (pointwise || line.size() < 3) return judge_line(check, line, from_below);
  const Variable& along = *check.along;
  const auto at = [&](std::size_t i) { return along.index(line[i].point); };
  const auto step = [&](std::size_t i) {
    return compare(along.values[at(i)], along.values[at(i - 1)]);
  };
  for (std::size_t i = 1; i < line.size(); ++i) {
    if (step(i) == 0 || step(i) != step(1)) {
      return {Verdict::inconclusive,
              fmt::format("a limit needs values of {} that only rise or only fall", along.name)};
    }
  }
  Finding found = judge_line(check, line, from_below);
  if (!found.point) {
    found.figures = fmt::format("as {} goes from {} to {}, {}", along.name, along.labels[at(0)],
                                along.labels[at(line.size() - 1)], found.figures);
  }
  return found;
}

Finding judge_side(const Config& config, const Check& check, const Evidence& evidence,
                   bool from_below) {
  std::optional<Finding> worst;
  for (const Line& line : evidence.lines) {
    Finding found = judge_along(check, line.observations, from_below);
    if (worst && !is_worse(found, *worst)) continue;
    std::string place = found.point
                            ? config.sweep.describe(*found.point)
                            : config.sweep.describe(line.observations.front().point, check.along);
    if (line.index) place += fmt::format("{}index = {}", place.empty() ? "" : ", ", *line.index);
    if (!place.empty()) found.figures = "at " + place + ", " + found.figures;
    worst = std::move(found);
  }
  if (worst && worst->verdict == Verdict::refuted && evidence.one_trial) {
    worst->verdict = Verdict::inconclusive;
    worst->figures += "; but one trial gives no interval, so ask for more trials";
  }
  // A line with holes is not the line that the check speaks of, so only a single point can refute.
  const bool decided = worst && worst->verdict == Verdict::refuted && worst->point;
  if (!evidence.missing.empty() && !decided) return {Verdict::inconclusive, evidence.missing};
  return worst.value_or(Finding{Verdict::inconclusive, "there is no point to check"});
}

Finding judge_with(const Config& config, const Results& results, const Check& check,
                   const Node* target) {
  const double rate = check.false_alarm / (check.floor == nullptr ? 1 : 2);
  const Evidence evidence = gather(config, results, check, target, rate);
  Finding found = judge_side(config, check, evidence, check.target_is_floor);
  bool statistical = evidence.statistical;
  if (check.floor != nullptr) {
    const Evidence from_below = gather(config, results, check, check.floor, rate);
    statistical = statistical || from_below.statistical;
    Finding lower = judge_side(config, check, from_below, true);
    if (is_worse(lower, found)) found = std::move(lower);
  }
  std::size_t cases = 0;
  for (const Line& line : evidence.lines) cases += line.observations.size();
  if (cases > 1) found.figures += fmt::format(" ({} cases)", cases);
  if (statistical) found.figures += fmt::format("; false-alarm rate {:g}", check.false_alarm);
  return found;
}

}  // namespace

std::vector<Judgement> judge(const Config& config, const Results& results, const Claim& claim) {
  std::vector<Judgement> all;
  for (const Check& check : claim.checks) {
    const Finding found = judge_with(config, results, check, check.target);
    Judgement& made = all.emplace_back(Judgement{check, found.verdict, found.figures});
    if (check.control == nullptr) continue;
    made.control = judge_with(config, results, check, check.control).verdict;
    if (made.verdict == Verdict::reproduced && made.control == Verdict::reproduced) {
      made.verdict = Verdict::inconclusive;
      made.figures += "; but the control passes too, so the check cannot tell them apart";
    }
  }
  return all;
}

bool all_as_expected(const std::vector<Judgement>& judgements) {
  return std::ranges::all_of(judgements, &Judgement::as_expected);
}

Verdict overall_verdict(const std::vector<Judgement>& judgements) {
  std::optional<Verdict> worst;
  for (const Judgement& one : judgements) {
    if (one.verdict == Verdict::refuted && one.as_expected()) continue;
    worst = std::max(worst.value_or(one.verdict), one.verdict);
  }
  return worst.value_or(Verdict::refuted);
}

std::string overall_text(const std::vector<Judgement>& judgements) {
  const Verdict verdict = overall_verdict(judgements);
  std::string text = verdict_name(verdict);
  const auto passed = std::ranges::count(judgements, Verdict::reproduced, &Judgement::verdict);
  if (verdict != Verdict::reproduced && passed > 0) {
    text += fmt::format(" ({} of {} checks reproduced)", passed, judgements.size());
  }
  const bool misprint = std::ranges::any_of(judgements, [](const Judgement& one) {
    return one.check.form == "printed" && one.verdict == Verdict::refuted;
  });
  const auto foreseen = std::ranges::count_if(judgements, [](const Judgement& one) {
    return one.check.form != "printed" && one.verdict == Verdict::refuted && one.as_expected();
  });
  if (misprint) text += "; printed form refuted";
  if (foreseen > 0 && verdict != Verdict::refuted)
    text += fmt::format("; {} refuted as expected", foreseen);
  return text;
}

}  // namespace redlab
