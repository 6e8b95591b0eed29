#include "analysis/markov/source_analysis.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace redlab {
namespace {

// The mean of f(edge) over the next letter, from each state.
template <class Function>
Vector letter_means(const Source& source, const SourceFacts& facts, Function f) {
  Vector means(source.states());
  for (State s = 0; s < source.states(); ++s) {
    for (const Source::Edge& e : source.edges(s)) {
      means[s].add_product(facts.probability[e.value], f(s, e));
    }
    means[s] *= Ball(source.copies());
  }
  return means;
}

SourceFacts work_out(const Source& source, const std::vector<State>& recurrent) {
  SourceFacts facts = letter_facts(source);
  const auto information = [&](State, const Source::Edge& e) { return facts.information[e.value]; };
  facts.stationary = stationary_law(facts.chain, recurrent);
  facts.state_entropy = letter_means(source, facts, information);
  facts.entropy = dot(facts.stationary, facts.state_entropy);
  facts.second_moment =
      dot(facts.stationary,
          letter_means(source, facts, [&](State s, auto& e) { return square(information(s, e)); }));

  Vector surplus = facts.state_entropy;
  for (Ball& x : surplus) x -= facts.entropy;
  const State busiest = *std::ranges::max_element(
      recurrent, {}, [&](State s) { return facts.stationary[s].to_double(); });
  Vector& w = facts.relative_reward = reward_until(facts.chain, surplus, busiest);
  const Ball origin = w[0];
  for (Ball& x : w) x -= origin;
  w[0] = 0;

  // The steps of the martingale (C.3) are uncorrelated, so their variances add.
  facts.varentropy = dot(facts.stationary, letter_means(source, facts, [&](State s, auto& e) {
                           return square(information(s, e) - facts.entropy + w[e.next] - w[s]);
                         }));
  if (source.probabilities().size() == 1) facts.varentropy = 0;
  return facts;
}

}  // namespace

SourceFacts letter_facts(const Source& source) {
  SourceFacts facts{{}, {}, Chain(source.states())};
  for (const Real& p : source.probabilities()) {
    facts.probability.push_back(p.ball());
    facts.information.push_back(-log(facts.probability.back()));
    const Ball& information = facts.information.back();
    facts.rough_information.push_back(information.accurate_bits() > 60 ? information.to_double()
                                                                       : -log(p).to_double());
  }
  for (State s = 0; s < source.states(); ++s) {
    std::map<State, Ball> row;
    for (const Source::Edge& e : source.edges(s)) row[e.next] += facts.probability[e.value];
    if (row.size() == 1) row.begin()->second = 1;
    facts.chain[s].assign(row.begin(), row.end());
  }
  return facts;
}

const std::vector<State>& AnalysedSource::recurrent() const {
  if (classes_.size() > 1) throw OutOfReach("the source has several recurrent classes");
  return classes_.front();
}

bool AnalysedSource::has_entropy() const {
  return source_.copies() > 1 ||
         std::ranges::any_of(recurrent(), [this](State s) { return source_.edges(s).size() > 1; });
}

const SourceFacts& AnalysedSource::facts() const {
  const std::lock_guard lock(mutex_);
  auto known = facts_.find(Precision::bits());
  if (known == facts_.end()) {
    known = facts_.emplace(Precision::bits(), work_out(source_, recurrent())).first;
  }
  return known->second;
}

const std::optional<Lattice>& AnalysedSource::lattice() const {
  const std::vector<State>& states = recurrent();
  std::call_once(lattice_found_, [&] { lattice_ = find_lattice(source_, states); });
  return lattice_;
}

std::vector<double> AnalysedSource::rough_stationary() const {
  const Precision precision(128);
  std::vector<double> law;
  for (const Ball& x : stationary_law(letter_facts(source_).chain, recurrent())) {
    law.push_back(x.to_double());
  }
  return law;
}

long AnalysedSource::cancellation_bits() const {
  return 2 * std::max(0L, -source_.probabilities().back().accurate_ball(16).magnitude_bits());
}

}  // namespace redlab
