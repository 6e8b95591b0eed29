// The measured column of a variable-to-fixed code.
#include <algorithm>

#include "core/coders/dictionaries/phrase_trial.hpp"
#include "experiments/families/dictionaries/phrase_code.hpp"

namespace redlab::dictionaries {
namespace {

constexpr double kFewestSightings = 10;

enum Slot : std::uint8_t { kPhrases, kLetters, kSquares, kInformation, kFirstState };

Totals totals_of(const PhraseTally& tally) {
  Totals totals{tally.phrases, tally.letters, tally.squared_lengths, tally.information};
  if (tally.end_states.size() <= kMaxListedStates) {
    totals.insert(totals.end(), tally.end_states.begin(), tally.end_states.end());
  }
  return totals;
}

// The class with the longest phrases in a pilot run (Savari 1996, 2.11). A later class must win by
// four standard errors, so that of equal ones the first is taken.
std::vector<State> best_class(const std::vector<std::vector<State>>& classes,
                              const PhraseCoder& coder, const Source& source,
                              const Sampler& sampler, const Simulation& simulation) {
  RandomStream random = simulation.side_stream();
  const std::uint64_t letters = std::max<std::uint64_t>(simulation.letters(), 1 << 16);
  std::vector<State> best;
  double best_length = 0;
  double best_noise = 0;
  for (const auto& members : classes) {
    const TrialPlan plan{members.front(), letters / 32, letters};
    const PhraseTally tally = run_trial(coder, source, sampler, plan, random);
    const double length = tally.letters / tally.phrases;
    const double noise =
        std::max(0.0, tally.squared_lengths / tally.phrases - length * length) / tally.phrases;
    if (!best.empty() && length - best_length <= 4 * std::sqrt(noise + best_noise)) continue;
    best = members;
    best_length = length;
    best_noise = noise;
  }
  return best;
}

void write_estimates(const Simulation& simulation, const std::vector<Totals>& trials,
                     const Integer& entries, Measurements& out) {
  const double code_length = log2(Real(entries)).to_double();
  const auto whole_bits = static_cast<double>(ceil_log2(entries));
  const auto set = [&](const Key& key, const std::function<double(const Totals&)>& statistic) {
    out.set(key, simulation.estimate(trials, statistic));
  };
  const auto surplus = [&](const Totals& t) { return code_length * t[kPhrases] - t[kInformation]; };
  if (bit_length(entries) <= 53) out.set("entries", entries.get_d());
  out.set("code_length", code_length);
  set("phrase_length", [](const Totals& t) { return t[kLetters] / t[kPhrases]; });
  set("phrase_variance", [](const Totals& t) {
    return t[kSquares] / t[kPhrases] - std::pow(t[kLetters] / t[kPhrases], 2);
  });
  set("phrase_information", [](const Totals& t) { return t[kInformation] / t[kPhrases]; });
  set("rate", [&](const Totals& t) { return code_length * t[kPhrases] / t[kLetters]; });
  set("whole_bit_rate", [&](const Totals& t) { return whole_bits * t[kPhrases] / t[kLetters]; });
  set("excess", [&](const Totals& t) { return surplus(t) / t[kPhrases]; });
  set("redundancy", [&](const Totals& t) { return surplus(t) / t[kLetters]; });
  if (trials.front().size() == kFirstState + 1) return out.set({"parse_state", 0}, 1.0);
  for (std::size_t s = 0; kFirstState + s < trials.front().size(); ++s) {
    set({"parse_state", s}, [&](const Totals& t) { return t[kFirstState + s] / t[kPhrases]; });
  }
}

}  // namespace

void PhraseCode::measure(const Simulation& simulation, Measurements& out) {
  const std::unique_ptr<PhraseCoder> code = coder();
  if (source().sample) {
    const auto trial = [&](RandomStream&) { return totals_of(run_on_sample(*code, source())); };
    return write_estimates(simulation, simulation.run(trial), code->entries(), out);
  }
  const Sampler sampler(source());
  std::vector<double> start_law = analysed().rough_stationary();
  if (const auto classes = closed_classes(code->parse_graph()); classes.size() > 1) {
    std::vector<double> within(start_law.size());
    for (const State s : best_class(classes, *code, source(), sampler, simulation)) {
      within[s] = std::max(start_law[s], 1e-300);
    }
    start_law = std::move(within);
    out.note_all("measured in the class of parsing points that did best in a pilot run");
  }
  const bool independent = source().states() == 1 && !looks_ahead();
  const std::uint64_t warm_up = independent ? 0 : 1024 + simulation.letters() / 32;
  const auto trials = simulation.run([&](RandomStream& random) {
    const TrialPlan plan{static_cast<State>(random.choose(start_law)), warm_up,
                         simulation.letters(),
                         [&](std::uint64_t letters) { simulation.advance(letters); }};
    return totals_of(run_trial(*code, source(), sampler, plan, random));
  });
  write_estimates(simulation, trials, code->entries(), out);

  const double letters =
      static_cast<double>(simulation.letters()) * static_cast<double>(trials.size());
  if (source().probabilities().back().to_double() * letters < kFewestSightings) {
    out.note_all("some letters are too rare to be seen, so the interval may be too narrow");
  }
}

}  // namespace redlab::dictionaries
