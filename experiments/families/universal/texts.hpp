// What the subjects of this family share: their texts, and the rows that come from trials on them.
#pragma once

#include "core/coders/universal/drawn_text.hpp"
#include "experiments/catalogue/catalogue.hpp"

namespace redlab::universal {

inline constexpr const char* kOnlyInTheLimit = "holds only in the limit";

class TextSubject : public Subject {
 public:
  explicit TextSubject(const Setting& setting)
      : analysed_(setting.source), letters_(setting.letters) {}

  [[nodiscard]] long extra_bits() const override { return analysed_->cancellation_bits(); }

 protected:
  [[nodiscard]] const AnalysedSource& analysed() const { return *analysed_; }
  [[nodiscard]] const Source& source() const { return analysed_->source(); }
  // In bits.
  [[nodiscard]] Ball entropy() const;
  // The same, for a theorem. Throws OutOfReach if it is zero.
  [[nodiscard]] Ball positive_entropy() const;

  // From the source's own start, or from the steady state.
  [[nodiscard]] TextSource texts() const;
  [[nodiscard]] TextSource stationary_texts() const;

  // The phrases of a fitted source's letters, or else of a short sample after `skipped` letters.
  [[nodiscard]] std::vector<Codebook> show_parse(const TextCoder& coder,
                                                 std::size_t skipped = 0) const;
  [[nodiscard]] std::vector<std::string> path_of(TextView letters) const;

 private:
  std::shared_ptr<const AnalysedSource> analysed_;
  std::optional<std::uint64_t> letters_;
};

// Those of a sweep's lengths that fit in memory; the points with the others are left empty.
std::span<const std::uint64_t> lengths_within_budget(const TextCoder& coder,
                                                     std::span<const std::uint64_t> lengths);

// The rows of trials that count in fixed slots.
class TrialRows {
 public:
  TrialRows(const Simulation& simulation, std::vector<Totals> trials, Measurements& out)
      : simulation_(simulation), trials_(std::move(trials)), out_(out) {}

  void set(const Key& key, const std::function<double(const Totals&)>& statistic) const {
    out_.set(key, simulation_.estimate(trials_, statistic));
  }
  void ratio(const Key& key, std::size_t above, std::size_t below) const {
    set(key, [&](const Totals& t) { return t[above] / t[below]; });
  }
  // The largest over the trials; NaN if any is.
  [[nodiscard]] double largest(std::size_t slot) const;
  [[nodiscard]] double sum(std::size_t slot) const;
  [[nodiscard]] std::size_t slots() const;

 private:
  const Simulation& simulation_;
  std::vector<Totals> trials_;
  Measurements& out_;
};

// The slots that every code's trial starts with.
enum CodeSlot : std::uint8_t {
  kTrials,
  kPhrases,  // from here to kInformation: of the stretch that rates are taken over
  kLetters,
  kBits,
  kInformation,
  kAllPhrases,
  kAllBits,
  kEmpiricalEntropy,
  kPointwise,
  kPointwiseBound,
  kPointwiseMargin,
  kCodeSlots
};

// phrase_length, code_length, rate, redundancy and excess; phrases and total_length; then `more`.
std::vector<Quantity> text_quantities(const std::vector<Quantity>& more);
void write_rates(const TrialRows& rows);

// The rows that compare a text's code with its own empirical entropy.
std::vector<Quantity> with_pointwise(std::vector<Quantity> quantities);
bool wants_pointwise(const Column& out);
// `bound` is NaN if there is none.
void count_pointwise(Totals& totals, double rate, double empirical_entropy, double bound);
void write_pointwise(const TrialRows& rows, Measurements& out);

void add_incremental_codes(Catalogue& all);
void add_window_code(Catalogue& all);
void add_fixed_length_codes(Catalogue& all);
void add_phrase_analyses(Catalogue& all);
void add_match_analyses(Catalogue& all);

}  // namespace redlab::universal
