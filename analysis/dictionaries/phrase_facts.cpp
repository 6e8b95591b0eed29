#include "analysis/dictionaries/phrase_facts.hpp"

#include "core/errors.hpp"

namespace redlab {

PhraseFacts phrase_facts(const Source& source, const SourceFacts& facts,
                         const std::vector<InnerSums>& trees) {
  SteadyState steady = steady_state(source, facts, trees);
  PhraseFacts result;
  result.set_entries(steady.entries);
  result.length = steady.parse.phrase_length;
  result.variance = steady.phrase_variance;
  result.least_information = steady.least_information;
  result.classes = steady.parse.classes;
  result.transitions = std::move(steady.transitions);
  for (State s = 0; s < source.states(); ++s) {
    result.state_length[s] = steady.state_length[s];
    Ball& information = result.state_information[s];
    for (const auto& [end, inner] : trees[s].by_end_state) {
      information.add_product(inner.probability, facts.state_entropy[end]);
      result.inner_nodes[s] += inner.count;
    }
  }
  // Theorem 3.1. Unlike a sum over one class, this covers all classes that tie for the best.
  result.information = facts.entropy * result.length;
  result.parse_state = std::move(steady.parse.law);
  return result;
}

Ball word_probability_floor(const SourceFacts& facts, const std::vector<InnerSums>& trees) {
  std::optional<Ball> least;
  for (const InnerSums& tree : trees) {
    for (const auto& [end, inner] : tree.by_end_state) {
      least = min(least.value_or(inner.least_probability), inner.least_probability);
    }
  }
  return *least * facts.probability.back();
}

std::map<long, Ball> phrase_length_law(const SourceFacts& facts,
                                       const std::vector<InnerSums>& trees,
                                       const Vector& parse_state) {
  const Ball least = word_probability_floor(facts, trees);
  std::map<long, Ball> law;
  for (State s = 0; s < trees.size(); ++s) {
    if (parse_state[s].is_zero()) continue;
    const Vector& survival = trees[s].survival;
    if (survival.empty()) throw OutOfReach("the law is limited to 2 * 10^7 classes of strings");
    for (std::size_t n = 1; n <= survival.size(); ++n) {
      const Ball mass = survival[n - 1] - (n < survival.size() ? survival[n] : Ball());
      if ((least - mass).surely_positive()) continue;
      law[static_cast<long>(n)].add_product(parse_state[s], mass);
    }
  }
  return law;
}

}  // namespace redlab
