// lz77.
#include "analysis/universal/limit_bounds.hpp"
#include "core/coders/universal/match_finder.hpp"
#include "core/coders/universal/memory_share.hpp"
#include "core/coders/universal/sliding_window.hpp"
#include "experiments/catalogue/reach.hpp"
#include "experiments/families/universal/texts.hpp"

namespace redlab::universal {
namespace {

constexpr std::size_t kMaxListedLength = 1000;

// From kLaw on there are two slots for each length: its phrases, and their bits.
enum Slot : std::uint8_t { kBlocks = kCodeSlots, kUnmatched, kBlockRatio, kLaw };

class WindowCode final : public TextSubject {
 public:
  WindowCode(const Setting& setting, std::size_t window, std::optional<std::size_t> block)
      : TextSubject(setting), window_(window), block_(block) {}

  // As the notes say, a match has about log(w) / H letters.
  void asymptotic(Answers& out) override {
    const Ball h = positive_entropy();
    const Ball length = log_two(window_) / h;
    if (!(length - 1).surely_positive())
      throw OutOfReach("the window is too small for the theorem");
    const Ball bits = index_bits(window_) + 2 * log_two(length) + 1;
    out.set("phrase_length", length);
    out.set("code_length", bits);
    out.set("rate", bits / length);
    out.set("redundancy", bits / length - h);
    out.set("excess", bits - length * h);
    out.note_all("the leading term only");
  }

  void bounds(Answers& lower, Answers& upper) override {
    lower.set("redundancy", 0);
    lower.note("redundancy", kOnlyInTheLimit);
    if (block_) upper.set("block_bound_ratio", 1);
  }

  void measure(const Simulation& simulation, Measurements& out) override {
    const SlidingWindowCoder coder(source(), window_);
    MemoryShare::require(simulation.letters(), coder.memory(simulation.letters()));
    const TextSource drawer = texts();
    const bool by_length = out.wants("length_law") || out.wants("codeword_length");
    const auto trial = [&](RandomStream& random, std::span<const std::uint64_t> lengths) {
      std::vector<Totals> all =
          run(coder, drawer, lengths_within_budget(coder, lengths), by_length, random);
      all.resize(lengths.size());
      return all;
    };
    const TrialRows rows(simulation, simulation.run_nested(trial), out);
    if (simulation.letters() <= window_) {
      rows.ratio("phrases", kAllPhrases, kTrials);
      rows.ratio("total_length", kAllBits, kTrials);
      throw OutOfReach("the text is no longer than the first window");
    }
    write_rates(rows);
    if (source().sample) {  // the model is fitted to the first window too
      const double h = entropy().to_double();
      rows.set("redundancy", [h](const Totals& t) { return t[kBits] / t[kLetters] - h; });
    }
    if (block_) {
      rows.ratio("unmatched_blocks", kUnmatched, kBlocks);
      out.set("block_bound_ratio", rows.largest(kBlockRatio));
    }
    for (std::size_t slot = kLaw, length = 1; slot < rows.slots(); slot += 2, ++length) {
      if (rows.sum(slot) == 0) continue;
      rows.ratio({"length_law", length}, slot, kPhrases);
      out.set({"codeword_length", length}, rows.sum(slot + 1) / rows.sum(slot));
    }
    if (by_length) out.note("length_law", "up to 1000 letters, and without the last phrase");
  }

  std::vector<Codebook> show() override {
    return show_parse(SlidingWindowCoder(source(), window_), window_);
  }
  std::unique_ptr<StreamCoder> stream_coder() override {
    return std::make_unique<SlidingWindowCoder>(source(), window_);
  }

 private:
  // Walks along the parse of a text. That of a prefix is the same, with its last phrase cut short.
  class Prefixes {
   public:
    Prefixes(const Encoding& encoding, std::size_t alphabet, std::size_t window)
        : encoding_(encoding), alphabet_(alphabet), window_(window), from_(window) {}

    // The bits after the first window, for rising lengths past it.
    double bits(std::size_t letters, Totals* law = nullptr) {
      for (; encoding_.ends[done_] < letters; from_ = encoding_.ends[done_++]) {
        bits_ += encoding_.widths[done_];
        const std::size_t length = encoding_.ends[done_] - from_;
        if (law == nullptr || length > kMaxListedLength) continue;
        law->resize(std::max(law->size(), 2 * length));
        ++(*law)[2 * length - 2];
        (*law)[2 * length - 1] += encoding_.widths[done_];
      }
      return bits_ + static_cast<double>(encoding_.ends[done_] == letters
                                             ? encoding_.widths[done_]
                                             : match_bits(alphabet_, window_, letters - from_));
    }
    [[nodiscard]] double phrases() const { return static_cast<double>(done_ + 1); }

   private:
    const Encoding& encoding_;
    std::size_t alphabet_;
    std::size_t window_;
    std::size_t from_;
    std::size_t done_ = 0;
    double bits_ = 0;
  };

  std::vector<Totals> run(const SlidingWindowCoder& coder, const TextSource& drawer,
                          std::span<const std::uint64_t> lengths, bool by_length,
                          RandomStream& random) const {
    const MemoryShare share(lengths.back(), coder.memory(lengths.back()));
    const DrawnText drawn = drawer.draw(lengths.back(), random);
    const TextView text = TextView(drawn.letters).first(lengths.back());
    const Encoding encoding = coder.round_trip(text, 0);
    const auto information = drawer.information(drawn, lengths);
    const std::uint64_t first = std::min(window_, text.size());
    const double before = drawer.information(drawn, {&first, 1})[0].centred;

    std::vector<Totals> all;
    Prefixes prefixes(encoding, coder.alphabet(), window_);
    Totals law;
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      Totals& t = all.emplace_back(kLaw);
      t[kTrials] = 1;
      t[kAllBits] = static_cast<double>(std::min(lengths[i], first) * index_bits(coder.alphabet()));
      if (lengths[i] <= window_) continue;
      t[kAllBits] += t[kBits] = prefixes.bits(lengths[i], by_length ? &law : nullptr);
      t[kPhrases] = t[kAllPhrases] = prefixes.phrases();
      t[kLetters] = static_cast<double>(lengths[i] - window_);
      t[kInformation] = information[i].centred - before;
      t.insert(t.end(), law.begin(), law.end());
    }
    if (block_) count_blocks(text, coder.alphabet(), encoding, lengths, all);
    return all;
  }

  // Inequality 22: rate <= (1 + log w + 2 log block) / block + (3/2 + ceil(log K)) unmatched.
  void count_blocks(TextView text, std::size_t alphabet, const Encoding& encoding,
                    std::span<const std::uint64_t> lengths, std::vector<Totals>& all) const {
    MatchFinder finder(text, alphabet, window_);
    Prefixes prefixes(encoding, alphabet, window_);
    const auto block = static_cast<double>(*block_);
    std::size_t at = window_;
    double blocks = 0;
    double unmatched = 0;
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      for (; at + *block_ <= lengths[i]; at += *block_, ++blocks) {
        if (finder.longest(at, *block_).length < *block_) ++unmatched;
      }
      const double bound = blocks * (1 + index_bits(window_) + 2 * std::log2(block)) +
                           (1.5 + index_bits(alphabet)) * unmatched * block;
      all[i][kBlocks] = blocks;
      all[i][kUnmatched] = unmatched;
      all[i][kBlockRatio] = blocks > 0 ? prefixes.bits(at) / bound : NAN;
    }
  }

  std::size_t window_;
  std::optional<std::size_t> block_;
};

std::unique_ptr<Subject> make_lz77(const Value& keys, const Setting& setting) {
  const Value window = keys["window"];
  const Integer size = window.size(1);
  if (size > kMaxWindow) past_reach(window, "2^30");
  window.blame([&] { require_window(setting.source->source().alphabet(), size.get_ui()); });
  std::optional<std::size_t> block;
  if (const auto given = keys.find("block")) block = given->integer(1, kMaxWindow);
  return std::make_unique<WindowCode>(setting, size.get_ui(), block);
}

}  // namespace

void add_window_code(Catalogue& all) {
  all.push_back(
      {.name = "lz77",
       .summary = "Sends the longest match in a sliding window (MIT 6.441 notes, 1994). The first "
                  "window is sent plain, and counts in total_length only.",
       .parameters = {{"window", "w, in letters; at least the alphabet"},
                      {"block", "the length of the fixed segments of inequality 22", "none"}},
       .quantities = text_quantities(
           {{"unmatched_blocks", "", "the share of those segments with no match in the window"},
            {"block_bound_ratio", "", "the rate over inequality 22's bound, in the worst trial"},
            {"length_law[n]", "", "the share of phrases that have n letters", true},
            {"codeword_length[n]", "bits", "what was written for a phrase of n letters", true}}),
       .make = make_lz77});
}

}  // namespace redlab::universal
