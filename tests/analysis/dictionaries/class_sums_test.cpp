#include "analysis/dictionaries/class_sums.hpp"

#include <set>

#include "analysis/dictionaries/longest_match.hpp"
#include "analysis/dictionaries/welch_gallager.hpp"
#include "core/coders/dictionaries/grow_tree.hpp"
#include "core/coders/dictionaries/word_lists.hpp"
#include "tests/analysis/dictionaries/agreement.hpp"
#include "tests/core/dictionaries/samples.hpp"

namespace redlab {
namespace {

using samples::agree;

void expect_same_sums(const InnerSums& counted, const InnerSums& listed) {
  ASSERT_EQ(counted.entries, listed.entries);
  ASSERT_TRUE(agree(counted.depth_moment, listed.depth_moment));
  ASSERT_TRUE(agree(counted.likeliest_word, listed.likeliest_word));
  ASSERT_EQ(counted.by_end_state.size(), listed.by_end_state.size());
  for (const auto& [end, inner] : listed.by_end_state) {
    ASSERT_EQ(counted.by_end_state.at(end).count, inner.count);
    ASSERT_TRUE(agree(counted.by_end_state.at(end).probability, inner.probability));
    ASSERT_TRUE(agree(counted.by_end_state.at(end).least_probability, inner.least_probability));
  }
}

void expect_classes_match_tree(const Growth& growth, State start) {
  const SourceFacts facts = letter_facts(growth.source());
  const MoveTable table(growth);
  const InnerSums counted =
      sum_classes(table, cut_classes(table, start, 1'000'000), facts, Detail::full);
  const InnerSums listed = sum_tree(grow_tree(growth, start), facts, Detail::full);
  expect_same_sums(counted, listed);
  expect_same_sums(sum_inner_tree(growth, grow_inner_tree(growth, start), facts, Detail::cutoff),
                   listed);
  ASSERT_EQ(counted.survival.size(), listed.survival.size());
  for (std::size_t n = 0; n < listed.survival.size(); ++n) {
    ASSERT_TRUE(agree(counted.survival[n], listed.survival[n]));
  }
}

TEST(ClassSums, AgreeWithTheExplicitTree) {
  samples::Dice dice(10);
  for (int round = 0; round < 1000 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Source source =
        round % 5 == 0 ? samples::source_with_runs(dice) : samples::random_source(dice, 4, 4);
    const Growth growth(source, samples::random_rule(dice, source, round % 2 == 0 ? 30 : 1500));
    expect_classes_match_tree(growth, dice.below(source.states()));
  }
}

TEST(ClassSums, AgreeWithTheExplicitTreeOnIrrationalAndSkewedSources) {
  for (const Real& p : {1 / Real::pi(), (sqrt(Real(5)) - 1) / 2, Real(Rational(1, 100'000))}) {
    const Source source = samples::coin(p);
    for (const int size : {2, 3, 4, 77, 1000})
      expect_classes_match_tree(Growth(source, {.size = size}), 0);
  }
}

void expect_same_facts(const PhraseFacts& x, const PhraseFacts& y) {
  ASSERT_EQ(x.entries, y.entries);
  ASSERT_TRUE(agree(x.length, y.length));
  ASSERT_TRUE(agree(x.variance, y.variance));
  ASSERT_TRUE(agree(x.information, y.information));
  ASSERT_TRUE(agree(*x.least_information, *y.least_information));
  for (std::size_t s = 0; s < x.parse_state.size(); ++s) {
    ASSERT_TRUE(agree(x.parse_state[s], y.parse_state[s]));
  }
}

TEST(PhraseFacts, FromInnerNodesAgreeWithThoseFromWords) {
  samples::Dice dice(11);
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const AnalysedSource source(samples::random_source(dice));
    const Dictionary trees =
        grow_dictionary(Growth(source.source(), samples::random_rule(dice, source.source(), 60)));
    std::vector<InnerSums> sums;
    for (const ParseTree& tree : trees)
      sums.push_back(sum_tree(tree, source.facts(), Detail::full));
    const PhraseFacts inner = phrase_facts(source.source(), source.facts(), sums);
    const PhraseFacts words = longest_match_law(trees, source.facts()).facts;
    expect_same_facts(inner, words);
    for (const auto& [s, x] : words.state_information)
      EXPECT_TRUE(agree(inner.state_information.at(s), x));
    const auto law = phrase_length_law(source.facts(), sums, inner.parse_state);
    ASSERT_EQ(law.size(), words.length_law.size());
    for (const auto& [n, x] : words.length_law) EXPECT_TRUE(agree(law.at(n), x));
  }
}

TEST(LongestMatch, ConservesEntropyWithAnyWords) {
  samples::Dice dice(12);
  for (int round = 0; round < 200; ++round) {
    const AnalysedSource source(samples::random_source(dice));
    std::set<Spelling> words;
    for (std::size_t j = 0; j < source.source().listed_alphabet(); ++j) {
      words.insert({static_cast<Letter>(j)});
      words.insert(samples::random_letters(dice, source.source(), 0, 1 + dice.below(6)));
    }
    const Dictionary trees =
        from_every_state(word_tree(source.source(), {words.begin(), words.end()}));
    const PhraseFacts facts = longest_match_law(trees, source.facts()).facts;
    ASSERT_TRUE(agree(facts.information, source.facts().entropy * facts.length)) << round;
  }
}

TEST(WelchGallager, ByClassesAgreesWithLongestMatch) {
  samples::Dice dice(13);
  for (int round = 0; round < 100 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const AnalysedSource source(samples::random_source(dice, 1, 4));
    const Real threshold =
        (1 + dice.below(round % 2 == 0 ? 4 : 40)) / source.source().probabilities().back();
    const Dictionary trees{welch_gallager_tree(source.source(), threshold)};
    expect_same_facts(welch_gallager_facts(source, threshold),
                      longest_match_law(trees, source.facts()).facts);
  }
}

}  // namespace
}  // namespace redlab
