#include "experiments/families/universal/fixed_length_code.hpp"

#include <fmt/core.h>

#include "analysis/universal/limit_bounds.hpp"
#include "core/coders/universal/memory_share.hpp"

namespace redlab::universal {
namespace {

constexpr std::size_t kMaxShownLetters = 4'000'000;
constexpr std::size_t kMaxOverrun = 1 << 22;

enum Slot : std::uint8_t { kSquares = kCodeSlots, kLeafRatio, kFirstState };

}  // namespace

struct FixedLengthCode::Trial {
  Totals operator()(RandomStream& random) const {
    const std::size_t most = letters + (steady ? kMaxOverrun : 0);
    const MemoryShare share(most, coder.memory(most));
    DrawnText text = drawer.draw(letters, random);
    Encoding encoding;
    std::size_t phrases = 0;  // that start within `letters`
    // In the steady state the last of them runs to its end: cutting it would favour short phrases.
    for (std::size_t overrun = steady ? 1024 : 0;; overrun *= 16) {
      if (overrun > kMaxOverrun) throw OutOfReach("a phrase is past the limit of 2^22 letters");
      if (steady) drawer.extend(text, letters + overrun, random);
      encoding = coder.round_trip(TextView(text.letters).first(letters + overrun), text.start);
      phrases = std::ranges::lower_bound(encoding.ends, letters) - encoding.ends.begin() + 1;
      if (!steady || phrases < encoding.ends.size()) break;
    }
    const std::span ends = std::span(encoding.ends).first(phrases);

    Totals t(kFirstState);
    t[kTrials] = 1;
    t[kAllPhrases] = static_cast<double>(phrases);
    const std::size_t width = encoding.code.size() / encoding.ends.size();
    t[kAllBits] = static_cast<double>(phrases * width);
    count_phrases(text, ends, t);
    if (leaves) {
      const bool cut = !steady && !encoding.last_is_whole;
      t[kLeafRatio] =
          code.leaf_ratio(text.letters, text.start, ends.first(phrases - (cut ? 1 : 0)));
    }
    if (pointwise) {
      const double bits = t[kAllPhrases] * rough_log(code.size()) / std::numbers::ln2;
      count_pointwise(t, bits / static_cast<double>(letters),
                      fit_states(code.source(), text, {&letters, 1})[0].entropy,
                      code.pointwise_bound());
    }
    return t;
  }

  void count_phrases(const DrawnText& text, std::span<const std::uint32_t> ends, Totals& t) const {
    const Source& source = code.source();
    const std::size_t warm_up = steady && source.states() > 1 ? letters / 16 : 0;
    const bool by_state = source.states() <= kMaxListedStates;
    if (by_state) t.resize(kFirstState + source.states());
    std::array<std::uint64_t, 2> stretch{0, ends.back()};
    State state = text.start;
    std::size_t from = 0;
    for (const std::size_t end : ends) {
      if (from < warm_up) {
        stretch[0] = end;
      } else {
        ++t[kPhrases];
        t[kSquares] += std::pow(end - from, 2);
        if (by_state) ++t[kFirstState + state];
      }
      for (; by_state && source.states() > 1 && from < end; ++from) {
        state = source.next(state, text.letters[from]);
      }
      from = end;
    }
    const auto information = drawer.information(text, stretch);
    t[kLetters] = static_cast<double>(stretch[1] - stretch[0]);
    t[kInformation] = information[1].centred - (stretch[0] > 0 ? information[0].centred : 0);
    t[kBits] = t[kPhrases] * code_length;
  }

  const FixedLengthCode& code;
  const TextCoder& coder;
  const TextSource& drawer;
  std::uint64_t letters;
  double code_length;
  bool steady;
  bool pointwise;
  bool leaves;
};

std::vector<Quantity> fixed_length_quantities(const std::vector<Quantity>& more) {
  std::vector<Quantity> all{
      {"phrase_variance", "letters^2", "the variance of a phrase's length"},
      {"entries", "words", "the number of codewords; code_length is its logarithm, not rounded"},
      {"whole_bit_rate", "bits/letter", "the rate with codewords of a whole number of bits"},
      {"parse_state[s]", "", "the law of the source's state at parsing points"}};
  all.insert(all.end(), more.begin(), more.end());
  all = text_quantities(all);
  for (Quantity& q : all)
    q.optional = q.optional || q.name == "phrases" || q.name == "total_length";
  return with_pointwise(all);
}

void FixedLengthCode::write(const PhraseMoments& moments, Answers& out) {
  const Ball bits = log2(Real(entries())).ball();
  out.set("phrase_length", moments.length);
  out.set("phrase_variance", moments.variance);
  out.set("rate", bits / moments.length);
  out.set("redundancy", bits / moments.length - entropy());
  out.set("excess", bits - moments.length * entropy());
  out.set("whole_bit_rate", ceil_log2(entries()) / moments.length);
  for (State s = 0; source().states() <= kMaxListedStates && s < source().states(); ++s) {
    out.set({"parse_state", s}, moments.parse_state[s]);
  }
}

void FixedLengthCode::write_cost(std::size_t parameters, const std::string& note,
                                 Answers& out) const {
  out.attempt({"redundancy", "rate"}, [&] {
    const Ball cost = parameter_cost(positive_entropy(), parameters, size_);
    if ((cost - entropy()).surely_positive()) {
      throw OutOfReach("the size is too small for the theorem: the parameters alone would fill it");
    }
    out.set("redundancy", cost);
    out.set("rate", entropy() + cost);
    out.note("redundancy", note);
    out.note("rate", note);
  });
}

void FixedLengthCode::measure(const Simulation& simulation, Measurements& out) {
  const TextSource drawer = texts();
  const Trial trial{*this,
                    coder(),
                    drawer,
                    simulation.letters(),
                    log2(Real(entries())).to_double(),
                    has_steady_state() && !source().sample,
                    wants_pointwise(out),
                    out.wants("leaf_bound_ratio")};
  const TrialRows rows(simulation, simulation.run(trial), out);
  write_rates(rows);
  out.set("code_length", trial.code_length);
  if (bit_length(entries()) <= 53) out.set("entries", entries().get_d());
  const auto whole_bits = static_cast<double>(ceil_log2(entries()));
  rows.set("whole_bit_rate",
           [&](const Totals& t) { return whole_bits * t[kPhrases] / t[kLetters]; });
  rows.set("phrase_variance", [](const Totals& t) {
    return t[kSquares] / t[kPhrases] - std::pow(t[kLetters] / t[kPhrases], 2);
  });
  for (std::size_t s = 0; kFirstState + s < rows.slots(); ++s) {
    rows.ratio({"parse_state", s}, kFirstState + s, kPhrases);
  }
  if (trial.leaves) out.set("leaf_bound_ratio", rows.largest(kLeafRatio));
  if (trial.pointwise) write_pointwise(rows, out);
}

FixedLengthCode::WordList::WordList(const FixedLengthCode& code, const Integer& entries)
    : code_(code), bits_(ceil_log2(entries)) {
  if (entries > kMaxShownLines) {
    throw OutOfReach(fmt::format("showing is limited to {} words", kMaxShownLines));
  }
}

void FixedLengthCode::WordList::start_book(State state) {
  const bool several = code_.source().states() > 1;
  books.push_back(
      {several ? fmt::format("words from state {}", state) : "words", {"codeword"}, {}});
}

void FixedLengthCode::WordList::add(TextView word, const Integer& codeword) {
  letters_ += word.size();
  if (++lines_ > kMaxShownLines || letters_ > kMaxShownLetters) {
    throw OutOfReach(fmt::format("showing is limited to {} words and {} letters", kMaxShownLines,
                                 kMaxShownLetters));
  }
  books.back().lines.push_back(
      {code_.path_of(word), {fmt::format("{:0{}b}", codeword.get_ui(), bits_)}});
}

}  // namespace redlab::universal
