#include "experiments/claims/judge.hpp"

#include <gmock/gmock.h>

#include "experiments/cli/commands.hpp"
#include "experiments/output/report.hpp"
#include "experiments/runner/runner.hpp"

namespace redlab {
namespace {

using enum Verdict;
using testing::HasSubstr;

struct Judged {
  Verdict verdict;
  std::string figures;
};

Judged judged(const std::string& yaml, const std::string& check) {
  const Config config =
      read_config(parse_yaml(yaml + "\nchecks: [{" + check + "}]", "test.yaml"), ".");
  const Judgement one = judge(config, run_config(config), read_claim(config)).at(0);
  return {one.verdict, one.figures};
}

TEST(Verdicts, FollowTheRulesOnKnownSequences) {
  const std::string yaml =
      "sweep: {n: {from: 10, to: 300, step: 10}}\nsource: {type: uniform, alphabet: n}";
  for (const auto& [check, verdict] : std::vector<std::pair<std::string, Verdict>>{
           {"value: source.entropy, equals: log2(n)", reproduced},
           {"value: source.entropy, equals: log2(n) + 1e-17", refuted},
           {"value: source.entropy, equals: log2(n) + 1e-17, within: 1e-16", reproduced},
           {"value: 2^source.entropy, equals: n", reproduced},
           {"value: source.entropy, equals: log2(n), control: ln(n)/ln(2)", inconclusive},
           {"value: n + 1e-25, at_most: n", refuted},
           {"value: 10^30 + 1/3, equals: 10^30", refuted},
           {"value: 10^-5000, equals: 0", inconclusive},
           {"value: n, equals: n, within: -1", inconclusive},
           {"value: 1e30 * (source.entropy - log2(n)), equals: 5", inconclusive},
           {"value: 1e30 * (source.entropy - log2(n)), tends_to: 5, within: 0", inconclusive},
           {"value: n^2 * (2 + n/10 - 2*floor(n/20)), grows_like: n, exponent: 2, within: 0.01",
            inconclusive},
           {"value: source.entropy.measured, equals: 1", inconclusive},
           {"value: ln(n - 10), at_most: 100", inconclusive},
           {"value: source.entropy, at_most: log2(n), at_least: log2(n)", reproduced},
           {"value: source.entropy, at_most: 9, at_least: 4", refuted},
           {"value: source.entropy, at_least: 4, where: n > 10", reproduced},
           {"value: source.entropy, at_least: 4, where: n > 1000", inconclusive},
           {"value: source.entropy, at_least: 7, eventually: true", reproduced},
           {"value: source.entropy, at_least: 8, eventually: true", inconclusive},
           {"value: 1 + 1/n, tends_to: 1, within: 0.01", reproduced},
           {"value: 1 + 1/n, tends_to: 1, within: 0.001", inconclusive},
           {"value: 1 + 1/n, tends_to: 0.9, within: 0.01", refuted},
           {"value: 1.005, tends_to: 1, within: 0.01", inconclusive},  // small, but not shrinking
           {"value: 1/ln(1000 + n), tends_to: 0, within: 0.01, where: n < 30", inconclusive},
           {"value: 1/ln(n), tends_to: 0, within: 0.01, where: n > 200", inconclusive},
           {"value: 3*n^2 + n, grows_like: n, exponent: 2, within: 0.01", reproduced},
           {"value: 3*n^2, grows_like: n, exponent: 2.1, within: 0.01", refuted},
           {"value: n^2 + 100*n, grows_like: n, exponent: 2, within: 0.01", inconclusive}}) {
    const Judged found = judged(yaml, check);
    EXPECT_EQ(verdict_name(found.verdict), verdict_name(verdict)) << check << ": " << found.figures;
  }
  EXPECT_THAT(judged(yaml, "value: 1/n, tends_to: 0, within: 0.001").figures,
              HasSubstr("n near 1e+03"));
}

TEST(Verdicts, ACellRoundedToAWholeNumberRefutesNothing) {
  const std::string yaml = "digits: 2\nsource: {type: uniform, alphabet: 3^20}";
  EXPECT_EQ(judged(yaml, "value: source.entropy, equals: 20*log2(3)").verdict, reproduced);
  EXPECT_EQ(judged(yaml, "value: source.entropy, equals: 34").verdict, refuted);
  EXPECT_EQ(judged("source: {type: uniform, alphabet: 8}",
                   "value: 'floor(source.stationary[0])', equals: 0")
                .verdict,
            refuted);
}

TEST(Verdicts, ALimitNeedsAndNamesADirection) {
  const std::string source = "}\nsource: {type: uniform, alphabet: n}";
  const std::string check = "value: 1/n, tends_to: 0, within: 0.01";
  EXPECT_EQ(judged("sweep: {n: [900, 1000, 10]" + source, check).verdict, inconclusive);
  EXPECT_THAT(judged("sweep: {n: [1000, 100, 10]" + source, check).figures,
              HasSubstr("as n goes from 1000 to 10"));
}

TEST(Verdicts, OneRandomTrialRefutesNothing) {
  const std::string code =
      "\ncodes: [{type: tunstall, size: 8}]\nmonte_carlo: {letters: 1e3, trials: 1}";
  const std::string check = "value: tunstall.rate.measured, equals: tunstall.rate";
  EXPECT_EQ(judged("source: {type: memoryless, weights: [3, 7]}" + code, check).verdict,
            inconclusive);
  EXPECT_EQ(judged("source: {type: sequence, letters: abaababbbabb}" + code, check).verdict,
            refuted);
}

TEST(Verdicts, AChainOfDefinitionsIsReadOnce) {
  std::string yaml = "source: {type: uniform, alphabet: 2}\ndefine:\n  a0: source.entropy\n";
  for (int i = 1; i <= 60; ++i) {
    const std::string before = "a" + std::to_string(i - 1);
    yaml += "  a" + std::to_string(i) + ": " + before + " + " + before + "\n";
  }
  EXPECT_EQ(judged(yaml, "value: a60, equals: 2^60").verdict, reproduced);
}

TEST(Verdicts, TheWorstLineAndIndexCount) {
  const std::string yaml =
      "sweep: {a: [0.5, 0.1]}\nsource: {type: markov, transitions: [[1 - a, a], [0.5, 0.5]]}";
  const Judged found =
      judged(yaml, "for_each: source.stationary, value: 'source.stationary[index]', at_least: 0.2");
  EXPECT_EQ(found.verdict, refuted);
  EXPECT_THAT(found.figures, HasSubstr("a = 0.1, index = 1"));
}

// A true statement about 40 measured cells must not be refuted because one interval misses.
TEST(Verdicts, MeasuredChecksWidenTheirIntervals) {
  const std::string yaml =
      "sweep: {m: {from: 5, to: 44}}\nsource: {type: memoryless, probabilities: [0.3, 0.7]}\n"
      "codes: [{type: tunstall, size: m}]\nmonte_carlo: {letters: 2e4, confidence: 0.5}";
  EXPECT_EQ(judged(yaml, "value: tunstall.rate, at_least: tunstall.rate.ci_low").verdict, refuted);
  const Judged found = judged(yaml, "value: tunstall.rate.measured, equals: tunstall.rate");
  EXPECT_EQ(found.verdict, reproduced);
  EXPECT_THAT(found.figures, HasSubstr("false-alarm rate 0.001"));
  EXPECT_EQ(judged(yaml, "value: tunstall.rate.measured, equals: 1.03 * tunstall.rate").verdict,
            refuted);
  EXPECT_EQ(judged(yaml, "value: tunstall.rate.measured, equals: tunstall.rate, resolution: 1e-6")
                .verdict,
            inconclusive);
}

TEST(Verdicts, NormalNeedsTheRightVariance) {
  const std::string yaml =
      "sweep: {k: [8, 32, 256]}\nsource: {type: memoryless, probabilities: [0.3, 0.7]}\n"
      "codes: [{type: tunstall, size: 2^k, with: length_law}]";
  const std::string check = "value: tunstall.length_law, normal: true, within: 0.06";
  EXPECT_EQ(judged(yaml, check).verdict, reproduced);
  EXPECT_NE(judged(yaml, check + ", variance: 4 * tunstall.phrase_variance").verdict, reproduced);
}

class BuiltIn : public testing::TestWithParam<std::size_t> {};

TEST_P(BuiltIn, HasItsVerdictsAndItsControlsChangeThem) {
  const BuiltInClaim text = built_in_claims()[GetParam()];
  const Config thorough = built_in_config(text, true);
  validate_presentation(thorough);
  Points(thorough).validate();

  const Config config = built_in_config(text);
  const Claim claim = read_claim(config);
  EXPECT_NE(claim.citation, "");
  int controls = 0;
  for (const Judgement& one : judge(config, run_config(config), claim)) {
    EXPECT_EQ(verdict_name(one.verdict), verdict_name(one.check.expected))
        << one.check.name << ": " << one.figures;
    if (one.verdict == reproduced) {
      EXPECT_NE(one.control.value_or(reproduced), reproduced)
          << one.check.name << " needs a control";
    }
    controls += one.control && one.control != one.verdict ? 1 : 0;
  }
  EXPECT_GT(controls, 0);
}

INSTANTIATE_TEST_SUITE_P(Claim, BuiltIn, testing::Range(std::size_t{0}, built_in_claims().size()),
                         [](const auto& which) {
                           std::string name(built_in_claims()[which.param].id);
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace redlab
