// What all variable-to-fixed codes with dictionaries share: their rows, measurement and codebooks.
#pragma once

#include <functional>

#include "analysis/dictionaries/phrase_facts.hpp"
#include "core/coders/dictionaries/phrase_coder.hpp"
#include "experiments/catalogue/catalogue.hpp"

namespace redlab::dictionaries {

// The quantities of every code here, then `more`.
std::vector<Quantity> phrase_quantities(const std::vector<Quantity>& more = {});

class PhraseCode : public Subject {
 public:
  explicit PhraseCode(const Setting& setting) : analysed_(setting.source) {}

  // Shannon's bound.
  void bounds(Answers& lower, Answers& upper) override;
  [[nodiscard]] long extra_bits() const override { return analysed_->cancellation_bits(); }
  void measure(const Simulation& simulation, Measurements& out) override;
  std::vector<Codebook> show() override;
  std::unique_ptr<StreamCoder> stream_coder() override;

 protected:
  using TreeSums = std::function<std::vector<InnerSums>(Detail)>;

  [[nodiscard]] virtual Dictionary trees() = 0;
  [[nodiscard]] virtual std::unique_ptr<PhraseCoder> coder();
  // Whether some strings that cannot occur have no word.
  [[nodiscard]] virtual bool is_pruned() const { return false; }
  // Whether the parser reads past the end of a phrase, so that phrases depend on each other.
  [[nodiscard]] virtual bool looks_ahead() const { return false; }

  [[nodiscard]] const AnalysedSource& analysed() const { return *analysed_; }
  [[nodiscard]] const std::shared_ptr<const AnalysedSource>& shared() const { return analysed_; }
  [[nodiscard]] const Source& source() const { return analysed_->source(); }

  void write(const PhraseFacts& facts, Answers& out) const;
  // The same for a prediction, with its notes and the normal law.
  void write_limit(PhraseFacts facts, Answers& out) const;
  // The exact facts of uniquely parsable trees, with the law of the length if `out` wants it.
  [[nodiscard]] PhraseFacts facts_of(const TreeSums& sums, Answers& out) const;
  // Exact cells, node by node.
  void write_trees(const Dictionary& trees, Answers& out) const;

 private:
  std::shared_ptr<const AnalysedSource> analysed_;
};

// The x of the tilted matrix.
Real read_tilt(const Value& tilt);

void add_grown_codes(Catalogue& all);
void add_listed_codes(Catalogue& all);
void add_searched_codes(Catalogue& all);
void add_dictionary_analyses(Catalogue& all);

}  // namespace redlab::dictionaries
