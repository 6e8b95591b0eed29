// lz78, lzw and lz_gallager.
#include "analysis/universal/limit_bounds.hpp"
#include "analysis/universal/phrase_classes.hpp"
#include "analysis/universal/phrase_count.hpp"
#include "analysis/universal/search_tree.hpp"
#include "core/coders/universal/memory_share.hpp"
#include "experiments/catalogue/reach.hpp"
#include "experiments/families/universal/texts.hpp"

namespace redlab::universal {
namespace {

constexpr long kMaxLengthBits = 4096;

enum Slot : std::uint8_t { kSurplus = kCodeSlots, kPhraseBound, kPhraseRatio, kSlots };

class IncrementalCode final : public TextSubject {
 public:
  IncrementalCode(const Setting& setting, Rule rule, std::optional<Integer> letters,
                  std::optional<long> order)
      : TextSubject(setting), rule_(rule), letters_(std::move(letters)), order_(order) {}

  void exact(Answers& out) override {
    write(out, [&] { return mean_phrase_count(source(), letters()); });
  }

  void asymptotic(Answers& out) override {
    write(out, [&] {
      const Ball phrases = SearchTreeLimit(analysed()).phrases(letters());
      if ((phrases - Ball(letters())).surely_positive()) {
        throw OutOfReach(
            "the text is too short for the theorem: it gives more phrases than letters");
      }
      return PhraseCount{phrases, lz78_bits(source().alphabet(), phrases)};
    });
  }

  void bounds(Answers& lower, Answers& upper) override {
    upper.set("phrase_bound_ratio", 1);
    upper.attempt({"redundancy", "rate", "max_redundancy"}, [&] {
      const Ball n(letters());
      const Ball h = positive_entropy();
      if (letters() < 2) throw OutOfReach("the theorem needs at least two letters");
      const Ball states = source().states();
      const Ball bound = lempel_ziv_bound(rule_, source().alphabet(), states, h, n);
      upper.set("redundancy", bound);
      upper.set("rate", h + bound);
      const Ball rarest = analysed().facts().information.back() / ln2();
      upper.set("max_redundancy",
                lempel_ziv_worst_bound(rule_, source().alphabet(), states, h, rarest, n));
      lower.set("redundancy", 0);
      for (const char* name : {"redundancy", "rate", "max_redundancy"}) {
        upper.note(name, kOnlyInTheLimit);
        if (analysed().lattice()) upper.note(name, "proved for sources with no lattice");
      }
      lower.note("redundancy", kOnlyInTheLimit);
    });
  }

  void measure(const Simulation& simulation, Measurements& out) override {
    const IncrementalCoder coder(source(), rule_);
    MemoryShare::require(simulation.letters(), coder.memory(simulation.letters()));
    const TextSource drawer = texts();
    PhraseClasses classes(source());
    const Trial trial{*this, coder, drawer, analysed().has_entropy() ? &classes : nullptr,
                      wants_pointwise(out)};
    const TrialRows rows(simulation, simulation.run_nested(trial), out);
    write_rates(rows);
    out.set("max_redundancy", rows.largest(kSurplus));
    if (const double ratio = rows.largest(kPhraseRatio); !std::isnan(ratio)) {
      rows.ratio("phrase_bound", kPhraseBound, kTrials);
      out.set("phrase_bound_ratio", ratio);
    } else {
      for (const char* name : {"phrase_bound", "phrase_bound_ratio"}) {
        out.note(name, trial.classes == nullptr ? "the lemma needs positive entropy"
                                                : "the classes of strings are past their limit");
      }
    }
    if (trial.pointwise) write_pointwise(rows, out);
  }

  std::vector<Codebook> show() override { return show_parse(IncrementalCoder(source(), rule_)); }
  std::unique_ptr<StreamCoder> stream_coder() override {
    return std::make_unique<IncrementalCoder>(source(), rule_);
  }

 private:
  // The parse of a prefix is a prefix of the parse, so one text serves every length.
  struct Trial {
    std::vector<Totals> operator()(RandomStream& random,
                                   std::span<const std::uint64_t> lengths) const;
    void add_pointwise(const DrawnText& text, std::span<const std::uint64_t> lengths,
                       std::vector<Totals>& all) const;

    const IncrementalCode& code;
    const IncrementalCoder& coder;
    const TextSource& drawer;
    PhraseClasses* classes;
    bool pointwise;
  };

  [[nodiscard]] bool parses_as_lz78() const {
    return rule_ == Rule::lz78 || (rule_ == Rule::gallager && source().alphabet() == 2);
  }

  [[nodiscard]] const Integer& letters() const {
    if (!letters_) throw OutOfReach("it needs a length: give monte_carlo.letters, or letters");
    return *letters_;
  }

  void write(Answers& out, const std::function<PhraseCount()>& count) const {
    if (!parses_as_lz78()) return;
    std::vector<std::string> names;
    for (const Quantity& quantity : text_quantities({})) names.push_back(quantity.name);
    out.attempt(names, [&] { write(count(), out); });
  }

  void write(const PhraseCount& count, Answers& out) const {
    const Ball n(letters());
    const Ball surplus = count.bits - n * entropy();
    out.set("phrases", count.phrases);
    out.set("total_length", count.bits);
    out.set("phrase_length", n / count.phrases);
    out.set("code_length", count.bits / count.phrases);
    out.set("rate", count.bits / n);
    out.set("redundancy", surplus / n);
    out.set("excess", surplus / count.phrases);
  }

  Rule rule_;
  std::optional<Integer> letters_;
  std::optional<long> order_;
};

std::vector<Totals> IncrementalCode::Trial::operator()(
    RandomStream& random, std::span<const std::uint64_t> lengths) const {
  const std::size_t wanted = lengths.size();
  lengths = lengths_within_budget(coder, lengths);
  const MemoryShare share(lengths.back(), coder.memory(lengths.back()));
  const DrawnText text = drawer.draw(lengths.back(), random);
  const Encoding encoding = coder.round_trip(TextView(text.letters).first(lengths.back()), 0);
  const auto information = drawer.information(text, lengths);
  const auto repeats = static_cast<double>(most_repeats(code.rule_, coder.alphabet()));

  std::vector<Totals> all(wanted, Totals(kSlots));
  std::size_t phrases = 0;
  double bits = 0;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    while (phrases == 0 || encoding.ends[phrases - 1] < lengths[i])
      bits += encoding.widths[phrases++];
    Totals& t = all[i];
    t[kTrials] = 1;
    t[kPhrases] = t[kAllPhrases] = static_cast<double>(phrases);
    t[kBits] = t[kAllBits] = bits;
    t[kLetters] = static_cast<double>(lengths[i]);
    t[kInformation] = information[i].centred;
    t[kSurplus] = (bits - information[i].bits) / t[kLetters];
    // Only LZ78 knows that a phrase is whole without seeing the next letter.
    const bool ends_whole = code.rule_ == Rule::lz78 && encoding.ends[phrases - 1] == lengths[i] &&
                            (phrases < encoding.ends.size() || encoding.last_is_whole);
    const auto bound = classes == nullptr
                           ? std::nullopt
                           : classes->most_whole_phrases(information[i].bits, repeats);
    t[kPhraseBound] = bound.value_or(NAN) + static_cast<double>(drawer.given_letters());
    t[kPhraseRatio] = (t[kPhrases] - (ends_whole ? 0 : 1)) / t[kPhraseBound];
  }
  if (pointwise) add_pointwise(text, lengths, all);
  return all;
}

void IncrementalCode::Trial::add_pointwise(const DrawnText& text,
                                           std::span<const std::uint64_t> lengths,
                                           std::vector<Totals>& all) const {
  const auto fits = code.order_ ? fit_order(*code.order_, text.letters, lengths)
                                : fit_states(code.source(), text, lengths);
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    const double bound = fits[i].entropy == 0  // Theorem 4.4
                             ? 0
                             : lempel_ziv_bound(code.rule_, coder.alphabet(), Ball(fits[i].states),
                                                Ball(fits[i].entropy), lengths[i])
                                   .to_double();
    count_pointwise(all[i], all[i][kBits] / all[i][kLetters], fits[i].entropy, bound);
  }
}

Entry incremental_entry(std::string name, std::string summary, Rule rule) {
  const auto make = [rule](const Value& keys, const Setting& setting) {
    std::optional<Integer> letters = setting.letters;
    if (const auto given = keys.find("letters")) {
      if (letters) given->fail("the length is already set by monte_carlo or the source's letters");
      letters = given->size(1);
      if (ceil_log2(*letters) > kMaxLengthBits) past_reach(*given, "2^4096");
    }
    std::optional<long> order;
    if (const auto given = keys.find("order")) order = given->integer(0, kMaxEmpiricalOrder);
    return std::make_unique<IncrementalCode>(setting, rule, letters, order);
  };
  return {.name = std::move(name),
          .summary = std::move(summary),
          .parameters = {{"letters", "the length of the text, where nothing is simulated",
                          "monte_carlo.letters, or a fitted source's length"},
                         {"order", "the letters that the model of the pointwise rows remembers",
                          "the source's own states"}},
          .quantities = with_pointwise(text_quantities(
              {{"phrase_bound_ratio", "", "whole phrases / phrase_bound in the worst trial"},
               {"phrase_bound", "phrases",
                "the most whole phrases that each text's self-information allows (Lemmas 4.2 and "
                "4.3)",
                true},
               {"max_redundancy", "bits/letter",
                "code length minus self-information, per letter, in the worst trial", true}})),
          .make = make};
}

}  // namespace

void add_incremental_codes(Catalogue& all) {
  all.push_back(incremental_entry(
      "lz78", "Replaces each phrase by all its one-letter extensions (Savari 1996, section 4.1).",
      Rule::lz78));
  all.push_back(incremental_entry(
      "lzw", "Adds each phrase followed by the next letter (Savari 1996, section 4.1).",
      Rule::lzw));
  all.push_back(incremental_entry("lz_gallager",
                                  "LZW that replaces a phrase by its last two missing extensions "
                                  "(Savari 1996, section 4.1).",
                                  Rule::gallager));
}

}  // namespace redlab::universal
