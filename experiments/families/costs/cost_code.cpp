#include "experiments/families/costs/cost_code.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

#include "analysis/costs/prefix_facts.hpp"
#include "core/numbers/decimal.hpp"
#include "experiments/catalogue/reach.hpp"

namespace redlab::costs {
namespace {

constexpr long kMaxBlock = 1'000'000'000;
constexpr int kShownDigits = 10;

std::string joined(const std::vector<std::string>& names) {
  const bool single = std::ranges::all_of(names, [](const auto& name) { return name.size() == 1; });
  return fmt::format("{}", fmt::join(names, single ? "" : " "));
}

Codebook::Line line_of(const PrefixCode& code, Context at, Symbol symbol) {
  const BlockLaw& law = code.law(at.source);
  std::vector<Letter> letters;
  law.letters.spell(symbol, letters);
  std::vector<std::string> block;
  const std::vector<std::string>& names = code.source().letter_names;
  for (const Letter j : letters) block.push_back(names.empty() ? std::to_string(j) : names[j]);

  letters.clear();
  code.book(at).words.spell(symbol, letters);
  Codebook::Line line;
  Ball cost;
  for (const Letter j : letters) {
    const Channel::Edge& edge = *code.channel().edge(at.channel, j);
    line.path.push_back(std::to_string(j));
    cost += edge.cost.ball();
    at.channel = edge.next;
  }
  line.cells = {joined(block), decimal(law.probabilities[law.blocks[symbol].value], kShownDigits),
                joined(line.path), fmt::format("{:.{}g}", cost.to_double(), kShownDigits)};
  return line;
}

}  // namespace

ChannelCapacity shared_capacity(const std::shared_ptr<const Channel>& channel) {
  if (channel->is_memoryless()) return ChannelCapacity(*channel);  // quickly found
  static std::mutex mutex;
  static std::map<std::weak_ptr<const Channel>, ChannelCapacity, std::owner_less<>> known;
  const std::lock_guard lock(mutex);
  std::erase_if(known, [](const auto& entry) { return entry.first.expired(); });
  return known.try_emplace(channel, *channel).first->second;
}

std::vector<Quantity> cost_quantities(const std::vector<Quantity>& more) {
  std::vector<Quantity> all{
      {"cost", "cost/letter", "mean channel cost per source letter, in the steady state"},
      {"excess_cost", "cost/letter", "cost - entropy / capacity"},
      {"rate", "bits/letter", "cost times capacity"},
      {"redundancy", "bits/letter", "rate - entropy"},
      {"delay", "letters", "mean further source letters read before a letter can be decoded"}};
  all.insert(all.end(), more.begin(), more.end());
  return all;
}

std::vector<Quantity> prefix_quantities(const std::vector<Quantity>& more) {
  std::vector<Quantity> all = cost_quantities(
      {{"max_excess", "bits",
        "the most by which a word's cost times capacity is above its "
        "block's self-information",
        true},
       {"kraft_sum", "", "the largest sum over a codebook of N^-length, for N channel letters",
        true},
       {"krause_sum", "",
        "the largest sum over a codebook of 2^(-capacity cost) times the ratio "
        "of the eigenvector at the word's two ends",
        true}});
  all.insert(all.end(), more.begin(), more.end());
  return all;
}

Parameter block_parameter() { return {"block", "the source letters for each word", "1"}; }

std::size_t read_block(const Value& keys) {
  const auto block = keys.find("block");
  return block ? integer_in_reach(*block, 1, kMaxBlock) : 1;
}

bool read_flag(const Value& keys, std::string_view name) {
  const auto flag = keys.find(name);
  return flag && flag->flag();
}

void require_memoryless_channel(const Value& keys, const Setting& setting) {
  if (setting.channel && !setting.channel->is_memoryless()) {
    keys.fail("this code needs a memoryless channel; csiszar and arithmetic work on any channel");
  }
}

CostCode::CostCode(const Setting& setting)
    : analysed_(setting.source),
      channel_(setting.channel ? setting.channel
                               : std::make_shared<const Channel>(Channel::memoryless({1, 1}))),
      capacity_(shared_capacity(channel_)) {}

double CostCode::rough_capacity() const { return capacity_.nats().to_double() / std::numbers::ln2; }

Ball CostCode::ideal_cost() const { return analysed_->facts().entropy / capacity_.nats().ball(); }

void CostCode::write_cost(const Ball& cost, Answers& out) const {
  write_excess(cost - ideal_cost(), out);
  out.set("cost", cost);
  out.set("rate", cost * capacity_.nats().ball() / ln2());
}

void CostCode::write_excess(const Ball& excess, Answers& out) const {
  const Ball redundancy = excess * capacity_.nats().ball() / ln2();
  out.set("cost", ideal_cost() + excess);
  out.set("excess_cost", excess);
  out.set("rate", analysed_->facts().entropy / ln2() + redundancy);
  out.set("redundancy", redundancy);
}

void CostCode::note_cost(const std::string& text, Column& out) {
  for (const char* name : {"cost", "excess_cost", "rate", "redundancy"}) out.note(name, text);
}

void CostCode::bounds(Answers& lower, Answers& /*upper*/) { write_excess(0, lower); }

std::vector<Totals> CostCode::run(
    const Simulation& simulation,
    const std::function<Totals(const LetterFeed&, const Meters&)>& trial) const {
  const Meters meters{CostMeter(channel()), InformationMeter(source())};
  std::optional<Sampler> sampler;
  std::vector<double> start_law;
  if (!source().sample) {
    sampler.emplace(source());
    start_law = analysed_->rough_stationary();
  }
  return simulation.run([&](RandomStream& random) {
    return trial(LetterFeed(source(), sampler ? &*sampler : nullptr, start_law, random), meters);
  });
}

// The excess is taken against the letters' own information, which removes most of its variance.
void CostCode::write_estimates(const Simulation& simulation, const std::vector<Totals>& trials,
                               Measurements& out) const {
  const double bits = rough_capacity();
  const auto set = [&](const char* name, double of_cost, double of_information) {
    out.set(name, simulation.estimate(trials, [&](const Totals& t) {
      return (of_cost * t[kCost] - of_information * t[kInformation]) / t[kLetters];
    }));
  };
  set("cost", 1, 0);
  set("excess_cost", 1, 1 / bits);
  set("rate", bits, 0);
  set("redundancy", bits, 1);
}

const PrefixCode& ListedCode::code() {
  if (failure_) throw OutOfReach(*failure_);
  try {
    if (!code_) {
      code_.emplace(source(), channel(), block_,
                    [this](const BlockLaw& law, State state) { return design(law, state); });
    }
  } catch (const OutOfReach& reason) {
    failure_ = reason.what();
    throw;
  }
  return *code_;
}

Ball ListedCode::krause_excess() const {
  return (channel().largest_cost().ball() + log(capacity().spread()) / capacity().nats().ball()) /
         block_;
}

void ListedCode::exact(Answers& out) {
  out.set("delay", fraction(block_ - 1, 2));
  const PrefixFacts facts = prefix_facts(code(), analysed(), capacity());
  write_cost(facts.cost / block_, out);
  if (out.wants("max_excess")) out.set("max_excess", facts.max_excess / ln2());
  out.set("kraft_sum", facts.kraft_sum);
  out.set("krause_sum", facts.krause_sum);
}

void ListedCode::bounds(Answers& lower, Answers& upper) {
  CostCode::bounds(lower, upper);
  upper.set("kraft_sum", 1);
  upper.set("krause_sum", 1);
}

void ListedCode::measure(const Simulation& simulation, Measurements& out) {
  const PrefixCode& words = code();
  const bool fitted = source().sample.has_value();
  const std::uint64_t letters =
      fitted ? simulation.letters() : (simulation.letters() + block_ - 1) / block_ * block_;
  const auto trials = run(simulation, [&](const LetterFeed& feed, const Meters& meters) {
    const Bill bill = run_prefix_code(words, meters, feed, letters,
                                      [&](std::uint64_t done) { simulation.advance(done); });
    const Spending& spent = fitted ? bill.whole : bill.steady;
    return Totals{spent.letters, spent.cost, spent.information};
  });
  write_estimates(simulation, trials, out);
}

std::vector<Codebook> ListedCode::show() {
  std::vector<Codebook> books;
  std::size_t lines = 0;
  for (State s = 0; s < source().states(); ++s) {
    const std::size_t symbols = code().law(s).blocks.size();
    lines += symbols * channel().states();
    if (lines > kMaxShownLines) {
      throw OutOfReach(fmt::format("the code is past the limit of {} lines", kMaxShownLines));
    }
    for (State start = 0; start < channel().states(); ++start) {
      std::vector<std::string> states;
      if (source().states() > 1) states.push_back(fmt::format("source state {}", s));
      if (channel().states() > 1) states.push_back(fmt::format("channel state {}", start));
      Codebook& book = books.emplace_back(Codebook{fmt::format("{}", fmt::join(states, ", ")),
                                                   {"letters", "probability", "word", "cost"}});
      for (Symbol k = 0; k < symbols; ++k) book.lines.push_back(line_of(code(), {s, start}, k));
    }
  }
  return books;
}

std::unique_ptr<StreamCoder> ListedCode::stream_coder() {
  return file_coder(source(), channel(), message_coder(code()));
}

}  // namespace redlab::costs
