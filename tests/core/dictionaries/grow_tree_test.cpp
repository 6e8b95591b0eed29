#include "core/coders/dictionaries/grow_tree.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "core/coders/dictionaries/inner_tree.hpp"
#include "core/coders/dictionaries/word_lists.hpp"
#include "tests/core/dictionaries/samples.hpp"

namespace redlab {
namespace {

using Words = std::vector<Spelling>;

Words words_of(const ParseTree& tree) {
  Words words;
  for (const NodeId id : tree.words()) words.push_back(tree.letters(id));
  return words;
}

// The algorithm as documented, on a list of leaves with rational rewards.
class PlainGrowth {
 public:
  PlainGrowth(const Growth& growth, State start) : growth_(growth), leaves_{{{}, {1, start}}} {}

  Words words() && {
    const GrowthRule& rule = growth_.rule();
    for (bool more = true; more;) {
      std::pair<Rational, std::uint32_t> best;
      for (const auto& leaf : leaves_) best = std::max(best, rank(leaf.second));
      if (!rule.size && best.first * rule.threshold.rational() < 1) break;
      std::map<State, Words> tied;
      for (const auto& [word, leaf] : leaves_) {
        if (rank(leaf) == best) tied[leaf.state].push_back(word);
      }
      more = expand_tied(tied, rule.size ? rule.size->get_si() - std::ssize(leaves_) : 1L << 40);
    }
    Words words;
    for (const auto& leaf : leaves_) words.push_back(leaf.first);
    return words;
  }

 private:
  struct Leaf {
    Rational probability;
    State state;
  };

  [[nodiscard]] std::pair<Rational, std::uint32_t> rank(const Leaf& leaf) const {
    return {leaf.probability * growth_.weight(leaf.state).rational(), growth_.height(leaf.state)};
  }

  bool expand_tied(std::map<State, Words>& tied, long room) {
    const auto gain = [&](State s) { return growth_.gain(s).get_si(); };
    long wanted = 0;
    for (const auto& [s, words] : tied) wanted += gain(s) * std::ssize(words);
    std::map<State, long> taken;
    long left = room;
    for (const auto& [s, words] : tied) {
      taken[s] =
          wanted <= room || gain(s) == 0 ? std::ssize(words) : std::ssize(words) * room / wanted;
      left -= taken[s] * gain(s);
    }
    for (auto& [s, words] : tied) {
      if (taken[s] < std::ssize(words) && gain(s) <= left) {
        ++taken[s];
        left -= gain(s);
      }
      std::ranges::stable_sort(words, {}, &Spelling::size);
      for (long i = 0; i < taken[s]; ++i) expand(words[static_cast<std::size_t>(i)]);
    }
    return wanted <= room;
  }

  void expand(const Spelling& word) {
    const Source& source = growth_.source();
    const Leaf leaf = leaves_.extract(word).mapped();
    for (std::size_t j = 0; j < source.listed_alphabet(); ++j) {
      Spelling longer = word;
      const Letter letter = longer.emplace_back(j);
      const Source::Edge* edge = source.edge(leaf.state, letter);
      if (edge == nullptr && growth_.rule().prune) continue;
      const Rational p = edge == nullptr ? 0 : source.probability(*edge).rational();
      leaves_[longer] = {leaf.probability * p, source.next(leaf.state, letter)};
    }
  }

  const Growth& growth_;
  std::map<Spelling, Leaf> leaves_;
};

TEST(GrowTree, StoresAForcedRunAsOneNode) {
  std::vector<std::vector<Source::Transition>> rows{
      {{0, 1, Rational(1, 2)}, {1, 2, Rational(1, 2)}}};
  for (State s = 1; s < 256; ++s) rows.push_back({{0, (s + 1) % 256, 1}});
  const Source source(2, rows);
  // 2^16 - 1 choices, 2^16 words that end in a run, and the node that closes the list.
  EXPECT_EQ(grow_inner_tree(Growth(source, {.size = 1 << 16, .prune = true}), 0).size(), 1U << 17);
}

TEST(GrowTree, AgreesWithThePlainAlgorithm) {
  samples::Dice dice(1);
  for (int round = 0; round < 600; ++round) {
    const Source source =
        round % 6 == 0 ? samples::source_with_runs(dice) : samples::random_source(dice);
    const Growth growth(source, samples::random_rule(dice, source, 60));
    const State start = dice.below(source.states());
    ASSERT_EQ(words_of(grow_tree(growth, start)), PlainGrowth(growth, start).words()) << round;
  }
}

TEST(GrowTree, FindsATieBetweenIrrationalProbabilities) {
  // q = p^2, so 1 ties with 00, and the shorter goes first.
  const Source source = samples::coin((sqrt(Real(5)) - 1) / 2);
  EXPECT_EQ(words_of(grow_tree(Growth(source, {.size = 4}), 0)),
            (Words{{0, 0}, {0, 1}, {1, 0}, {1, 1}}));
}

TEST(GrowTree, SeparatesRewardsThatDoublesCannot) {
  const Source source = samples::coin(Rational(Rational(1, 2) - fraction(1, power(10, 40))));
  EXPECT_EQ(words_of(grow_tree(Growth(source, {.size = 3}), 0)), (Words{{0}, {1, 0}, {1, 1}}));
}

TEST(WordLists, MergesAsInSavarisExample) {
  const Real stay = Rational(99, 100);
  const Source source = Source::markov({{stay, 1 - stay}, {1 - stay, stay}});
  EXPECT_EQ(words_of(merged_tree(source, {5, 5})), (Words{{0, 0, 0, 0},
                                                          {0, 0, 0, 1},
                                                          {0, 0, 1},
                                                          {0, 1},
                                                          {1, 0},
                                                          {1, 1, 0},
                                                          {1, 1, 1, 0},
                                                          {1, 1, 1, 1}}));
}

TEST(WordLists, WelchGallagerDropsKhodaksLastLetters) {
  // At least 1/4: 0, 1 and 11. All three have an extension below that.
  const Source source = samples::coin(Rational(2, 5));
  EXPECT_EQ(words_of(welch_gallager_tree(source, 4)), (Words{{0}, {1}, {1, 1}}));
}

TEST(WordLists, NamesAStringWithNoWord) {
  const Source fair = samples::coin(Rational(1, 2));
  EXPECT_EQ(find_unparsable(word_tree(fair, {{0}, {1, 0}}))->letters, (Spelling{1, 1}));
  const Source no_two_ones = Source::markov({{Rational(1, 2), Rational(1, 2)}, {1, 0}});
  const ParseTree tree = word_tree(no_two_ones, {{0}, {1, 0}});
  EXPECT_FALSE(find_unparsable(tree));
  EXPECT_FALSE(parses_everything(tree));
}

}  // namespace
}  // namespace redlab
