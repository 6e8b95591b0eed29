#include "analysis/blocks/sums.hpp"

#include <algorithm>
#include <cmath>

namespace redlab::blocks {
namespace {

// Exact if the self-information is whole.
Ball excess_of(const Information& information, Type type, long length) {
  const Information::Floor floor = information.floor(type);
  return floor.whole ? Ball(length - floor.value) : length - information.ball(type);
}

Ball worst_excess(const TypeCounts& table, const Information& information, const Lengths& lengths) {
  const auto rough = [&](const Part& part, int side) {
    const Type type = table.types[part.type];
    return static_cast<long double>(part.length) - information.rough(type) +
           static_cast<long double>(2 * side) * information.error(type);
  };
  long double reached = rough(lengths.parts.front(), -1);
  for (const Part& part : lengths.parts) reached = std::max(reached, rough(part, -1));
  std::optional<Ball> worst;
  for (const Part& part : lengths.parts) {
    if (rough(part, 1) < reached) continue;
    const Ball excess = excess_of(information, table.types[part.type], part.length);
    worst = worst ? max(*worst, excess) : excess;
  }
  return *worst;
}

}  // namespace

void CodeSums::widen(const Ball& gap) {
  length.widen(gap);
  excess.widen(gap);
  rough = gap.magnitude_bits() > -Precision::bits();
}

CodeSums listed_sums(const TypeCounts& table, const Information& information,
                     const Lengths& lengths) {
  CodeSums sums{0, 0, worst_excess(table, information, lengths)};
  const long double digit_bits = std::log2(static_cast<long double>(information.radix()));
  const long cut = Precision::bits() + 32;
  long double skipped = 0;  // a bound on lengths and excesses, summed over parts below 2^-cut
  for (const Part& part : lengths.parts) {
    const Type type = table.types[part.type];
    const long double rough = information.rough(type);
    if (rough * digit_bits > static_cast<long double>(bit_length(part.count) + cut + 1)) {
      skipped += rough + static_cast<long double>(part.length + 1);
      continue;
    }
    const Ball mass = Ball(part.count) * information.probability(type);
    sums.length.add_product(mass, part.length);
    sums.excess.add_product(mass, excess_of(information, type, part.length));
  }
  const Ball tail = scaled(Ball(static_cast<double>(skipped)), 1 - cut);
  sums.length.widen(tail);
  // No prefix code has a negative mean, so a worst case of zero leaves the mean no room.
  if (!sums.worst_excess->is_zero() || !sums.excess.is_zero()) sums.excess.widen(tail);
  return sums;
}

CodeSums enclosed_huffman_sums(const TypeCounts& table, const Information& information) {
  const Lengths lengths = threshold_lengths(table, information, true);
  CodeSums sums = listed_sums(table, information, lengths);
  sums.worst_excess.reset();
  sums.widen(2 * Ball(Rational(1 - kraft_sum(lengths, information.radix()))));
  return sums;
}

Ball undershoot(const TypeCounts& table, const Information& information, const Lengths& lengths,
                const Real& margin) {
  const long double rough_margin = margin.to_double();
  Ball sum;
  for (const Part& part : lengths.parts) {
    const Type type = table.types[part.type];
    const long double gap = information.rough(type) - part.length - rough_margin;
    bool short_word = gap > 0;
    if (std::abs(gap) <= 2 * information.error(type) + 1e-15L * rough_margin) {
      Real exact = -margin - part.length;
      for (const Term& term : type) exact = exact + term.times * information.letter(term.value);
      short_word = exact.sign() > 0;
    }
    if (short_word) sum.add_product(Ball(part.count), information.probability(type));
  }
  return sum;
}

// The excess is then of the order of the squared distance.
long near_power_bits(const Real& probability, unsigned long radix) {
  constexpr long kSpareBits = 20;
  const Precision precision(64);
  const Ball digits = -log(probability.accurate_ball(64)) / log(Ball(radix));
  const Integer nearest = digits.nearest_integer();
  if ((digits - Ball(nearest)).magnitude_bits() > -kSpareBits) return 0;
  const Real gap = probability * pow(Real(radix), nearest) - 1;
  return gap.sign() == 0 ? 0 : -2 * gap.accurate_ball(16).magnitude_bits();
}

Ball letter_entropy(const Source& source, const Information& information) {
  Ball sum;
  for (const Source::Edge& e : source.edges(0)) {
    sum.add_product(source.probability(e).ball(), information.letter(e.value).ball());
  }
  return sum * Ball(source.copies());
}

}  // namespace redlab::blocks
