#include "experiments/families/universal/texts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/coders/universal/memory_share.hpp"

namespace redlab::universal {
namespace {

constexpr std::size_t kMaxShownLetters = 4'000'000;
constexpr std::size_t kSampleLetters = 1000;

}  // namespace

Ball TextSubject::entropy() const {
  return analysed().has_entropy() ? analysed().facts().entropy / ln2() : 0;
}

Ball TextSubject::positive_entropy() const {
  if (!analysed().has_entropy()) throw OutOfReach("the theorem needs positive entropy");
  return entropy();
}

TextSource TextSubject::texts() const {
  if (source().start_law.empty() && source().first_letter_law.empty()) return stationary_texts();
  const Precision precision(128 + extra_bits());
  SteadyLaw steady{.entropy = entropy().to_double()};
  for (const Ball& w : analysed().facts().relative_reward) {
    steady.relative_reward.push_back((w / ln2()).to_double());
  }
  return {source(), std::move(steady)};
}

TextSource TextSubject::stationary_texts() const {
  if (source().sample) return {source(), {}};
  return {source(), {.stationary = analysed().rough_stationary(), .starts_there = true}};
}

std::vector<std::string> TextSubject::path_of(TextView letters) const {
  std::vector<std::string> path;
  for (const std::uint8_t letter : letters) {
    const auto& names = source().letter_names;
    path.push_back(letter < names.size() ? names[letter] : std::to_string(letter));
  }
  return path;
}

std::vector<Codebook> TextSubject::show_parse(const TextCoder& coder, std::size_t skipped) const {
  const std::size_t letters =
      source().sample ? *letters_
                      : skipped + std::min(letters_.value_or(kSampleLetters), kSampleLetters);
  const auto too_long = [] {
    return OutOfReach(fmt::format("showing is limited to {} phrases and {} letters", kMaxShownLines,
                                  kMaxShownLetters));
  };
  if (letters > kMaxShownLetters) throw too_long();
  RandomStream random({});
  const DrawnText drawn = texts().draw(letters, random);
  const TextView text = TextView(drawn.letters).first(letters);
  const Encoding encoding = coder.round_trip(text, drawn.start);
  if (encoding.ends.size() > kMaxShownLines) throw too_long();

  Codebook book{fmt::format("{} phrases of {} {}letters", encoding.ends.size(), letters,
                            source().sample ? "" : "sampled "),
                {"position", "bits"},
                {}};
  std::size_t from = skipped;
  for (std::size_t i = 0; i < encoding.ends.size(); from = encoding.ends[i++]) {
    const std::size_t bits =
        encoding.widths.empty() ? encoding.code.size() / encoding.ends.size() : encoding.widths[i];
    book.lines.push_back({path_of(text.subspan(from, encoding.ends[i] - from)),
                          {std::to_string(from), std::to_string(bits)}});
  }
  return {book};
}

std::span<const std::uint64_t> lengths_within_budget(const TextCoder& coder,
                                                     std::span<const std::uint64_t> lengths) {
  const auto fits = [&](std::uint64_t n) { return MemoryShare::fits(n, coder.memory(n)); };
  return {lengths.begin(), std::ranges::partition_point(lengths, fits)};
}

double TrialRows::largest(std::size_t slot) const {
  double most = -HUGE_VAL;
  for (const Totals& t : trials_) {
    if (slot < t.size() && (std::isnan(t[slot]) || t[slot] > most)) most = t[slot];
  }
  return most;
}

double TrialRows::sum(std::size_t slot) const {
  double total = 0;
  for (const Totals& t : trials_) total += slot < t.size() ? t[slot] : 0;
  return total;
}

std::size_t TrialRows::slots() const {
  return std::ranges::max_element(trials_, {}, &Totals::size)->size();
}

std::vector<Quantity> text_quantities(const std::vector<Quantity>& more) {
  std::vector<Quantity> all{
      {"phrases", "phrases", "in the whole text; a last partial phrase counts"},
      {"total_length", "bits", "the code of the whole text"},
      {"phrase_length", "letters", "source letters per phrase"},
      {"code_length", "bits", "code per phrase"},
      {"rate", "bits/letter", "code_length / phrase_length"},
      {"redundancy", "bits/letter", "rate - entropy"},
      {"excess", "bits", "code length minus self-information, mean per phrase"}};
  all.insert(all.end(), more.begin(), more.end());
  return all;
}

// Each text's own self-information stands for the entropy: most of the variance then cancels.
void write_rates(const TrialRows& rows) {
  rows.ratio("phrases", kAllPhrases, kTrials);
  rows.ratio("total_length", kAllBits, kTrials);
  rows.ratio("phrase_length", kLetters, kPhrases);
  rows.ratio("code_length", kBits, kPhrases);
  rows.ratio("rate", kBits, kLetters);
  rows.set("redundancy",
           [](const Totals& t) { return (t[kBits] - t[kInformation]) / t[kLetters]; });
  rows.set("excess", [](const Totals& t) { return (t[kBits] - t[kInformation]) / t[kPhrases]; });
}

std::vector<Quantity> with_pointwise(std::vector<Quantity> quantities) {
  quantities.insert(
      quantities.end(),
      {{"empirical_entropy", "bits/letter", "of each text, under the model that fits it best",
        true},
       {"pointwise_redundancy", "bits/letter", "each text's rate minus that", true},
       {"pointwise_bound", "bits/letter", "the theorem's bound on that, for each text", true},
       {"pointwise_margin", "bits/letter",
        "pointwise_redundancy - pointwise_bound in the worst trial", true}});
  return quantities;
}

bool wants_pointwise(const Column& out) {
  return std::ranges::any_of(with_pointwise({}), [&](const auto& q) { return out.wants(q.name); });
}

void count_pointwise(Totals& totals, double rate, double empirical_entropy, double bound) {
  totals[kEmpiricalEntropy] = empirical_entropy;
  totals[kPointwise] = rate - empirical_entropy;
  totals[kPointwiseBound] = bound;
  totals[kPointwiseMargin] = rate - empirical_entropy - bound;
}

void write_pointwise(const TrialRows& rows, Measurements& out) {
  rows.ratio("empirical_entropy", kEmpiricalEntropy, kTrials);
  rows.ratio("pointwise_redundancy", kPointwise, kTrials);
  const double margin = rows.largest(kPointwiseMargin);
  for (const char* name : {"pointwise_bound", "pointwise_margin"}) {
    out.note(name, std::isnan(margin) ? "no theorem applies" : "the bound holds only in the limit");
  }
  if (std::isnan(margin)) return;
  rows.ratio("pointwise_bound", kPointwiseBound, kTrials);
  out.set("pointwise_margin", margin);
}

}  // namespace redlab::universal
