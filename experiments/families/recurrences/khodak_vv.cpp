// The entry for Khodak's variable-to-variable code.
#include <fmt/format.h>

#include "analysis/recurrences/block_laws.hpp"
#include "analysis/recurrences/khodak_enclosure.hpp"
#include "core/coders/recurrences/khodak_trial.hpp"
#include "core/sources/sampler.hpp"
#include "experiments/families/recurrences/entries.hpp"

namespace redlab::recurrences {
namespace {

constexpr int kListedSteps = 4;
constexpr double kFewPhrases = 1000;
constexpr std::size_t kSuppliedBits = 1 << 12;

enum Slot : std::uint8_t { kPhrases, kLetters, kSquares, kBits, kExcess, kGood, kWorst };

// The least of (2^-x - 1 + x ln 2) / (x^2 ln 2) for |x| <= 1/2, which is at x = 1/2. Lemma 6.7
// prints 1/2 in its place.
Ball distance_factor() { return 2 + 4 * (1 / sqrt(Ball(2)) - 1) / ln2(); }

LetterSupply supply_from(const Sampler& sampler, const Source& source, RandomStream& random) {
  const unsigned width = letter_bits(source.listed_alphabet());
  return [&sampler, &random, width, packed = BitBuffer()](std::vector<Letter>& letters) mutable {
    State state = 0;
    packed.clear();
    sampler.fill(packed, kSuppliedBits, state, random);
    const std::size_t start = letters.size();
    letters.resize(start + packed.size() / width);
    for (std::size_t i = start; i < letters.size(); ++i) {
      letters[i] = static_cast<Letter>(packed.read((i - start) * width, width));
    }
  };
}

// Few digits may be certain, so the note gives both ends. They are widened to cover their rounding.
void write_rough(Answers& out, const char* name, const Ball& value, const char* unit = "") {
  if (!value.is_finite()) return;
  out.set_rough(name, value);
  const double middle = value.to_double();
  const long digits = std::clamp(value.accurate_bits() * 3 / 10 + 4, 4L, 14L);
  const double radius = mag_get_d(arb_radref(value.raw()));
  const double reach = radius + (std::abs(middle) + radius) * 5.1 * std::pow(10, -digits);
  out.note(name, fmt::format("between {:.{}g} and {:.{}g}{}", middle - reach, digits,
                             middle + reach, digits, unit));
}

class KhodakVv final : public Subject {
 public:
  KhodakVv(const Setting& setting, KhodakKeys keys, bool by_word)
      : analysed_(setting.source), keys_(std::move(keys)), by_word_(by_word) {}

  void exact(Answers& out) override {
    out.set("denominator", khodak_denominator(LetterGroups(source()), keys_));
    const DesignedKhodak& code = designed();
    write_steps(out);
    if (code.cutoff_range) {
      write_rough(out, "cutoff", *code.cutoff_range);
      for (const char* name : {"phrase_variance", "kraft_margin"}) out.note(name, refusal_);
    } else {
      out.set("cutoff", code.design.cutoff);
    }
    // The sums of the design often have all the digits asked for, and cost nothing more.
    if (first_bits_ == 0) first_bits_ = Precision::bits();
    const bool refinable = !code.cutoff_range && can_sum_every_class(*rule_, code.design);
    const KhodakSums sums =
        refinable && Precision::bits() > first_bits_ ? sums_of(code.design) : code.sums;
    const auto set = [&](const char* name, const Ball& value, const char* unit = "") {
      if (code.cutoff_range) return write_rough(out, name, value, unit);
      refinable ? out.set(name, value) : out.set_rough(name, value);
    };
    const Ball entropy = analysed_->facts().entropy / ln2();
    set("phrase_length", sums.length);
    set("phrase_variance", sums.squared_length - square(sums.length));
    set("code_length", entropy * sums.length + sums.excess, " bits");
    set("rate", entropy + sums.excess / sums.length, " bits");
    set("redundancy", sums.excess / sums.length, " bits");
    set("excess", sums.excess, " bits");
    set("max_excess", sums.max_excess, " bits");
    set("good_probability", rule_->is_dyadic() ? 1 : sums.good);
    set("kraft_sum", sums.kraft);
    set("kraft_margin", sums.margin);
    set("squared_distance", sums.distance);
  }

  void asymptotic(Answers& out) override {
    out.note("redundancy", "Theorems 6.1 and 6.6 give only its order");
  }

  void bounds(Answers& lower, Answers& upper) override {
    lower.set("rate", analysed_->facts().entropy / ln2());
    upper.set("kraft_sum", 1);
    upper.set("max_excess", 1);
    if (!keys_.is_signed) {
      upper.set("excess", keys_.epsilon);
      lower.set("good_probability", 1 - keys_.epsilon / 4);
    }
    const KhodakSums& sums = designed().sums;
    lower.set_rough("excess", distance_factor() * sums.distance);
    lower.set_rough("redundancy", distance_factor() * sums.distance / sums.length);
    if (!keys_.is_signed) upper.set_rough("redundancy", keys_.epsilon.ball() / sums.length);
  }

  void measure(const Simulation& simulation, Measurements& out) override {
    const KhodakDesign& design = design_to_run();
    if (design.cutoff > kMaxParsedPhrase) {
      throw OutOfReach("the parser is limited to phrases of 2^25 letters");
    }
    if (designed().cutoff_range) {
      out.note_all(
          fmt::format("measured with the cutoff {}, which is proved to be enough", design.cutoff));
    }
    std::unique_ptr<KhodakCoder> coder;
    try {
      coder = make_khodak_coder(*rule_, design);
    } catch (const OutOfReach& reason) {
      out.note_all(fmt::format("parsed, with the codeword lengths added up, but not decoded: {}",
                               reason.what()));
    }
    const Sampler sampler(source());
    const auto& sample = source().sample;
    const auto trials = simulation.run([&](RandomStream& random) -> Totals {
      // The letters of a sample go round again to end the last phrase.
      const LetterSupply own = [&, next = std::size_t{0}](std::vector<Letter>& letters) mutable {
        letters.push_back(sample->letters[next++ % sample->letters.size()]);
      };
      const KhodakTally t = run_khodak(
          *rule_, design, coder.get(), sample ? own : supply_from(sampler, source(), random),
          sample ? sample->letters.size() : simulation.letters(), sample.has_value(),
          [&](std::uint64_t letters) { simulation.advance(letters); });
      return {t.phrases, t.letters,   t.squared_lengths, t.code_bits, t.code_bits - t.information,
              t.good,    t.max_excess};
    });
    double phrases = 0;
    for (const Totals& trial : trials) phrases += trial[kPhrases];
    if (phrases < kFewPhrases && trials.size() > 1) {
      out.note_all(fmt::format("only {} phrases, so the interval may miss rare ones", phrases));
    }
    const auto set_ratio = [&](const char* name, Slot above, Slot below) {
      out.set(name,
              simulation.estimate(trials, [=](const Totals& t) { return t[above] / t[below]; }));
    };
    set_ratio("phrase_length", kLetters, kPhrases);
    set_ratio("code_length", kBits, kPhrases);
    set_ratio("rate", kBits, kLetters);
    set_ratio("redundancy", kExcess, kLetters);
    set_ratio("excess", kExcess, kPhrases);
    set_ratio("good_probability", kGood, kPhrases);
    out.set("phrase_variance", simulation.estimate(trials, [](const Totals& t) {
      return t[kSquares] / t[kPhrases] - std::pow(t[kLetters] / t[kPhrases], 2);
    }));
    out.set("max_excess", std::ranges::max(trials, {}, [](auto& t) { return t[kWorst]; })[kWorst]);
    out.note("max_excess", "the worst phrase seen");
  }

  // The dictionary is far too large to list, so this lists the blocks that it is made of.
  std::vector<Codebook> show() override {
    const KhodakRule& made = rule();
    const auto& members = made.letters().members();
    if (made.blocks().size() > kMaxShownLines) {
      throw OutOfReach(fmt::format("showing is limited to {} types of block", kMaxShownLines));
    }
    if (made.is_dyadic()) {
      Codebook book{"single letters", {"codeword length", "probability"}, {}};
      for (const auto& member : members) {
        book.lines.push_back({{std::to_string(member.letter)},
                              {std::to_string(std::lround(member.information)),
                               fmt::format("{:.6g}", member.probability.to_double())}});
      }
      return {book};
    }
    Codebook book{"the types of block that end a phrase, as counts of the letters that occur",
                  {"letters", "probability", "log2 P modulo 1"},
                  {}};
    for (const KhodakRule::Block& block : made.blocks()) {
      book.lines.push_back(
          {{fmt::format("({})", fmt::join(block.type, ", "))},
           {std::to_string(block.length),
            fmt::format("{:.6g}", good_probability(made.letters(), block).to_double()),
            fmt::format("{:.6f}", made.letters().phase(block.counts))}});
    }
    return {book};
  }

  std::unique_ptr<StreamCoder> stream_coder() override {
    const KhodakDesign& design = design_to_run();
    return make_khodak_coder(*rule_, design);
  }

 private:
  [[nodiscard]] const Source& source() const { return analysed_->source(); }

  const KhodakRule& rule() {
    if (!rule_) rule_.emplace(LetterGroups(source()), keys_);
    return *rule_;
  }

  [[nodiscard]] KhodakSums sums_of(const KhodakDesign& design) const {
    return by_word_ ? khodak_sums_by_word(*rule_, design) : khodak_sums(*rule_, design);
  }

  const KhodakDesign& design_to_run() {
    if (by_word_) throw OutOfReach("`stop: word` leaves open which words are in the dictionary");
    return designed().design;
  }

  const DesignedKhodak& designed() {
    if (!designed_ && refusal_.empty()) {
      const KhodakRule& made = rule();
      if (by_word_ && made.letters().groups().size() > 1) {
        throw OutOfReach(
            "`stop: word` needs probabilities that all differ by powers of 2, or it depends on the "
            "order of the words");
      }
      try {
        designed_ = design_khodak(made);
        if (by_word_) designed_->sums = sums_of(designed_->design);
      } catch (const OutOfReach& reason) {
        refusal_ = reason.what();
      }
      try {
        if (!designed_ && !made.is_signed() && !by_word_) designed_ = enclose_khodak(made);
      } catch (const OutOfReach& reason) {
        refusal_ += fmt::format(", and {}", reason.what());
      }
    }
    if (!designed_) throw OutOfReach(refusal_);
    return *designed_;
  }

  // Along the word that repeats the first letter, as in Example 6.1.
  void write_steps(Answers& out) const {
    KhodakWord word(*rule_, designed_->design);
    for (int step = 1; step <= kListedSteps && !rule_->is_dyadic(); ++step) {
      const KhodakRule::Block* block = word.next_block();
      if (block == nullptr) break;
      KhodakWord good = word;
      good.append(block->type);
      const LetterGroups& letters = rule_->letters();
      out.set({"step_extra", step}, block->length - rule_->base_length());
      out.set({"step_probability", step}, good_probability(letters, *block));
      out.set({"step_phase", step}, letters.enclosed_phase(letters.by_group(good.type())));
      Counts repeated(letters.members().size());
      repeated[0] = block->length;
      word.append(repeated);
    }
  }

  std::shared_ptr<const AnalysedSource> analysed_;
  KhodakKeys keys_;
  bool by_word_;
  std::optional<KhodakRule> rule_;
  std::optional<DesignedKhodak> designed_;
  std::string refusal_;  // why the classes were not followed
  long first_bits_ = 0;
};

std::unique_ptr<Subject> make_khodak_vv(const Value& keys, const Setting& setting) {
  const auto construction = keys.find("construction");
  KhodakKeys read{.is_signed = construction && construction->choice({"shannon", "signed"}) == 1};
  if (const auto denominator = keys.find("denominator")) {
    if (!read.is_signed) denominator->fail("only `construction: signed` takes a denominator");
    if (keys.find("epsilon")) denominator->fail("give epsilon or the denominator, not both");
    read.denominator = denominator->integer(2, KhodakRule::kMaxDenominator);
  } else {
    read.epsilon = keys["epsilon"].positive();
    if (compare(read.epsilon, 1) >= 0) keys["epsilon"].fail("epsilon must be below 1");
  }
  const auto stop = keys.find("stop");
  const bool by_word = stop && stop->choice({"length", "word"}) == 1;
  if (by_word && read.is_signed) stop->fail("only `construction: shannon` stops word by word");
  return std::make_unique<KhodakVv>(setting, std::move(read), by_word);
}

}  // namespace

void add_khodak_vv(Catalogue& all) {
  all.push_back(
      {.name = "khodak_vv",
       .summary = "A variable-to-variable code whose phrases have probabilities near powers of 2 "
                  "(Drmota and Szpankowski 2017, chapter 6).",
       .parameters =
           {{"epsilon", "between 0 and 1: N is the first convergent denominator above 4 / epsilon",
             "required, unless there is a denominator"},
            {"construction", "`shannon` (section 6.3) or `signed` (Lemma 6.3)", "shannon"},
            {"denominator", "N itself, for the signed construction", "from epsilon"},
            {"stop",
             "`length` extends all bad words of the last length; `word` only as many as are needed",
             "length"}},
       .quantities = code_quantities(
           {{"denominator", "", "N; a block has about N^2 letters"},
            {"cutoff", "letters", "the length of the longest bad word that is extended"},
            {"good_probability", "", "of the phrases whose probability is near a power of 2"},
            {"kraft_sum", "", "the sum of 2^-length over the codewords"},
            {"kraft_margin", "",
             "the sum of P (x - 2 x^2) over good phrases of excess x bits (Lemma 6.4)", true},
            {"squared_distance", "",
             "the mean square distance of log2 P from a whole number (Lemma 6.7)", true},
            {"step_extra[i]", "letters",
             "k, the letters added to block i of the word that repeats the first letter", true},
            {"step_probability[i]", "", "the probability that this block is good", true},
            {"step_phase[i]", "", "the fractional part of log2 P if it is", true}}),
       .make = make_khodak_vv});
}

}  // namespace redlab::recurrences
