#include <gmock/gmock.h>

#include "tests/support/run.hpp"

namespace redlab {
namespace {

using testing::HasSubstr;

std::string recurrence(const std::string& keys) { return "recurrences:\n  - {" + keys + "}\n"; }

std::string code(const std::string& probabilities, const std::string& keys) {
  return "source: {type: memoryless, probabilities: [" + probabilities + "]}\ncodes: [{" + keys +
         "}]\nmonte_carlo: {letters: 20000, trials: 8, seed: 1, confidence: 0.9999}\n";
}

void expect_covered(const Row& found) {
  EXPECT_LE(number(found.ci_low), number(found.exact)) << found.quantity;
  EXPECT_GE(number(found.ci_high), number(found.exact)) << found.quantity;
}

TEST(RecurrenceEntry, GivesWholeNumbersAndFractions) {
  const Results sorted = run_text(recurrence(
      "equation: T(n) = T(floor(n/2)) + T(ceil(n/2)) + n - 1, initial: {1: 0}, n: 10^30"));
  // n ceil(log2 n) - 2^ceil(log2 n) + 1
  EXPECT_EQ(row(sorted, "recurrence", "value").exact, "98732349399771770598503296794625");
  EXPECT_EQ(row(sorted, "recurrence", "case").exact, "2");
  EXPECT_EQ(row(sorted, "recurrence", "small_growth").asymptotic, "1");
  const Results thirds = run_text(recurrence(
      "equation: T(n) = T(n/2)/3 + 1, initial: {1: 0}, n: 8, with: [numerator, denominator]"));
  EXPECT_EQ(row(thirds, "recurrence", "numerator").exact, "13");
  EXPECT_EQ(row(thirds, "recurrence", "denominator").exact, "9");
}

TEST(RecurrenceEntry, AConstantSolutionHasNoJumps) {
  const auto small_growth = [](const std::string& initial) {
    const std::string keys = "equation: T(n) = T(floor(n/2)), n: 1000, initial: " + initial;
    return row(run_text(recurrence(keys)), "recurrence", "small_growth").asymptotic;
  };
  EXPECT_EQ(small_growth("{1: 7}"), "1");
  EXPECT_EQ(small_growth("{2: 7, 3: 8}"), "0");
}

TEST(RecurrenceEntry, PlacesFaults) {
  EXPECT_THAT(refusal(recurrence("equation: T(n) = T(floor(n/2)) + x, initial: {1: 1}, n: 5")),
              HasSubstr(":2:39: "));
  EXPECT_THAT(refusal(recurrence("equation: T(n) = T(ceil(n/2)), initial: {0: 1}, n: 10^50")),
              HasSubstr("at n = 1 the recurrence does not shrink"));
  EXPECT_THAT(refusal(recurrence("equation: T(n) = T(ceil(n/2)), initial: {}, n: 5")),
              HasSubstr("initial values"));
}

TEST(BonceletEntry, ThreeAnswersAgree) {
  const Results results = run_text(code("0.2, 0.3, 0.5", "type: boncelet, size: 2^70"));
  const Row length = row(results, "boncelet", "phrase_length");
  expect_covered(length);
  expect_covered(row(results, "boncelet", "phrase_variance"));
  EXPECT_NEAR(number(length.asymptotic), number(length.exact), 0.002);
  EXPECT_THAT(refusal(code("0.2, 0.3, 0.5", "type: boncelet, size: 2")), HasSubstr("3 letters"));
}

TEST(KhodakVvEntry, MeasuresWithAndWithoutADecoder) {
  const Results decoded = run_text(code("2/3, 1/3", "type: khodak_vv, epsilon: 0.9"));
  const Results parsed =
      run_text(code("1/7, 2/7, 4/7", "type: khodak_vv, construction: signed, denominator: 5"));
  for (const char* quantity : {"phrase_length", "excess", "good_probability"}) {
    expect_covered(row(decoded, "khodak_vv", quantity));
    expect_covered(row(parsed, "khodak_vv", quantity));
  }
  EXPECT_THAT(row(decoded, "khodak_vv", "excess").note, testing::Not(HasSubstr("not decoded")));
  EXPECT_THAT(row(parsed, "khodak_vv", "excess").note, HasSubstr("not decoded"));
}

TEST(KhodakVvEntry, ReachesThreeUnrelatedLetters) {
  const Results results = run_text(code("0.2, 0.3, 0.5", "type: khodak_vv, epsilon: 0.4"));
  const Row length = row(results, "khodak_vv", "phrase_length");
  EXPECT_EQ(length.exact, "1.79e+5");
  expect_covered(length);
  EXPECT_THAT(length.note, testing::Not(HasSubstr("not decoded")));
}

TEST(KhodakVvEntry, StopsExample61ByLengthOrByWord) {
  const auto length = [](const std::string& probabilities, const std::string& stop) {
    const std::string keys = "type: khodak_vv, epsilon: 0.4, stop: " + stop;
    return row(run_text(code(probabilities, keys)), "khodak_vv", "phrase_length");
  };
  EXPECT_EQ(length("2/3, 1/3", "length").exact, "2189.0060865368723385");
  EXPECT_EQ(length("2/3, 1/3", "word").exact, "2181.5733253531712454");
  EXPECT_THAT(length("0.7, 0.3", "word").note, HasSubstr("order of the words"));
}

TEST(KhodakVvEntry, PowersOfTwoLoseNothing) {
  for (const char* probabilities : {"1/2, 1/4, 0, 1/4", "1"}) {
    const Results results = run_text(code(probabilities, "type: khodak_vv, epsilon: 0.1"));
    EXPECT_EQ(row(results, "khodak_vv", "redundancy").exact, "0");
    EXPECT_EQ(row(results, "khodak_vv", "redundancy").measured, "0");
  }
  EXPECT_THAT(refusal(code("1", "type: khodak_vv, epsilon: 1")), HasSubstr("below 1"));
  EXPECT_THAT(refusal(code("1", "type: khodak_vv, denominator: 5")), HasSubstr("signed"));
}

}  // namespace
}  // namespace redlab
