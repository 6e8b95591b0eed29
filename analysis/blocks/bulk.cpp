#include "analysis/blocks/bulk.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/blocks/worst_fraction.hpp"
#include "core/errors.hpp"
#include "core/memory_budget.hpp"

namespace redlab::blocks {
namespace {

constexpr double kMaxBulkBits = 5e8;  // types times precision
constexpr double kBytesPerType = 200;

// The types with `first`, `first` + 1, ... of the rarer letters.
struct Bulk {
  long first = 0;
  TypeList types;
  std::vector<Ball> mass;
  Ball tail;  // exact, and at least the probability of all other types
};

Ball log_factorial(long n) {
  Ball result;
  arb_lgamma(result.raw(), Ball(n + 1).raw(), Precision::bits());
  return result;
}

Ball upper_bound(const Ball& x) {
  Ball bound;
  arb_get_abs_ubound_arf(arb_midref(bound.raw()), x.raw(), 32);
  return bound;
}

Bulk bulk_of(const Source& source, long n) {
  Bulk bulk;
  if (source.probabilities().size() == 1) {
    bulk.types.add(std::array{Term{0, n}});
    bulk.mass.emplace_back(1);
    return bulk;
  }
  const std::vector<Integer> letters = multiplicities(source);
  const Ball q = Ball(letters[0]) * source.probabilities()[0].ball();
  const Ball p = Ball(letters[1]) * source.probabilities()[1].ball();
  const long cut = std::max(32L, Precision::bits() - bit_length(n));
  const double terms = 2 * std::sqrt((2 * cut * ln2() * n * p * q).to_double());
  if (terms * static_cast<double>(Precision::bits()) > kMaxBulkBits) {
    throw OutOfReach(fmt::format("the likely types are past the limit of {:.0f} at this precision",
                                 kMaxBulkBits / static_cast<double>(Precision::bits())));
  }
  expect_memory(terms * (kBytesPerType + static_cast<double>(Precision::bits()) / 4));

  const long mode = std::clamp((n * p).nearest_integer().get_si(), 0L, n);
  std::vector<Ball>& mass = bulk.mass;
  mass.push_back(exp(log_factorial(n) - log_factorial(mode) - log_factorial(n - mode) +
                     mode * log(p) + (n - mode) * log(q)));
  if (!mass[0].is_finite()) throw OutOfReach("the precision is too low for this block");
  const auto matters = [&](long k) {
    return std::abs(k - mode) < 2 || arf_cmpabs_2exp_si(arb_midref(mass.back().raw()), -cut) > 0;
  };
  const Ball odds = p / q;
  long k = mode;
  for (; k > 0 && matters(k); --k) mass.push_back(mass.back() * k / (odds * (n - k + 1)));
  bulk.first = k;
  std::ranges::reverse(mass);
  for (k = mode; k < n && matters(k); ++k) mass.push_back(mass.back() * odds * (n - k) / (k + 1));

  Ball rest = 1;
  for (k = bulk.first; const Ball& x : mass) {
    bulk.types.add(std::array{Term{0, n - k}, Term{1, k}});
    rest -= x;
    ++k;
  }
  bulk.tail = upper_bound(rest);
  return bulk;
}

// Rounds down the fractional parts below the threshold, in `sums`.
void round_down(Rule rule, const Bulk& bulk, const Information& information,
                const std::vector<Information::Floor>& floors, CodeSums& sums) {
  const Ball digit = log(Ball(information.radix()));
  std::vector<Ball> shares;  // of Kraft's sum, rounded up
  Ball slack = 1;
  for (std::size_t i = 0; i < floors.size(); ++i) {
    const Ball spare = information.ball(bulk.types[i]) - floors[i].ceiling();
    slack -= shares.emplace_back(bulk.mass[i] * exp(spare * digit));
  }
  slack.widen(bulk.tail * information.radix());
  const Groups groups = by_fraction(bulk.types, information, floors);
  for (std::size_t g = floors[groups.order[0]].whole ? 1 : 0; g < groups.size(); ++g) {
    Ball price;
    Ball mass;
    for (const std::uint32_t i : groups[g]) {
      price.add_product(shares[i], information.radix() - 1);
      mass += bulk.mass[i];
    }
    if (const Ball left = slack - price; left.surely_positive()) {
      slack = left;
      sums.excess -= mass;
      continue;
    } else if (!left.surely_negative()) {
      break;
    }
    const std::uint32_t likeliest = std::ranges::min(groups[g]);
    if (rule == Rule::minimax) {
      sums.worst_excess = floors[likeliest].ceiling() - information.ball(bulk.types[likeliest]);
    } else {
      sums.excess -= mass * slack / price;
      sums.widen(information.probability(bulk.types[likeliest]));
    }
    return;
  }
  const bool all_whole = groups.size() == 1 && floors[0].whole;
  if (!all_whole) sums.excess = Ball::unknown();
  if (rule == Rule::minimax) sums.worst_excess = sums.excess;
}

// Huffman's mean length when single blocks are too likely for the threshold to enclose it. The tree
// of the bulk alone is a lower bound, and the other blocks can hang below its rarest leaf.
Ball bulk_tree_length(const Source& source, long n, const Information& information,
                      const Bulk& bulk) {
  const std::vector<Integer> letters = multiplicities(source);
  const long last = bulk.first + std::ssize(bulk.mass) - 1;
  const double bits = rough_log(letters[0]) * static_cast<double>(n) +
                      rough_log(letters.back() * n) * static_cast<double>(last);
  check_table_size(static_cast<double>(bulk.mass.size()), bits / std::numbers::ln2);
  TypeCounts table{bulk.types};
  for (long k = bulk.first; k <= last; ++k) {
    table.counts.emplace_back(binomial(n, k) * power(letters[0], n - k) * power(letters.back(), k));
  }
  const Lengths lengths = huffman_lengths(table, information);
  const Part& rarest = lengths.parts.back();
  Ball length = listed_sums(table, information, lengths).length;
  length.widen(information.probability(table.types[rarest.type]) +
               bulk.tail * (Ball(n) * bit_length(source.alphabet()) + rarest.length + 1));
  return length;
}

// The e with 2^e <= x < 2^(e + 1), for one end of a positive ball.
long exponent_of(const Ball& x, bool upper) {
  Ball end;
  (upper ? arb_get_ubound_arf : arb_get_lbound_arf)(arb_midref(end.raw()), x.raw(),
                                                    Precision::bits());
  return arf_cmp_si(arb_midref(end.raw()), 1) < 0
             ? 0
             : arf_abs_bound_lt_2exp_si(arb_midref(end.raw())) - 1;
}

// The sum of floor(log2 j) for j up to `words`, continued as a broken line.
Ball total_length(const Ball& words) {
  const Ball next = words + 1;
  const long m = exponent_of(next.midpoint(), false);
  Ball total = next.midpoint() * m - scaled(1, m + 1) + 2;
  total.widen((next - next.midpoint()) * exponent_of(next, true));
  return total;
}

// Calls visit(i, probability, blocks before type i, blocks up to its end), likeliest first.
template <class Visit>
void for_each_rank(const Source& source, long n, const Information& information, const Bulk& bulk,
                   Visit visit) {
  const std::vector<Integer> letters = multiplicities(source);
  const Ball ratio = source.probabilities().back().ball() / source.probabilities().front().ball();
  Ball probability = information.probability(bulk.types[0]);
  Ball count = pow(Ball(letters[0]), Integer(n));
  Ball before;
  if (bulk.first > 0) {  // the earlier blocks are likelier, so the tail holds only so many
    count = bulk.mass[0] / probability;
    before = upper_bound(bulk.tail / probability) / 2;
    before.widen(before);
  }
  for (std::size_t i = 0; i < bulk.mass.size(); ++i) {
    const Ball through = before + count;
    visit(i, probability, before, through);
    const long k = bulk.first + static_cast<long>(i);
    count = count * Ball(Integer(letters.back() * (n - k))) / Ball(Integer(letters[0] * (k + 1)));
    probability *= ratio;
    before = through;
  }
}

CodeSums one_to_one_sums(const Source& source, long n, const Information& information,
                         const Bulk& bulk) {
  CodeSums sums;
  std::optional<Ball> worst;
  Ball beyond;  // bounds rank * probability outside the bulk
  for_each_rank(
      source, n, information, bulk,
      [&](std::size_t i, const Ball& probability, const Ball& before, const Ball& through) {
        sums.length.add_product(probability, total_length(through) - total_length(before));
        Ball longest;
        arb_union(longest.raw(), Ball(exponent_of(through, false)).raw(),
                  Ball(exponent_of(through, true)).raw(), Precision::bits());
        const Ball excess = longest - information.ball(bulk.types[i]);
        worst = worst ? max(*worst, excess) : excess;
        beyond = through * probability;
      });
  sums.length.widen(bulk.tail * n * bit_length(source.alphabet()));
  sums.excess = sums.length - n * letter_entropy(source, information);
  const bool alone = source.probabilities().size() == 1;
  if ((*worst - worst->midpoint()).magnitude_bits() < -8 &&
      (alone || (*worst - log(beyond + bulk.tail) / ln2()).surely_positive())) {
    sums.worst_excess = worst;
  }
  return sums;
}

}  // namespace

bool has_bulk(const Source& source) {
  return source.states() == 1 && source.probabilities().size() <= 2;
}

CodeSums bulk_sums(Rule rule, const Source& source, long block, const Information& information) {
  const Bulk bulk = bulk_of(source, block);
  if (rule == Rule::one_to_one) return one_to_one_sums(source, block, information, bulk);
  const auto floors = floors_of(bulk.types, information);
  CodeSums sums;
  for (std::size_t i = 0; i < floors.size(); ++i) {
    if (floors[i].whole) continue;
    sums.excess.add_product(bulk.mass[i], floors[i].ceiling() - information.ball(bulk.types[i]));
  }
  sums.excess.widen(bulk.tail);
  // Equally likely blocks have the same longest codeword in Huffman's code as in Shannon's.
  if (rule == Rule::shannon || source.probabilities().size() == 1) {
    sums.worst_excess = worst_fraction(information, block);
  }
  if (rule != Rule::shannon) round_down(rule, bulk, information, floors, sums);
  const Ball entropy = block * letter_entropy(source, information);
  if (rule == Rule::huffman && bulk.mass.size() > 1 && (sums.rough || !sums.excess.is_finite())) {
    try {
      const Ball length = bulk_tree_length(source, block, information, bulk);
      return {length, length - entropy};
    } catch (const OutOfReach&) {
      sums.rough = sums.excess.is_finite();
    }
  }
  sums.length = entropy + sums.excess;
  return sums;
}

Ball blocks_up_to(const Source& source, long block, const Information& information, long k) {
  const Bulk bulk = bulk_of(source, block);
  Ball result = Ball::unknown();
  for_each_rank(source, block, information, bulk,
                [&](std::size_t i, const Ball&, const Ball&, const Ball& through) {
                  if (bulk.first + static_cast<long>(i) == k) result = through;
                });
  return result;
}

}  // namespace redlab::blocks
