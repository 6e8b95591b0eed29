#include <gmock/gmock.h>

#include <cmath>

#include "tests/support/run.hpp"

namespace redlab {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

const std::string kSeven = "source: {type: memoryless, weights: [37, 23, 17, 11, 7, 3, 2]}\n";
const std::string kGolden = "channel: {type: memoryless, costs: [2, 1]}\n";
const std::string kRuns = "channel: {type: runlength, d: 2, k: 7}\n";

double exact_cost(const Results& results, const std::string& subject) {
  return number(row(results, subject, "cost").exact);
}

void expect_covers(const Row& found, const std::string& truth) {
  EXPECT_NEAR(number(found.measured), number(truth), number(found.ci_high) - number(found.ci_low))
      << found.subject << ' ' << found.quantity;
}

TEST(CostRows, MatchKnownValues) {
  const Results results = run_text(kSeven + R"(
channel: {type: memoryless, costs: [3, 1]}
codes:
  - {type: optimal_prefix}
  - {type: optimal_prefix, label: scaled, channel: {type: memoryless, costs: [3*pi, pi]}, max_cost: 10*pi}
  - {type: optimal_prefix, label: limited, max_cost: 10}
  - {type: optimal_prefix, label: three, channel: {type: memoryless, costs: [4, inf, 1, 2]}}
  - {type: cost_huffman}
  - {type: cost_huffman, label: finished, finish: 7}
  - {type: varn, source: {type: uniform, alphabet: 100}, channel: {type: memoryless, costs: [2, 5, 2]}}
)");
  EXPECT_EQ(exact_cost(results, "optimal_prefix"), 4.28);
  EXPECT_DOUBLE_EQ(exact_cost(results, "scaled"), M_PI * exact_cost(results, "limited"));
  EXPECT_EQ(exact_cost(results, "three"), 2.93);
  EXPECT_EQ(exact_cost(results, "cost_huffman"), 4.29);
  EXPECT_EQ(exact_cost(results, "finished"), 4.28);
  EXPECT_EQ(exact_cost(results, "varn"), 11.48);
}

// From the last state only a 1 may follow, so its entry is 2^-C.
TEST(CostRows, ListTheWholePerronVector) {
  const Results results = run_text("channel: {type: runlength, d: 2, k: 199}");
  EXPECT_NEAR(-std::log2(number(row(results, "channel", "eigenvector[199]").exact)),
              number(row(results, "channel", "capacity").exact), 1e-14);
}

TEST(CostRows, CodersSpendTheExactCost) {
  const Results results = run_text(kGolden + R"(
source: {type: markov, transitions: [[0.7, 0.3, 0], [0.1, 0.5, 0.4], [1/pi, 0, 1 - 1/pi]]}
codes:
  - {type: krause, block: 3}
  - {type: csiszar, block: 2, channel: {type: runlength, d: 2, k: 7}}
  - {type: csiszar, label: periodic, block: 2, channel: {type: runlength, d: 1, k: 3},
     source: {type: unifilar, emit: [[0.9, 0.1], [0.5, 0.5]], next: [[1, 1], [0, 0]]}}
  - {type: optimal_prefix, block: 2}
  - {type: cost_huffman, block: 3, finish: 4}
  - {type: varn, source: {type: uniform, alphabet: 10^18}}
  - {type: varn, label: full, exhaustive: true, source: {type: uniform, alphabet: 50},
     channel: {type: memoryless, costs: [5, 1, sqrt(2)]}}
monte_carlo: {letters: 2000, trials: 32}
)");
  for (const char* code :
       {"krause", "csiszar", "periodic", "optimal_prefix", "cost_huffman", "varn", "full"}) {
    for (const char* quantity : {"cost", "excess_cost", "redundancy"}) {
      const Row found = row(results, code, quantity);
      expect_covers(found, found.exact);
      EXPECT_GE(number(found.exact), number(found.lower_bound));
      if (found.upper_bound.empty()) continue;
      EXPECT_LE(number(found.exact), number(found.upper_bound));
    }
  }
}

TEST(CostRows, ArithmeticCodingNearsTheIdeal) {
  const Results results = run_text(kRuns + R"(
source: {type: markov, transitions: [[0.9, 0.1], [0.4, 0.6]]}
codes:
  - {type: arithmetic}
  - {type: arithmetic, label: exact, precision: exact, monte_carlo: {letters: 1000}}
  - {type: arithmetic, label: adaptive, adaptive: true}
monte_carlo: {letters: 20000, trials: 16}
)");
  for (const char* code : {"arithmetic", "exact"}) {
    expect_covers(row(results, code, "excess_cost"), "0");
    const Row delay = row(results, code, "delay");
    EXPECT_GT(number(delay.ci_low), 1);
    EXPECT_LT(number(delay.ci_high), number(delay.upper_bound));
  }
  const Row learning = row(results, "adaptive", "excess_cost");
  EXPECT_NEAR(number(learning.measured) / number(learning.asymptotic), 1, 0.5);
}

TEST(CostRows, OneLetterCostsNothing) {
  const Results results = run_text(kGolden + R"(
source: {type: memoryless, probabilities: [0, 1]}
codes: [{type: varn}, {type: krause}, {type: cost_huffman}, {type: optimal_prefix}, {type: arithmetic}]
monte_carlo: {letters: 100, trials: 2}
)");
  for (const char* code : {"varn", "krause", "cost_huffman", "optimal_prefix"}) {
    EXPECT_EQ(exact_cost(results, code), 0);
  }
  EXPECT_EQ(row(results, "arithmetic", "cost").measured, "0");
}

TEST(CostRows, SurviveALetterOfEnormousCost) {
  const Results results = run_text(R"(
source: {type: uniform, alphabet: 5}
channel: {type: memoryless, costs: [10^100, 1, 1]}
codes: [{type: varn}, {type: varn, label: full, exhaustive: true}, {type: optimal_prefix}]
monte_carlo: {letters: 1000, trials: 8}
)");
  EXPECT_EQ(exact_cost(results, "varn"), 2.4);
  EXPECT_EQ(exact_cost(results, "optimal_prefix"), 2.4);
  expect_covers(row(results, "full", "cost"), "4e99");
}

// Every word but one needs a dear letter. One is enough, after 0, 1, 2, ... cheap ones.
TEST(CostRows, ReachCostsFarApart) {
  const Results results = run_text(kSeven + R"(
channel: {type: memoryless, costs: [1, 10^30]}
digits: 40
codes:
  - {type: optimal_prefix}
  - {type: optimal_prefix, label: further, channel: {type: memoryless, costs: [1, 10^100]}}
  - {type: krause}
  - {type: varn, source: {type: uniform, alphabet: 10^9}}
)");
  EXPECT_THAT(row(results, "optimal_prefix", "cost").exact,
              StartsWith("630000000000000000000000000003.04"));
  EXPECT_EQ(exact_cost(results, "further"), 6.3e99);
  EXPECT_THAT(row(results, "krause", "cost").note, HasSubstr("a word is past the limit"));
  EXPECT_THAT(row(results, "varn", "cost").exact, StartsWith("999999999000000000000499999999.5"));
}

TEST(CostRows, IntervalsScaleWithTheCosts) {
  const Results results = run_text(kSeven + R"(
codes:
  - {type: krause, channel: {type: memoryless, costs: [1, 3]}}
  - {type: krause, label: tiny, channel: {type: memoryless, costs: [1e-12, 3e-12]}}
monte_carlo: {letters: 1000, trials: 8}
)");
  for (const char* quantity : {"cost", "excess_cost"}) {
    const Row tiny = row(results, "tiny", quantity);
    EXPECT_NEAR(number(tiny.ci_high) * 1e12, number(row(results, "krause", quantity).ci_high), 0.2);
    EXPECT_THAT(tiny.note, testing::Not(HasSubstr("agree")));
  }
}

TEST(CostRows, AShortMessagePaysForItsEnding) {
  const Results results = run_text(kSeven + kGolden + R"(
codes: [{type: arithmetic}, {type: arithmetic, label: exact, precision: exact}]
monte_carlo: {letters: 3, trials: 64}
)");
  for (const char* code : {"arithmetic", "exact"}) {
    const Row excess = row(results, code, "excess_cost");
    EXPECT_GT(number(excess.ci_low), 0);
    EXPECT_THAT(excess.note, HasSubstr("ending"));
  }
}

TEST(CostRows, ATimeLimitGivesAGapAndNoExactValue) {
  const Results results = run_text(
      kSeven + kGolden +
      "codes: [{type: optimal_prefix}, {type: optimal_prefix, label: cut, time_limit: 1e-9}]");
  const Row cost = row(results, "cut", "cost");
  EXPECT_EQ(cost.exact, "");
  EXPECT_THAT(cost.note, HasSubstr("time_limit"));
  EXPECT_LT(number(cost.lower_bound), exact_cost(results, "optimal_prefix"));
  EXPECT_GT(number(cost.upper_bound), exact_cost(results, "optimal_prefix"));
  EXPECT_NEAR(number(row(results, "cut", "gap").upper_bound),
              number(cost.upper_bound) - number(cost.lower_bound), 1e-12);
}

TEST(CostRows, SizesPastReachLeaveANote) {
  const Results results = run_text(kSeven + kGolden + R"(
codes:
  - {type: krause, block: 40}
  - {type: optimal_prefix, block: 5}
  - {type: optimal_prefix, label: flows, block: 2, method: flows}
)");
  for (const char* code : {"krause", "optimal_prefix", "flows"}) {
    EXPECT_THAT(row(results, code, "cost").note,
                testing::AllOf(StartsWith("exact"), HasSubstr("limit")));
    EXPECT_NE(row(results, code, "cost").lower_bound, "");
  }
}

TEST(CostRows, BadInputIsRefusedByName) {
  const auto refused = [](const std::string& channel, const std::string& code, const char* cause) {
    EXPECT_THAT(refusal(kSeven + channel + "codes: [{type: " + code + "}]"), HasSubstr(cause));
  };
  refused(kGolden, "varn", "equally likely");
  refused(kRuns, "krause", "memoryless channel");
  refused(kRuns, "optimal_prefix", "memoryless channel");
  refused("channel: {type: memoryless, costs: [1, 2, 3]}\n", "cost_huffman", "two letters");
  refused(kGolden, "optimal_prefix, max_length: 2", "no prefix code has 7 words");
  refused(kGolden, "optimal_prefix, max_cost: 4", "no prefix code has 7 words");
  refused(kRuns, "arithmetic, precision: 6", "too low for this source, which needs 7");
  refused("channel: {type: memoryless, costs: [0, 1]}\n", "krause", "zero-cost cycle");
  refused("channel: {type: memoryless, costs: [1, inf]}\n", "krause", "zero capacity");
  refused("channel: {type: finite_state, costs: [[1, 1], [1, 1]], next: [[0, 1], [1, 1]]}\n",
          "csiszar", "reducible");
}

}  // namespace
}  // namespace redlab
