#include "analysis/dictionaries/welch_gallager.hpp"

#include "analysis/dictionaries/grown_sums.hpp"

namespace redlab {
namespace {

// Below a threshold of 1 there are no inner nodes, and the one word is empty.
InnerSums khodak_sums(const AnalysedSource& source, const Real& threshold) {
  if (compare(threshold, 1) < 0) return {.by_end_state = {{0, {}}}};
  const Growth growth(source.source(), {.threshold = threshold, .prune = true});
  const std::size_t values = source.source().probabilities().size();
  return GrownSums(growth, values * (values + 1) / 2).sums(source.facts(), Detail::basic).front();
}

const InnerSums::Ending& inner(const InnerSums& sums) { return sums.by_end_state.at(0); }

}  // namespace

PhraseFacts welch_gallager_facts(const AnalysedSource& source, const Real& threshold) {
  const SourceFacts& facts = source.facts();
  const std::vector<Real>& values = source.source().probabilities();
  const auto count = static_cast<State>(values.size());
  const Integer strings = inner(khodak_sums(source, threshold)).count;
  Vector mass(count);  // of all letters with each probability
  for (const Source::Edge& e : source.source().edges(0)) {
    mass[e.value].add_product(facts.probability[e.value], Ball(source.source().copies()));
  }
  std::vector<InnerSums> after;
  Vector lengths;
  Vector squares;
  for (const Real& p : values) {
    const InnerSums& sums = after.emplace_back(khodak_sums(source, threshold * p));
    lengths.push_back(inner(sums).probability);
    squares.push_back(2 * sums.depth_moment + lengths.back());
  }
  Chain chain(count);
  for (State j = 0; j < count; ++j) {
    for (State k = 0; k <= j; ++k) {
      const Ball both = inner(khodak_sums(source, threshold * values[j] * values[k])).probability;
      chain[j].emplace_back(k, mass[k] * (lengths[j] - both));
      if (k < j) chain[k].emplace_back(j, mass[j] * (lengths[k] - both));
    }
  }
  const ParseLaw parse = best_parse_law(chain, lengths);

  PhraseFacts result;
  result.set_entries(strings - inner(after.back()).count);
  result.length = parse.phrase_length;
  result.variance = count == 1 ? Ball() : dot(parse.law, squares) - square(result.length);
  result.information = facts.entropy * result.length;
  result.least_information = -log(after.back().likeliest_word);
  result.parse_state = {1};
  return result;
}

}  // namespace redlab
