// The Fourier terms of Shannon's excess, and the two tests for the rational case.
#include <fmt/core.h>

#include "analysis/blocks/cycles.hpp"
#include "analysis/blocks/opening.hpp"
#include "analysis/fourier/harmonics.hpp"
#include "experiments/families/blocks/subjects.hpp"

namespace redlab::blocks {
namespace {

constexpr long kMaxHarmonics = 100'000;

// Equation 3.42, in which p(j|k) is the probability of letter j after k.
void set_alphas(const Source& source, Answers& out) {
  const State letters = source.states();
  const auto p = [&](State j, State k) {
    const Source::Edge* e = source.edge(k, static_cast<Letter>(j));
    if (e == nullptr || e->next != j || source.alphabet() != letters) {
      throw OutOfReach("it needs a markov source with no zero in its matrix");
    }
    return source.probability(*e);
  };
  if (letters > kMaxListedStates) {
    throw OutOfReach(fmt::format("it is given for up to {} letters", kMaxListedStates));
  }
  std::vector<Real> alphas;
  for (State j = 0; j < letters; ++j) {
    for (State k = 0; k < letters; ++k) {
      const Real ratio = p(j, 0) * p(j, j) / (p(k, 0) * p(j, k));
      alphas.push_back(compare(ratio, 1) == 0 ? Real(0) : log2(ratio));
    }
  }
  for (std::size_t i = 0; i < alphas.size(); ++i) out.set({"alpha", i}, alphas[i]);
}

class Fourier final : public Subject {
 public:
  Fourier(const Value& value, const Setting& setting)
      : given_(setting.source), block_(read_block(value)) {
    if (const auto given = value.find("harmonics")) count_ = given->integer(1, kMaxHarmonics);
  }

  [[nodiscard]] long extra_bits() const override {
    return 2 * bit_length(block_ * Integer(count_));
  }

  void exact(Answers& out) override {
    if (out.wants("alpha")) out.attempt({"alpha"}, [&] { set_alphas(given_->source(), out); });
    if (out.wants("spectral_radius")) out.attempt({"spectral_radius"}, [&] { set_radii(out); });
    out.attempt({"denominator"}, [&] {
      const std::vector<Cycles> classes = find_cycles(source(), 2);
      if (classes.size() == 1) out.set("denominator", classes[0].denominator.value_or(0));
      if (!given_->source().is_rational()) out.note("denominator", kNumericalNote);
    });
    Ball sum(0.5);
    for (long h = 1; const fourier::Harmonic& harmonic : harmonics()) {
      const Ball term = fourier::series_term(harmonic, h);
      if (out.wants("term")) out.set({"term", h}, term);
      if (out.wants("amplitude")) out.set({"amplitude", h}, harmonic.modulus / (Ball::pi() * h));
      sum += term;
      ++h;
    }
    out.set("partial_sum", sum);
  }

  void bounds(Answers& lower, Answers& upper) override {
    lower.attempt({"partial_sum"}, [&] {
      const fourier::VaalerBounds bounds = fourier::vaaler_bounds(harmonics());
      lower.set("partial_sum", bounds.lower);
      upper.set("partial_sum", bounds.upper);
      for (Answers* side : {&lower, &upper}) side->note("partial_sum", "bounds Shannon's excess");
    });
  }

 private:
  const Source& source() {
    if (!source_) source_ = block_source(given_);
    return *source_;
  }

  const std::vector<fourier::Harmonic>& harmonics() {
    if (harmonic_bits_ == Precision::bits()) return harmonics_;
    fourier::check_reach(source(), block_, count_);
    harmonics_.clear();
    for (long h = 1; h <= count_; ++h) harmonics_.push_back(fourier::harmonic(source(), block_, h));
    harmonic_bits_ = Precision::bits();
    return harmonics_;
  }

  void set_radii(Answers& out) const {
    constexpr long kAsCostlyAs = 1L << 40;  // an eigenproblem takes about as long as this power
    fourier::check_reach(given_->source(), kAsCostlyAs, count_);
    for (long h = 1; h <= count_; ++h) {
      out.set({"spectral_radius", h},
              fourier::spectral_radius(given_->source(), h).value_or(Ball::unknown()));
    }
  }

  std::shared_ptr<const AnalysedSource> given_;
  long block_;
  long count_ = 8;
  std::optional<Source> source_;
  std::vector<fourier::Harmonic> harmonics_;
  long harmonic_bits_ = 0;
};

}  // namespace

std::unique_ptr<Subject> make_fourier(const Value& value, const Setting& setting) {
  return std::make_unique<Fourier>(value, setting);
}

}  // namespace redlab::blocks
