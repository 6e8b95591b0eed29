// The sources with a finite alphabet, and their rows.
#include "experiments/catalogue/catalogue.hpp"
#include "experiments/families/sources/readers.hpp"

namespace redlab {
namespace {

class SourceRows final : public Subject {
 public:
  explicit SourceRows(const AnalysedSource& source) : source_(source) {}

  [[nodiscard]] long extra_bits() const override { return source_.cancellation_bits(); }

  void exact(Answers& out) override {
    const SourceFacts& facts = source_.facts();
    const Ball bit = ln2();
    out.set("entropy", source_.has_entropy() ? facts.entropy / bit : 0);
    out.set("varentropy", source_.has_entropy() ? facts.varentropy / square(bit) : 0);
    if (source_.source().states() <= kMaxListedStates) {
      for (State s = 0; s < source_.source().states(); ++s) {
        out.set({"stationary", s}, facts.stationary[s]);
        out.set({"relative_reward", s}, facts.relative_reward[s] / bit);
      }
    }
    const std::optional<Lattice>& lattice = source_.lattice();
    out.set("lattice_span", lattice ? lattice->span.ball() / bit : 0);
    if (!source_.source().is_rational()) {
      out.note("lattice_span", "decided numerically, as a probability is irrational");
    }
  }

 private:
  const AnalysedSource& source_;
};

Entry source_entry(std::string name, std::string summary, std::vector<Parameter> parameters,
                   Source (*read)(const Value&)) {
  return {
      .section = Section::source,
      .name = std::move(name),
      .summary = std::move(summary),
      .parameters = std::move(parameters),
      .quantities = {{"entropy", "bits/letter", "the entropy rate"},
                     {"varentropy", "bits^2/letter",
                      "the variance of self-information, per letter"},
                     {"stationary[s]", "", "the stationary law, for up to 64 states"},
                     {"relative_reward[s]", "bits", "W of Savari 1996; 0 for state 0"},
                     {"lattice_span", "bits", "the period of self-information; 0 if none"}},
      .build =
          [read](const Value& value, Setting& setting) {
            setting.source = std::make_shared<const AnalysedSource>(read(value));
          },
      .make = [](const Value&,
                 const Setting& setting) { return std::make_unique<SourceRows>(*setting.source); }};
}

}  // namespace

void add_sources(Catalogue& all) {
  using namespace sources;
  const Parameter order{"order", "how many earlier letters the fitted model remembers", "0"};
  all.push_back(source_entry(
      "memoryless", "Independent letters.",
      {{"probabilities", "of each letter; a sum within 1e-9 of 1 is normalised", "from weights"},
       {"weights", "in place of probabilities, to be normalised", "none"}},
      read_memoryless));
  all.push_back(source_entry("uniform", "Equally likely letters.",
                             {{"alphabet", "the number of letters; may be huge"}}, read_uniform));
  all.push_back(source_entry("markov", "A chain whose state is the previous letter.",
                             {{"transitions", "row s is the law of the letter after s"},
                              {"initial", "the law of the first letter", "stationary"}},
                             read_markov));
  all.push_back(source_entry("unifilar",
                             "The state and the letter fix the next state (Savari 1996, 1.1).",
                             {{"emit", "emit[state][letter]: probabilities"},
                              {"next", "next[state][letter]: states, from 0"},
                              {"start", "the first state", "0"}},
                             read_unifilar));
  all.push_back(source_entry(
      "file", "A model fitted to a file, whose bytes are also what the coders are run on.",
      {{"path", "relative to the config; the letters are the bytes that occur"}, order},
      read_bytes));
  all.push_back(source_entry(
      "sequence", "A model fitted to given letters, which are also what the coders are run on.",
      {{"letters", "a list of integers, a string of digits, or any other string of characters"},
       {"alphabet", "the number of letters", "as many as needed"},
       order},
      read_sequence));
}

}  // namespace redlab
