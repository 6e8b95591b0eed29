// The codes whose trees grow greedily: tunstall, khodak and greedy.
#include <fmt/core.h>

#include "analysis/dictionaries/greedy_weights.hpp"
#include "analysis/dictionaries/grown_sums.hpp"
#include "analysis/renewal/limits.hpp"
#include "core/coders/dictionaries/compact_coder.hpp"
#include "core/coders/dictionaries/grow_tree.hpp"
#include "core/coders/dictionaries/rank_coder.hpp"
#include "experiments/families/dictionaries/phrase_code.hpp"

namespace redlab::dictionaries {
namespace {

// Past this size a tree takes longer to build than ranking loses.
constexpr long kRankFrom = 1 << 18;
// Past this many entries in all, tables take longer to build than they save.
constexpr double kMaxTabledEntries = 1 << 22;

class GrownCode final : public PhraseCode {
 public:
  GrownCode(const Setting& setting, GrowthRule rule, bool optimise)
      : PhraseCode(setting), optimise_(optimise) {
    growth_.emplace(source(), std::move(rule));
  }

  void exact(Answers& out) override {
    const Growth& rule = growth();
    for (State s = 0; s < std::min(rule.rule().weights.size(), kMaxListedStates); ++s) {
      out.set({"weight", s}, rule.weight(s));
    }
    if (!sums_) sums_.emplace(rule);
    const auto sums = [&](Detail detail) { return sums_->sums(analysed().facts(), detail); };
    PhraseFacts facts = facts_of(sums, out);
    if (out.wants("cutoff")) add_cutoffs(sums(Detail::cutoff), facts);
    write(facts, out);
    if (has_numerical_ties()) out.note("phrase_length", "ties were decided numerically");
  }

  void asymptotic(Answers& out) override { write_limit(growth_limit(analysed(), growth()), out); }

 private:
  const Growth& growth() {
    if (optimise_) {
      GrowthRule rule = growth_->rule();
      rule.weights = optimal_weights(shared(), *growth_);
      growth_.emplace(source(), std::move(rule));
      optimise_ = false;
    }
    return *growth_;
  }

  Dictionary trees() override { return grow_dictionary(growth()); }
  [[nodiscard]] bool is_pruned() const override { return growth_->rule().prune; }

  std::unique_ptr<PhraseCoder> coder() override {
    const GrowthRule& rule = growth().rule();
    if (RankCoder::suits(source()) && rule.size.value_or(floor(rule.threshold)) > kRankFrom) {
      try {
        return std::make_unique<RankCoder>(growth());
      } catch (const OutOfReach&) {
        if (rule.size.value_or(floor(rule.threshold)) > 16 * kRankFrom) throw;
      }
    }
    // Tables serve neither one pass over given letters nor trees with long forced runs.
    double longest = 1;
    for (State s = 0; s < source().states(); ++s)
      longest = std::max<double>(longest, growth_->run(s));
    if (!source().sample && is_storable(*growth_, kMaxTabledEntries / longest)) {
      try {
        return PhraseCode::coder();
      } catch (const OutOfReach&) {  // Khodak's size is known only afterwards
        return std::make_unique<CompactCoder>(*growth_);
      }
    }
    return std::make_unique<CompactCoder>(*growth_);
  }

  void add_cutoffs(const std::vector<InnerSums>& trees, PhraseFacts& facts) const {
    for (State s = 0; s < trees.size(); ++s) {
      Ball least = growth_->weight(s).ball();
      for (const auto& [end, inner] : trees[s].by_end_state) {
        least = min(least, inner.least_probability * growth_->weight(end).ball());
      }
      facts.cutoff[s] = -log(least);
    }
  }

  // Whether products of different irrational factors were taken to be equal.
  bool has_numerical_ties() {
    if (!numerical_ties_) {
      std::vector<Real> values = growth_->factors();
      if (!growth_->rule().size) values.push_back(growth_->rule().threshold);
      std::erase_if(values, [](const Real& x) { return x.is_rational() && x.rational() == 1; });
      numerical_ties_ = !std::ranges::all_of(values, &Real::is_rational) &&
                        (values.size() > 8 || LogBasis(values).dimension() < values.size());
    }
    return *numerical_ties_;
  }

  bool optimise_;
  std::optional<Growth> growth_;
  std::optional<GrownSums> sums_;
  std::optional<bool> numerical_ties_;
};

GrowthRule rule_with_prune(const Value& keys, const Setting& setting) {
  const auto prune = keys.find("prune");
  return {.prune = prune ? prune->flag() : setting.source->source().sample.has_value()};
}

std::unique_ptr<Subject> make_tunstall(const Value& keys, const Setting& setting) {
  GrowthRule rule = rule_with_prune(keys, setting);
  rule.size = keys["size"].size(1);
  return keys["size"].blame([&] { return std::make_unique<GrownCode>(setting, rule, false); });
}

std::unique_ptr<Subject> make_khodak(const Value& keys, const Setting& setting) {
  GrowthRule rule = rule_with_prune(keys, setting);
  rule.threshold = keys["threshold"].number();
  if (compare(rule.threshold, 1) < 0) keys["threshold"].fail("the threshold must be at least 1");
  return std::make_unique<GrownCode>(setting, rule, false);
}

std::unique_ptr<Subject> make_greedy(const Value& keys, const Setting& setting) {
  GrowthRule rule = rule_with_prune(keys, setting);
  rule.size = keys["size"].size(1);
  // Without weights first, so that a fault in the size is placed there.
  auto code = keys["size"].blame([&] { return std::make_unique<GrownCode>(setting, rule, true); });
  const auto weights = keys.find("weights");
  if (!weights || weights->is("optimal")) return code;
  if (weights->is_scalar()) weights->fail("the weights must be `optimal` or a list of numbers");
  for (const Value& weight : weights->row()) rule.weights.push_back(weight.positive());
  if (const State states = setting.source->source().states(); rule.weights.size() != states) {
    weights->fail(fmt::format("there must be one weight for each of the {} states", states));
  }
  return weights->blame([&] { return std::make_unique<GrownCode>(setting, rule, false); });
}

}  // namespace

void add_grown_codes(Catalogue& all) {
  const Parameter size{"size", "the most entries in each state's dictionary", ""};
  const Parameter prune{"prune", "leave out the letters that cannot occur",
                        "false; true for a fitted source"};
  std::vector<Quantity> more{
      {"cutoff[s]", "bits",
       "-log of the least reward (probability times weight) among the inner nodes from state s",
       true}};
  all.push_back({.name = "tunstall",
                 .summary = "For each state, the largest complete dictionary that expands the "
                            "likeliest strings first (Savari 1996, chapter 2).",
                 .parameters = {size, prune},
                 .quantities = phrase_quantities(more),
                 .make = make_tunstall});
  all.push_back({.name = "khodak",
                 .summary = "Expands every string of probability at least 1 / threshold (Drmota "
                            "and Szpankowski 2017, chapter 4).",
                 .parameters = {{"threshold", "v, at least 1", ""}, prune},
                 .quantities = phrase_quantities(more),
                 .make = make_khodak});
  more.push_back({"weight[s]", "", "the weight of state s"});
  all.push_back(
      {.name = "greedy",
       .summary = "Expands strings by their probability times the weight of the state "
                  "they end in (Savari 1996, section 3.2).",
       .parameters = {size, {"weights", "one for each state, or `optimal`", "optimal"}, prune},
       .quantities = phrase_quantities(more),
       .make = make_greedy});
}

}  // namespace redlab::dictionaries
