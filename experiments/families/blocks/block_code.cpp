// The calculated columns of a block code.
#include "experiments/families/blocks/block_code.hpp"

#include "analysis/blocks/bulk.hpp"
#include "analysis/blocks/fraction_law.hpp"
#include "analysis/blocks/one_to_one_limit.hpp"
#include "analysis/blocks/opening.hpp"
#include "core/channels/channel.hpp"
#include "experiments/families/blocks/subjects.hpp"

namespace redlab::blocks {
namespace {

// Past these block lengths the bulk is quicker than a list of all types, or than Huffman's tree.
constexpr long kListedBlock = 2000;
constexpr long kTreeBlock = 6000;

}  // namespace

std::unique_ptr<Subject> make_block_code(Rule rule, const Value& value, const Setting& setting) {
  return std::make_unique<BlockCode>(rule, value, setting);
}

BlockCode::BlockCode(Rule rule, const Value& value, const Setting& setting)
    : rule_(rule), given_(setting.source), block_(read_block(value)) {
  if (const auto margin = value.find("margin")) margin_ = margin->positive();
  if (!setting.channel) return;
  digit_cost_ = setting.channel->equal_cost();
  if (!digit_cost_) {
    value.fail(
        "huffman needs a memoryless channel whose letters cost alike; for others use cost_huffman "
        "or optimal_prefix");
  }
  digit_names_.clear();
  for (const Channel::Edge& e : setting.channel->edges(0)) digit_names_.push_back(e.letter);
  radix_ = digit_names_.size();
}

const AnalysedSource& BlockCode::law() {
  return *law_.get([&] { return std::make_unique<AnalysedSource>(block_source(given_)); });
}

const Information& BlockCode::information() {
  return information_.get([&] { return Information(source().probabilities(), radix_); });
}

const TypeTable& BlockCode::table() {
  return *table_.get([&] { return list_types(source(), block_); });
}

const Lengths& BlockCode::lengths() {
  return lengths_.get([&] { return code_lengths(rule_, table(), information()); });
}

const std::vector<Cycles>& BlockCode::classes() {
  return classes_.get([&] { return find_cycles(source(), radix_); });
}

long BlockCode::extra_bits() const {
  long cancelled = given_->cancellation_bits();
  for (const Real& p : given_->source().probabilities()) {
    cancelled = std::max(cancelled, near_power_bits(p, radix_));
  }
  return 2 * bit_length(block_) + cancelled;
}

CodeSums BlockCode::sums() {
  const bool huffman = rule_ == Rule::huffman;
  const bool bulk = has_bulk(source());
  if (!bulk || block_ <= (huffman ? kTreeBlock : kListedBlock)) {
    try {
      return listed_sums(table(), information(), lengths());
    } catch (const OutOfReach&) {
      if (!bulk && !huffman) throw;
    }
  }
  if (!bulk) return enclosed_huffman_sums(table(), information());
  CodeSums found = bulk_sums(rule_, source(), block_, information());
  if (huffman || (found.excess.is_finite() && found.worst_excess)) return found;
  // For a nearly fair coin the threshold, or the worst case, can lie among the unlikely types.
  try {
    return listed_sums(table(), information(), lengths());
  } catch (const OutOfReach&) {
    return found;
  }
}

void BlockCode::set_means(Answers& out, const std::optional<Ball>& length, const Ball& excess,
                          bool rough) {
  const auto set = [&](const char* name, const Ball& value) {
    rough ? out.set_rough(name, value) : out.set(name, value);
  };
  const Ball bits = digit_bits();
  set("excess", excess * bits);
  if (!length) return;
  set("code_length", *length * bits);
  set("rate", *length * bits / block_);
  if (digit_cost_) set("cost", *length * digit_cost_->ball() / block_);
  out.attempt({"redundancy"}, [&] {
    const Ball redundancy = source().states() == 1
                                ? excess / block_
                                : *length / block_ - law().facts().entropy / log(Ball(radix_));
    set("redundancy", redundancy * bits);
    if (digit_cost_) set("excess_cost", redundancy * digit_cost_->ball());
  });
}

long BlockCode::typical_count() {
  if (!has_bulk(source()) || source().edges(0).size() != 2 ||
      source().probabilities().size() != 2) {
    throw OutOfReach("it needs a memoryless source of two unequal letters");
  }
  return floor(source().probabilities()[1] * block_).get_si();
}

void BlockCode::exact_extras(Answers& out) {
  out.attempt({"denominator"}, [&] {
    if (classes().size() > 1) return;
    out.set("denominator", classes()[0].denominator.value_or(0));
    if (!given_->source().is_rational()) out.note("denominator", kNumericalNote);
  });
  if (out.wants("kraft_sum")) {
    out.attempt({"kraft_sum"}, [&] { out.set("kraft_sum", kraft_sum(lengths(), radix_)); });
  }
  if (out.wants("undershoot")) {
    out.attempt({"undershoot"}, [&] {
      const Real digits = margin_ / log2(Real(radix_));
      out.set("undershoot", undershoot(table(), information(), lengths(), digits));
    });
  }
  if (out.wants("typical_rank")) {
    out.attempt({"typical_rank"}, [&] {
      out.set("typical_rank", blocks_up_to(source(), block_, information(), typical_count()));
    });
  }
}

void BlockCode::exact(Answers& out) {
  out.set("phrase_length", block_);
  out.set("phrase_variance", 0);
  exact_extras(out);
  std::vector<std::string> means{"code_length", "rate", "redundancy", "excess", "max_excess"};
  if (digit_cost_) means.insert(means.end(), {"cost", "excess_cost"});
  out.attempt(means, [&] {
    const auto whole = [&](const Source::Edge& e) {
      return information().floor(std::array{Term{e.value, 1}}).whole;
    };
    const bool ideal = rule_ != Rule::one_to_one && source().states() == 1 &&
                       std::ranges::all_of(source().edges(0), whole);
    const CodeSums found =
        ideal ? CodeSums{block_ * letter_entropy(source(), information()), 0, 0} : sums();
    set_means(out, found.length, found.excess, found.rough);
    if (found.worst_excess) {
      out.set("max_excess", *found.worst_excess * digit_bits());
    } else {
      out.note("max_excess", "it needs every codeword, and at this block length they are too many");
    }
    if (information().tied_numerically()) out.note("excess", "ties were found numerically");
    if (rule_ == Rule::huffman && found.worst_excess && source().probabilities().size() > 1 &&
        !ideal && lengths().tied_numerically) {
      out.note("max_excess", "ties were found numerically");
    }
  });
}

std::optional<Ball> BlockCode::limit(Answers& out, bool& rough) {
  if (rule_ == Rule::one_to_one) {
    const auto limit = one_to_one_limit(law(), classes(), information(), block_);
    if (!limit) return std::nullopt;
    rough = limit->rough;
    return limit->excess;
  }
  const FractionLaw fractions = fraction_law(source(), classes(), information(), block_);
  rough = fractions.rough;
  if (rule_ == Rule::shannon) {
    if (const auto worst = shannon_worst_limit(fractions)) out.set("max_excess", *worst);
    const Ball kraft = shannon_kraft_limit(fractions);
    rough ? out.set_rough("kraft_sum", kraft) : out.set("kraft_sum", kraft);
    return shannon_limit(fractions);
  }
  // A threshold can be met only if single blocks become unlikely.
  if (!std::ranges::all_of(classes(), &Cycles::random)) return std::nullopt;
  const auto limit = threshold_limit(fractions);
  if (!limit) return std::nullopt;
  if (rule_ == Rule::huffman) return limit->huffman;
  out.set("max_excess", limit->minimax_worst);
  return limit->minimax;
}

void BlockCode::asymptotic(Answers& out) {
  if (out.wants("typical_rank")) {
    out.attempt({"typical_rank"}, [&] {
      out.set("typical_rank", blocks_up_to_limit(source(), block_, typical_count()));
    });
  }
  out.attempt({"excess"}, [&] {
    bool rough = false;
    const auto excess = limit(out, rough);
    if (!excess) return;
    std::optional<Ball> length;
    if (classes().size() == 1 && classes()[0].period == 1) {
      out.attempt({"code_length", "rate", "redundancy"}, [&] {
        // A block's entropy is n H and what the start adds to the relative rewards.
        const SourceFacts& facts = law().facts();
        const Ball entropy = block_ * facts.entropy - dot(facts.stationary, facts.relative_reward);
        length = entropy / log(Ball(radix_)) + *excess;
      });
    }
    set_means(out, length, *excess, rough);
  });
}

void BlockCode::bounds(Answers& lower, Answers& upper) {
  if (rule_ == Rule::one_to_one) {  // 7.9 to 7.13
    upper.set("excess", 0);
    upper.set("max_excess", 0);
    return;
  }
  lower.set("excess", 0);
  lower.set("max_excess", 0);
  upper.set("excess", digit_bits());
  if (rule_ != Rule::huffman) upper.set("max_excess", digit_bits());
  upper.set("kraft_sum", 1);
  upper.set("undershoot", exp(-margin_.ball() * ln2()));
  if (rule_ == Rule::huffman && radix_ == 2 && given_->classes().size() == 1 &&
      given_->has_entropy()) {
    upper.set("excess", 1 - (1 + log(ln2())) / ln2());  // Corollary 3.6
    upper.note("excess", "holds only in the limit");
  }
}

}  // namespace redlab::blocks
