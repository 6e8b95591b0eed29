// digital_search_tree, codeword_sum and empirical_entropy.
#include "analysis/universal/limit_bounds.hpp"
#include "analysis/universal/search_tree.hpp"
#include "core/coders/universal/memory_share.hpp"
#include "experiments/catalogue/reach.hpp"
#include "experiments/families/universal/texts.hpp"

namespace redlab::universal {
namespace {

constexpr long kMaxCountBits = 4096;

Integer read_count(const Value& value) {
  Integer count = value.size(1);
  if (ceil_log2(count) > kMaxCountBits) past_reach(value, "2^4096");
  return count;
}

class SearchTree final : public TextSubject {
 public:
  SearchTree(const Setting& setting, Integer phrases)
      : TextSubject(setting), phrases_(std::move(phrases)) {}

  void exact(Answers& out) override { write(mean_letters(source(), phrases_), out); }
  void asymptotic(Answers& out) override {
    write(SearchTreeLimit(analysed()).letters(phrases_), out);
  }

  void measure(const Simulation& simulation, Measurements& out) override {
    if (phrases_ > 10'000'000) throw OutOfReach("simulation is limited to 1e7 phrases");
    const IncrementalCoder coder(source(), Rule::lz78);
    const TextSource drawer = texts();
    const std::size_t phrases = phrases_.get_ui();
    const auto trial = [&](RandomStream& random) {
      DrawnText text = drawer.draw(1, random);
      for (std::size_t letters = 16 * phrases;; letters *= 2) {
        const MemoryShare share(letters, coder.memory(letters));
        if (!source().sample) drawer.extend(text, letters, random);
        const Encoding encoding = coder.round_trip(text.letters, 0);
        if (encoding.ends.size() >= phrases + (encoding.last_is_whole ? 0 : 1)) {
          return Totals{1, static_cast<double>(phrases),
                        static_cast<double>(encoding.ends[phrases - 1])};
        }
        if (source().sample) throw OutOfReach("the letters have fewer phrases");
      }
    };
    const TrialRows rows(simulation, simulation.run(trial), out);
    rows.ratio("letters", kLetters, kTrials);
    rows.ratio("phrase_length", kLetters, kPhrases);
  }

 private:
  void write(const Ball& letters, Answers& out) const {
    out.set("letters", letters);
    out.set("phrase_length", letters / Ball(phrases_));
  }

  Integer phrases_;
};

// The sum of ceil(x + log2 i) for i from 1 to k.
class CodewordSum final : public Subject {
 public:
  CodewordSum(Integer terms, Real offset) : terms_(std::move(terms)), offset_(std::move(offset)) {}

  // Term i is above b if i > 2^(b - x).
  void exact(Answers& out) override {
    const Integer whole = floor(offset_);
    const Real unit = pow(2, Real(whole) - offset_);
    Integer sum = whole * terms_;
    for (Integer scale = 1;; scale *= 2) {
      const Integer within = floor(unit * Real(scale));
      if (within >= terms_) break;
      sum += terms_ - within;
    }
    out.set("total_length", sum);
  }

  void asymptotic(Answers& out) override {
    const Integer z = floor(offset_ + log2(Real(terms_)));
    out.set("total_length", Real(Integer(terms_ * (z + 1))) - 2 * pow(2, Real(z) - offset_));
  }

  void bounds(Answers& /*lower*/, Answers& upper) override {
    const Ball k(terms_);
    upper.set("total_length", k * (log_two(k / ln2()) + offset_.ball() - 1 / ln2()));
    upper.note("total_length", "holds up to a term of order ln k");
  }

 private:
  Integer terms_;
  Real offset_;
};

class EmpiricalEntropy final : public TextSubject {
 public:
  EmpiricalEntropy(const Setting& setting, long order) : TextSubject(setting), order_(order) {}

  void measure(const Simulation& simulation, Measurements& out) override {
    const TextSource drawer = texts();
    const std::uint64_t letters = simulation.letters();
    const auto trial = [&](RandomStream& random) {
      const MemoryShare share(letters, static_cast<double>(letters));
      const DrawnText text = drawer.draw(letters, random);
      Totals t{1};
      for (long order = 0; order <= order_ && std::cmp_less(order, letters); ++order) {
        const Fit fit = fit_order(order, text.letters, {&letters, 1})[0];
        t.insert(t.end(), {fit.entropy, fit.states});
      }
      return t;
    };
    const TrialRows rows(simulation, simulation.run(trial), out);
    for (std::size_t order = 0; 2 * order + 1 < rows.slots(); ++order) {
      rows.ratio({"entropy", order}, 2 * order + 1, kTrials);
      rows.ratio({"contexts", order}, 2 * order + 2, kTrials);
    }
  }

  void exact(Answers& out) override {
    if (!source().sample) out.note("entropy", "it belongs to a text, so it is only measured");
  }

 private:
  long order_;
};

}  // namespace

void add_phrase_analyses(Catalogue& all) {
  all.push_back({.section = Section::analysis,
                 .name = "digital_search_tree",
                 .summary =
                     "The mean length of LZ78's first phrases, which is the path length of a "
                     "digital search tree.",
                 .parameters = {{"phrases", "how many"}},
                 .quantities = {{"letters", "letters", "in all of them"},
                                {"phrase_length", "letters", "letters / phrases"}},
                 .make = [](const Value& keys, const Setting& setting) {
                   return std::make_unique<SearchTree>(setting, read_count(keys["phrases"]));
                 }});
  all.push_back(
      {.section = Section::analysis,
       .name = "codeword_sum",
       .summary = "The total length of k codewords from a growing dictionary (Savari 1996, Lemma "
                  "4.1).",
       .parameters = {{"terms", "k"}, {"offset", "x, from 0 to 1000", "0"}},
       .quantities = {{"total_length", "bits", "the sum of ceil(x + log2 i) for i from 1 to k"}},
       .takes = {.finite = false},
       .make = [](const Value& keys, const Setting&) {
         const auto offset = keys.find("offset");
         const Real x = offset ? offset->number() : 0;
         if (x.sign() < 0 || compare(x, 1000) > 0) offset->fail("it must be from 0 to 1000");
         const Integer terms = keys["terms"].size(1);
         if (ceil_log2(terms) > 512) keys["terms"].fail("it is past the limit of 2^512");
         return std::make_unique<CodewordSum>(terms, x);
       }});
  all.push_back(
      {.section = Section::analysis,
       .name = "empirical_entropy",
       .summary = "The entropy of a text under the best Markov model of each order (Savari 1996, "
                  "section 4.3).",
       .parameters = {{"order", "the highest order, up to 7", "3"}},
       .quantities = {{"entropy[l]", "bits/letter", "of a letter given the l before it"},
                      {"contexts[l]", "strings", "how many such contexts occur"}},
       .make = [](const Value& keys, const Setting& setting) {
         const auto order = keys.find("order");
         return std::make_unique<EmpiricalEntropy>(
             setting, order ? order->integer(0, kMaxEmpiricalOrder) : 3);
       }});
}

}  // namespace redlab::universal
