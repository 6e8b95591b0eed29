#include "analysis/dictionaries/best_trees.hpp"
#include "analysis/dictionaries/greedy_weights.hpp"
#include "analysis/dictionaries/longest_match.hpp"
#include "analysis/dictionaries/run_dictionary.hpp"
#include "core/coders/dictionaries/word_lists.hpp"
#include "tests/analysis/dictionaries/agreement.hpp"
#include "tests/core/dictionaries/samples.hpp"

namespace redlab {
namespace {

using samples::agree;

// Every complete tree with so many more inner nodes, each once: nodes are expanded by rising id.
void all_trees(const ParseTree& tree, NodeId from, unsigned more, std::vector<ParseTree>& found) {
  if (more == 0) return found.push_back(tree);
  for (NodeId id = from; id < tree.size(); ++id) {
    ParseTree larger = tree;
    larger.expand(id, false);
    all_trees(larger, id + 1, more - 1, found);
  }
}

std::vector<InnerSums> sums_of(const std::vector<ParseTree>& trees, const SourceFacts& facts) {
  std::vector<InnerSums> sums;
  for (const ParseTree& tree : trees) sums.push_back(sum_tree(tree, facts, Detail::basic));
  return sums;
}

TEST(BestPolicy, AgreesWithTryingEveryPolicy) {
  samples::Dice dice(14);
  for (int round = 0; round < 60; ++round) {
    const AnalysedSource analysed(samples::random_source(dice));
    const Source& source = analysed.source();
    const SourceFacts& facts = analysed.facts();
    const unsigned nodes = 1 + dice.below(source.states() < 3 && source.alphabet() == 2 ? 5 : 3);
    std::vector<std::vector<InnerSums>> choices;
    std::size_t policies = 1;
    for (State s = 0; s < source.states(); ++s) {
      std::vector<ParseTree> trees;
      all_trees(ParseTree(source, s), 0, nodes, trees);
      policies *= choices.emplace_back(sums_of(trees, facts)).size();
    }
    Ball longest;
    for (std::size_t i = 0; i < policies; ++i) {
      std::vector<InnerSums> policy;
      for (std::size_t rest = i; const auto& trees : choices) {
        policy.push_back(trees[rest % trees.size()]);
        rest /= trees.size();
      }
      longest = max(longest, steady_state(source, facts, policy).parse.phrase_length);
    }
    const BestPolicy best = best_policy(analysed, 1 + nodes * (source.alphabet() - 1));
    ASSERT_TRUE(best.settled) << round;
    ASSERT_TRUE(
        agree(steady_state(source, facts, sums_of(best.trees, facts)).parse.phrase_length, longest))
        << round;
    ASSERT_TRUE(agree(Ball(best.most_length), longest)) << round;
  }
}

// The part of the asymptotic excess that depends on the weights.
double objective(const SourceFacts& facts, const Growth& growth,
                 const std::vector<double>& weights) {
  double price = 0;
  double yield = 0;
  for (State s = 0; s < weights.size(); ++s) {
    price += facts.stationary[s].to_double() * growth.gain(s).get_d() * weights[s];
    yield += (facts.stationary[s] * facts.state_entropy[s] / facts.entropy).to_double() *
             std::log(weights[s]);
  }
  return std::log(price) - yield;
}

TEST(OptimalWeights, AreGreedyAndNoGreedyNeighbourIsBetter) {
  samples::Dice dice(15);
  int bound = 0;
  for (int round = 0; round < 120; ++round) {
    SCOPED_TRACE(round);
    const auto analysed = std::make_shared<const AnalysedSource>(samples::random_source(dice, 5));
    const Source& source = analysed->source();
    GrowthRule rule{.size = 100, .prune = round % 2 == 0};
    rule.weights = optimal_weights(analysed, Growth(source, rule));
    const Growth growth(source, rule);
    bound += growth.is_free(0) ? 1 : 0;
    std::vector<double> best;
    for (const Real& w : rule.weights) best.push_back(w.to_double());
    for (int attempt = 0; attempt < 40; ++attempt) {
      std::vector<double> near = best;
      for (double& w : near) w *= 1 + 0.001 * dice.below(2);
      for (State pass = 0; pass < source.states() * source.states(); ++pass) {
        const State s = pass % source.states();
        for (const Source::Edge& e : source.edges(s)) {
          near[s] = std::max(near[s], source.probability(e).to_double() * near[e.next]);
        }
      }
      ASSERT_GE(objective(analysed->facts(), growth, near),
                objective(analysed->facts(), growth, best) - 1e-13);
    }
  }
  EXPECT_GT(bound, 20) << "too few cases in which a constraint binds";
}

TEST(RunDictionary, AgreesWithLongestMatchAndFindsTheBestRun) {
  for (const Rational& p : {Rational(1, 2), Rational(7, 10), Rational(17, 20), Rational(99, 100)}) {
    const AnalysedSource source(samples::coin(p));
    std::pair<double, std::size_t> best;
    for (std::size_t run = 2; run < 25; ++run) {
      const Dictionary trees{word_tree(source.source(), {{0}, Spelling(run, 0), {1}})};
      const MatchLaw law = longest_match_law(trees, source.facts());
      const RunDictionary formula = run_dictionary(Ball(p), run);
      EXPECT_TRUE(agree(formula.phrase_length, law.facts.length));
      EXPECT_TRUE(agree(formula.share[0], law.words[0].probability));
      EXPECT_TRUE(agree(formula.share[2], law.words[1].probability));
      EXPECT_TRUE(agree(formula.share[1], law.words[2].probability));
      best = std::max(best, {law.facts.length.to_double(), run});
    }
    EXPECT_EQ(best_run(p), best.second);
  }
  EXPECT_TRUE(agree(run_optimal_until(2), (sqrt(Ball(5)) - 1) / 2));
}

}  // namespace
}  // namespace redlab
