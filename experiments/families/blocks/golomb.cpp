// The geometric source and Golomb's code.
#include "analysis/blocks/golomb.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/blocks/sums.hpp"
#include "core/coders/blocks/golomb_coder.hpp"
#include "core/numbers/decimal.hpp"
#include "experiments/families/blocks/subjects.hpp"
#include "experiments/families/blocks/tally.hpp"

namespace redlab::blocks {
namespace {

constexpr std::uint64_t kChunkNumbers = 1 << 12;
constexpr long kMaxMeasuredBits = 32;  // of the divisor and of the mean, as draws are doubles
constexpr long kMaxMeanQuotient = 10'000;
constexpr std::uint64_t kShownNumbers = 32;

long cancellation_bits(const Real& ratio) {
  return std::max(near_power_bits(ratio, 2),
                  -2 * (ratio * (1 - ratio)).accurate_ball(16).magnitude_bits());
}

class GeometricRows final : public Subject {
 public:
  explicit GeometricRows(Real ratio) : ratio_(std::move(ratio)) {}

  [[nodiscard]] long extra_bits() const override { return cancellation_bits(ratio_); }

  void exact(Answers& out) override {
    const Real step = -log2(ratio_);
    out.set("entropy", geometric_entropy(ratio_));
    out.set("varentropy", step * step * ratio_ / ((1 - ratio_) * (1 - ratio_)));
    const auto start = log_ratio(1 - ratio_, ratio_);
    out.set("lattice_span", start ? step / Real(start->get_den()) : Real(0));
    if (!ratio_.is_rational()) out.note("lattice_span", kNumericalNote);
  }

 private:
  Real ratio_;
};

class Golomb final : public Subject {
 public:
  Golomb(Real ratio, const std::optional<Integer>& divisor)
      : ratio_(std::move(ratio)),
        optimal_(optimal_divisor(ratio_)),
        divisor_(divisor.value_or(optimal_)) {}

  [[nodiscard]] long extra_bits() const override { return cancellation_bits(ratio_); }

  void exact(Answers& out) override {
    out.set("phrase_length", 1);
    out.set("phrase_variance", 0);
    out.set("divisor", divisor_);
    const Ball length = golomb_length(ratio_, divisor_);
    const bool ideal = divisor_ == 1 && compare(ratio_, Rational(1, 2)) == 0;
    set_means(out, length, ideal ? 0 : length - geometric_entropy(ratio_));
    if (const auto worst = golomb_worst_excess(ratio_, divisor_)) {
      out.set("max_excess", *worst);
    } else {
      out.note("max_excess", "unbounded, as ratio^divisor is above 1/2");
    }
  }

  void asymptotic(Answers& out) override {
    if (divisor_ != optimal_) {
      out.note("excess", "the theorem is for the optimal divisor");
      return;
    }
    const Ball excess = golomb_limit(ratio_);
    set_means(out, geometric_entropy(ratio_) + excess, excess);
  }

  void bounds(Answers& lower, Answers& upper) override {
    if (divisor_ != optimal_) {
      lower.set("excess", 0);
      return;
    }
    for (Answers* side : {&lower, &upper}) {
      side->set("excess", golomb_extreme(side == &upper));
      side->note("excess", "holds only in the limit");
    }
  }

  void measure(const Simulation& simulation, Measurements& out) override {
    const GolombCoder coder = make_coder();
    const double step = (-log2(ratio_)).to_double();
    const double first = (-log2(1 - ratio_)).to_double();
    const auto trials = simulation.run([&](RandomStream& random) {
      WordTally tally;
      std::vector<std::uint64_t> numbers;
      BitBuffer code;
      for (std::uint64_t left = simulation.letters(); left > 0; left -= numbers.size()) {
        numbers.resize(std::min(left, kChunkNumbers));
        code.clear();
        for (std::uint64_t& number : numbers) {
          number = static_cast<std::uint64_t>(-std::log2(1 - random.uniform()) / step);
          const std::size_t before = code.size();
          coder.put(number, code);
          tally.add(static_cast<double>(code.size() - before),
                    first + static_cast<double>(number) * step);
        }
        for (std::size_t position = 0; const std::uint64_t number : numbers) {
          if (coder.get(code, position) == number) continue;
          throw RoundTripFailure("Golomb's decoder returned another number than was encoded");
        }
        simulation.advance(numbers.size());
      }
      return tally.totals();
    });
    report_words(simulation, trials, {1, geometric_entropy(ratio_).to_double()}, out);
  }

  std::vector<Codebook> show() override {
    const GolombCoder coder = make_coder();
    Codebook book{
        fmt::format("the first {} codewords for divisor {}", kShownNumbers, divisor_.get_str()),
        {"number", "probability", "length", "codeword"}};
    for (std::uint64_t number = 0; number < kShownNumbers; ++number) {
      BitBuffer code;
      coder.put(number, code);
      Codebook::Line& line = book.lines.emplace_back();
      std::string word;
      for (std::size_t i = 0; i < code.size(); ++i) {
        word += line.path.emplace_back(std::to_string(code.read(i, 1)));
      }
      line.cells = {std::to_string(number), decimal((1 - ratio_) * pow(ratio_, number), 6),
                    std::to_string(code.size()), word};
    }
    return {std::move(book)};
  }

 private:
  static void set_means(Answers& out, const Ball& length, const Ball& excess) {
    out.set("code_length", length);
    out.set("rate", length);
    out.set("excess", excess);
    out.set("redundancy", excess);
  }

  [[nodiscard]] GolombCoder make_coder() const {
    if (bit_length(std::max(divisor_, optimal_) - 1) > kMaxMeasuredBits) {
      throw OutOfReach(fmt::format("the coder's limit is 2^{} for the divisor and the median",
                                   kMaxMeasuredBits));
    }
    if (optimal_ > divisor_ * kMaxMeanQuotient) {
      throw OutOfReach(
          fmt::format("the coder's limit is a median quotient of {}", kMaxMeanQuotient));
    }
    return GolombCoder(divisor_.get_ui());
  }

  Real ratio_;
  Integer optimal_;
  Integer divisor_;
};

}  // namespace

void build_geometric(const Value& value, Setting& setting) {
  const Value given = value["ratio"];
  const Real ratio = given.number();
  if (ratio.sign() <= 0 || compare(ratio, 1) >= 0) {
    given.fail(fmt::format("it is {}, but must be above 0 and below 1", decimal(ratio, 10)));
  }
  setting.geometric_ratio = ratio;
}

std::unique_ptr<Subject> make_geometric(const Value& /*value*/, const Setting& setting) {
  return std::make_unique<GeometricRows>(*setting.geometric_ratio);
}

std::unique_ptr<Subject> make_golomb(const Value& value, const Setting& setting) {
  std::optional<Integer> divisor;
  if (const auto given = value.find("divisor"); given && !given->is("optimal")) {
    divisor = given->integer(Integer(1));
  }
  return value.blame([&] { return std::make_unique<Golomb>(*setting.geometric_ratio, divisor); });
}

}  // namespace redlab::blocks
