#include "analysis/blocks/one_to_one_limit.hpp"

#include "analysis/fourier/arb_extras.hpp"

namespace redlab::blocks {
namespace {

constexpr long kMaxSummedDenominator = 256;

// P(G > x) for G with the gamma law of shape 3/2.
Ball gamma_tail(const Ball& x) {
  Ball root;
  arb_sqrtpos(root.raw(), x.raw(), Precision::bits());
  Ball tail;
  arb_hypgeom_erfc(tail.raw(), root.raw(), Precision::bits());
  return tail + 2 * root * exp(-x) / sqrt(Ball::pi());
}

// F(n) = (1/2 - E<M (y - G / ln 2)>) / M. The floor counts the steps that G passes.
Ball oscillation(const Ball& y, long denominator) {
  const Ball step = ln2() / denominator;
  const auto whole = (y * denominator).unique_floor();
  if (!whole) return Ball::unknown();
  const Ball x = y * denominator - Ball(*whole);
  Ball mean = x - Ball(1.5) / step;
  Ball term = 1;
  for (long j = 0; term.magnitude_bits() > -Precision::bits(); ++j) {
    term = gamma_tail((x + j) * step);
    if (!term.is_finite()) return term;
    mean += term;
  }
  mean.widen(term * 4 * denominator);  // this far out each step takes off a factor exp(-step / 2)
  return (Ball(0.5) - mean) / denominator;
}

// The sum of floor(log2 j) has a closed form, of which this is the leading part.
Ball uniform_limit(const Real& probability, long block) {
  const Real bits = -log2(probability) * block;
  const Ball x = (bits - floor(bits)).ball();
  return -x - exp((1 - x) * ln2());
}

}  // namespace

std::optional<OneToOneLimit> one_to_one_limit(const AnalysedSource& source, const Cycles& cycles,
                                              long block) {
  if (cycles.span && source.source().states() > 1) return std::nullopt;
  if (!cycles.random) return OneToOneLimit{};
  const std::vector<Real>& probabilities = source.source().probabilities();
  if (probabilities.size() == 1) return OneToOneLimit{uniform_limit(probabilities[0], block)};

  // In nats: the width of the self-information's bell, and the ratio from one class to the next.
  const Ball width = log(2 * Ball::pi() * block * source.facts().varentropy) / 2;
  if (!cycles.span) return OneToOneLimit{-(width + Ball(0.5)) / ln2() - Ball(0.5)};
  const Ball span = cycles.span->ball();
  const Ball ratio = exp(-span);
  const Ball scale = log(span / (1 - ratio)) - width;
  OneToOneLimit limit{(scale - Ball(1.5) + span * ratio / (1 - ratio)) / ln2() - Ball(0.5)};
  if (!cycles.denominator) return limit;
  if (*cycles.denominator <= kMaxSummedDenominator) {
    const Ball y = (scale - block * log(probabilities[0].ball())) / ln2();
    limit.excess += oscillation(y, cycles.denominator->get_si());
  } else {  // by its Fourier series, |F| <= zeta(5/2) (ln 2 / 2 pi M)^(3/2) / pi M
    limit.excess.widen(pow(Ball(*cycles.denominator), Ball(-2.5)) / 60);
    limit.rough = true;
  }
  return limit;
}

Ball blocks_up_to_limit(const Source& source, long block, long k) {
  const Ball q = source.probabilities()[0].ball();
  const Ball p = source.probabilities()[1].ball();
  const Ball variance = block * p * q;
  return q / (q - p) / sqrt(2 * Ball::pi() * variance) *
         exp(k * log(q / p) - block * log(q) - square(k - block * p) / (2 * variance));
}

}  // namespace redlab::blocks
