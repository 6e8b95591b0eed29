// The codes whose trees are found by search: best_policy and max_entropy.
#include "analysis/dictionaries/best_trees.hpp"
#include "experiments/families/dictionaries/phrase_code.hpp"

namespace redlab::dictionaries {
namespace {

class LongestPhrases final : public PhraseCode {
 public:
  LongestPhrases(const Setting& setting, Integer size)
      : PhraseCode(setting), size_(std::move(size)) {}

  void exact(Answers& out) override {
    write_trees(policy().trees, out);
    if (!policy().settled)
      out.note_all("policy iteration did not settle; a better policy may exist");
  }

  void bounds(Answers& lower, Answers& upper) override {
    PhraseCode::bounds(lower, upper);
    upper.set("phrase_length", Ball(policy().most_length));
  }

 private:
  const BestPolicy& policy() {
    if (!policy_) policy_ = best_policy(analysed(), size_);
    return *policy_;
  }
  Dictionary trees() override { return policy().trees; }

  Integer size_;
  std::optional<BestPolicy> policy_;
};

class MaxEntropy final : public PhraseCode {
 public:
  MaxEntropy(const Setting& setting, Integer size) : PhraseCode(setting), size_(std::move(size)) {}

  void exact(Answers& out) override { write_trees(trees(), out); }

 private:
  Dictionary trees() override {
    if (trees_.empty()) {
      const Precision precision(512 + extra_bits());
      const SourceFacts& facts = analysed().facts();
      trees_ = best_trees(source(), facts, facts.state_entropy, size_).trees;
    }
    return trees_;
  }

  Integer size_;
  Dictionary trees_;
};

template <class Code>
std::unique_ptr<Subject> make(const Value& keys, const Setting& setting) {
  return std::make_unique<Code>(setting, keys["size"].size(setting.source->source().alphabet()));
}

}  // namespace

void add_searched_codes(Catalogue& all) {
  const Parameter size{"size", "the most entries in each state's dictionary", ""};
  all.push_back({.name = "best_policy",
                 .summary =
                     "The complete dictionaries, one for each state, with the longest phrases "
                     "in the steady state (Savari 1996, equation 2.11).",
                 .parameters = {size},
                 .quantities = phrase_quantities(),
                 .make = make<LongestPhrases>});
  all.push_back({.name = "max_entropy",
                 .summary = "For each state, the complete dictionary whose words have the greatest "
                            "entropy (Savari 1996, section 3.3).",
                 .parameters = {size},
                 .quantities = phrase_quantities(),
                 .make = make<MaxEntropy>});
}

}  // namespace redlab::dictionaries
