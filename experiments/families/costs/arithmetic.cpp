// Arithmetic coding for a finite-state channel.
#include <fmt/core.h>

#include "core/coders/costs/exact_intervals.hpp"
#include "core/coders/costs/lags.hpp"
#include "core/coders/costs/two_stage.hpp"
#include "core/numbers/decimal.hpp"
#include "experiments/catalogue/reach.hpp"
#include "experiments/families/costs/cost_code.hpp"

namespace redlab::costs {
namespace {

// The part of a trial that is followed letter by letter.
constexpr double kTracedBits = 4096;
constexpr double kMaxTracedLetters = 1 << 22;
// The encoder holds back some bits, so it needs more than that to reach its steady state.
constexpr double kLeastStartUpBits = 8;

class Arithmetic final : public CostCode {
 public:
  Arithmetic(const Setting& setting, std::optional<unsigned> precision, bool adaptive)
      : CostCode(setting), precision_(precision), adaptive_(adaptive), letters_(setting.letters) {}

  // The Krichevsky-Trofimov estimates pay (ln n) / 2 for each free parameter.
  void asymptotic(Answers& out) override {
    if (!adaptive_ || !letters_) return write_excess(0, out);
    const Ball parameters(Integer((source().alphabet() - 1) * analysed().recurrent().size()));
    const Ball n = *letters_;
    write_excess(parameters * log(n) / (2 * n * capacity().nats().ball()), out);
    out.note_all("with the leading term of the cost of learning");
  }

  void bounds(Answers& lower, Answers& upper) override {
    CostCode::bounds(lower, upper);
    if (precision_) upper.set("longest_queue", *precision_);
    if (adaptive_) return;
    const Ball spread = log(capacity().spread());
    const Ball rarest = -log(source().probabilities().back().ball());
    const Ball dearest = capacity().nats().ball() * channel().largest_cost().ball();
    const Ball ends = 1 + ln2();  // ln 2e, for a point's distance from the ends of its interval
    // A second stage adds the same argument for a binary digit, which is 1 bit wide.
    const Ball stage = precision_ ? ends + ln2() : Ball();
    const Ball held = ends + rarest + stage;
    const Ball needed = ends + dearest + stage;
    upper.set("held_information", (held + spread) / ln2());            // 5.32
    upper.set("decoding_excess", (needed + spread) / ln2());           // 5.36
    upper.set("delay_information", (held + needed + spread) / ln2());  // 5.38
    lower.set("least_held_information", -spread / ln2());              // 5.29
    if (const Real& likeliest = source().probabilities().front(); compare(likeliest, 1) < 0) {
      upper.set("delay", (held + needed + spread) / -log(likeliest.ball()));  // 5.39
    } else {
      upper.note("delay", "the bound needs every probability to be below 1");
    }
    if (!precision_) return;
    for (const char* name : {"held_information", "decoding_excess", "delay_information", "delay"}) {
      upper.note(name, "for two stages without rounding");
    }
    lower.note("least_held_information", "for intervals without rounding");
  }

  void measure(const Simulation& simulation, Measurements& out) override {
    const ArithmeticCode& coder = code();
    const bool fitted = source().sample.has_value();
    const std::uint64_t traced = traced_letters(simulation.letters());
    const double bits = rough_capacity();
    const bool queue = precision_ && out.wants("longest_queue");
    const bool brief =
        !fitted && !adaptive_ && is_brief(precision_ ? simulation.letters() : traced);
    if (brief) note_cost("too short for a steady state: the whole message, with its ending", out);
    const auto trials = run(simulation, [&](const LetterFeed& feed, const Meters& meters) {
      LetterFeed copy = feed;
      const auto letters = copy.take(traced);
      const Lags lags = lags_of(trace(coder, letters, feed.start()), letters,
                                {feed.start(), channel().start()}, meters, bits, fitted);
      const Progress progress = [&](std::uint64_t done) { simulation.advance(done); };
      const Bill bill = precision_
                            ? run_two_stage(coder, meters, feed, simulation.letters(), progress)
                            : lags.bill;
      const Spending& spent = fitted || adaptive_ || brief ? bill.whole : bill.steady;
      const auto longest = queue ? longest_queue(coder, letters, feed.start()) : 0;
      return Totals{spent.letters,
                    spent.cost,
                    spent.information,
                    lags.letters,
                    lags.delay,
                    lags.delay_information,
                    lags.decoding_excess,
                    lags.cut_short,
                    lags.sent,
                    lags.held,
                    std::min(lags.least_held, kNever),
                    static_cast<double>(longest)};
    });
    write_estimates(simulation, trials, out);
    write_lags(simulation, trials, out);
    if (traced == simulation.letters()) return;
    const std::string part = fmt::format("on the first {} letters of each trial", traced);
    precision_ ? out.note("delay", part) : out.note_all(part);
  }

  std::vector<Codebook> show() override {
    std::vector<Codebook> books;
    std::size_t lines = 0;
    const auto add = [&](const char* side, const Splits& all) {
      for (State s = 0; s < all.size(); ++s) {
        lines += all[s].size();
        if (lines > kMaxShownLines) {
          throw OutOfReach(fmt::format("the code is past the limit of {} lines", kMaxShownLines));
        }
        Codebook& book = books.emplace_back(
            Codebook{fmt::format("{} state {}", side, s), {"letter", "from", "share", "next"}});
        Ball from;
        for (const Part& part : all[s]) {
          const std::string letter = std::to_string(part.letter);
          book.lines.push_back({{letter},
                                {letter, fmt::format("{:.10g}", from.to_double()),
                                 decimal(part.share, 10), std::to_string(part.next)}});
          from += part.share.ball();
        }
      }
    };
    static_cast<void>(source().listed_alphabet());
    if (!adaptive_) add("source", source_splits(source()));
    add("channel", splits());
    return books;
  }

  std::unique_ptr<StreamCoder> stream_coder() override {
    return file_coder(source(), channel(), message_coder(code()));
  }

 private:
  enum LagSlot : std::uint8_t {
    kTraced = kOwnSlots,
    kDelay,
    kDelayInformation,
    kDecodingExcess,
    kCutShort,
    kSent,
    kHeld,
    kLeastHeld,
    kQueue
  };
  static constexpr double kNever = 1e300;

  const ArithmeticCode& code() {
    if (!code_) code_.emplace(source(), channel(), splits(), precision_, adaptive_);
    return *code_;
  }

  [[nodiscard]] double entropy_bits() const {
    return analysed().facts().entropy.to_double() / std::numbers::ln2;
  }

  // Leaving out the ending of such a message would leave out bits that were never paid for.
  [[nodiscard]] bool is_brief(std::uint64_t letters) const {
    return static_cast<double>(start_up(letters)) * entropy_bits() < kLeastStartUpBits;
  }

  [[nodiscard]] std::uint64_t traced_letters(std::uint64_t letters) const {
    const double most = precision_ ? kMaxTracedLetters : kMaxExactLetters;
    if (source().sample) {
      return precision_ ? std::min(letters, static_cast<std::uint64_t>(most)) : letters;
    }
    const double enough = std::clamp(kTracedBits / std::max(entropy_bits(), 1e-9), 1.0, most);
    return std::min(letters, static_cast<std::uint64_t>(enough));
  }

  void write_lags(const Simulation& simulation, const std::vector<Totals>& trials,
                  Measurements& out) const {
    const auto mean = [&](const char* name, std::size_t sum, std::size_t count) {
      out.set(name,
              simulation.estimate(trials, [&](const Totals& t) { return t[sum] / t[count]; }));
    };
    const auto column = [&](std::size_t slot) {
      return std::ranges::minmax(trials, {}, [&](const Totals& t) { return t[slot]; });
    };
    mean("decoding_excess", kDecodingExcess, kTraced);
    mean("held_information", kHeld, kSent);
    if (source().sample || column(kCutShort).max[kCutShort] == 0) {
      mean("delay", kDelay, kTraced);
      mean("delay_information", kDelayInformation, kTraced);
    } else {
      for (const char* name : {"delay", "delay_information"}) {
        out.note(name, "too few letters: some waited for the end of the message");
      }
    }
    if (const double least = column(kLeastHeld).min[kLeastHeld]; least < kNever) {
      out.set("least_held_information", least);
    }
    if (precision_) out.set("longest_queue", column(kQueue).max[kQueue]);
  }

  std::optional<unsigned> precision_;
  bool adaptive_;
  std::optional<std::uint64_t> letters_;
  std::optional<ArithmeticCode> code_;
};

std::unique_ptr<Subject> make_arithmetic(const Value& keys, const Setting& setting) {
  const bool adaptive = read_flag(keys, "adaptive");
  const auto given = keys.find("precision");
  if (given && given->is("exact"))
    return std::make_unique<Arithmetic>(setting, std::nullopt, adaptive);
  const long precision =
      given ? integer_in_reach(*given, 1, kMaxCoderPrecision) : kMaxCoderPrecision;
  const long least = least_precision(setting.source->source(), adaptive);
  if (precision < least) {
    (given ? *given : keys)
        .fail(fmt::format("a precision of {} bits is too low for this source, which needs {}{}",
                          precision, least,
                          least > kMaxCoderPrecision ? "; use `precision: exact`" : ""));
  }
  return std::make_unique<Arithmetic>(setting, static_cast<unsigned>(precision), adaptive);
}

}  // namespace

void add_arithmetic(Catalogue& all) {
  all.push_back(
      {.name = "arithmetic",
       .summary = "Arithmetic coding for any channel, with exact intervals or in two stages of "
                  "fixed precision (Savari 1992, chapter 5).",
       .parameters = {{"precision",
                       fmt::format("the bits of an end point, up to {}, or `exact`",
                                   kMaxCoderPrecision),
                       std::to_string(kMaxCoderPrecision)},
                      {"adaptive",
                       "learn the probabilities of each source state, by the "
                       "Krichevsky-Trofimov rule",
                       "false"}},
       .quantities = cost_quantities(
           {{"delay_information", "bits", "the mean information of the letters in the delay", true},
            {"held_information", "bits",
             "information read less capacity times cost sent, as a "
             "channel letter is sent: its mean",
             true},
            {"least_held_information", "bits", "the least of the same", true},
            {"decoding_excess", "bits",
             "capacity times the cost that decodes the first letters, "
             "less their information: its mean",
             true},
            {"longest_queue", "", "the most binary digits that the first stage's decoder held",
             true}}),
       .takes = {.channel = true},
       .make = make_arithmetic});
}

}  // namespace redlab::costs
