#include "analysis/dictionaries/steady_state.hpp"

#include <algorithm>

namespace redlab {
namespace {

// Words are the root and the children of inner nodes, less the inner nodes. Counting them the same
// way tells exactly which transitions are zero.
std::vector<std::pair<State, Ball>> word_endings(const Source& source, const SourceFacts& facts,
                                                 State start, const InnerSums& sums) {
  std::vector<Integer> count(source.states());
  Vector probability(source.states());
  count[start] = 1;
  probability[start] = 1;
  for (const auto& [state, inner] : sums.by_end_state) {
    count[state] -= inner.count;
    probability[state] -= inner.probability;
    const Integer strings = inner.count * source.copies();
    for (const Source::Edge& e : source.edges(state)) count[e.next] += strings;
    for (const auto& [next, p] : facts.chain[state]) {
      probability[next].add_product(inner.probability, p);
    }
  }
  std::vector<std::pair<State, Ball>> row;
  for (State r = 0; r < source.states(); ++r) {
    if (count[r] != 0) row.emplace_back(r, std::move(probability[r]));
  }
  return row;
}

}  // namespace

ParseLaw best_parse_law(const Chain& parse_chain, const Vector& state_length) {
  const auto classes = closed_classes(graph_of(parse_chain));
  ParseLaw best;
  for (const auto& members : classes) {
    Vector law = stationary_law(parse_chain, members);
    const Ball length = dot(law, state_length);
    if (best.law.empty() || (length - best.phrase_length).surely_positive()) {
      best = {std::move(law), members, length, classes.size()};
    } else {
      best.phrase_length = max(best.phrase_length, length);
    }
  }
  return best;
}

SteadyState steady_state(const Source& source, const SourceFacts& facts,
                         const std::vector<InnerSums>& trees) {
  SteadyState steady;
  Chain& chain = steady.transitions;
  Vector mean_square;
  for (State s = 0; s < source.states(); ++s) {
    chain.push_back(word_endings(source, facts, s, trees[s]));
    Ball& length = steady.state_length.emplace_back();
    for (const auto& ending : trees[s].by_end_state) length += ending.second.probability;
    // Drmota and Szpankowski 2017, Lemma 4.2.
    mean_square.push_back(2 * trees[s].depth_moment + length);
    steady.entries = std::max(steady.entries, trees[s].entries);
  }
  steady.parse = best_parse_law(chain, steady.state_length);
  steady.phrase_variance = dot(steady.parse.law, mean_square) - square(steady.parse.phrase_length);
  Ball likeliest;
  for (const State s : steady.parse.members) likeliest = max(likeliest, trees[s].likeliest_word);
  steady.least_information = -log(likeliest);
  return steady;
}

}  // namespace redlab
