#include "core/coders/blocks/arrangement.hpp"

#include <numeric>

namespace redlab::blocks {
namespace {

// result = whole * part / of, which is known to be an integer.
void share(Integer& result, const Integer& whole, unsigned long part, unsigned long of) {
  mpz_mul_ui(result.get_mpz_t(), whole.get_mpz_t(), part);
  mpz_divexact_ui(result.get_mpz_t(), result.get_mpz_t(), of);
}

}  // namespace

Integer multinomial(const Tally& tally) {
  Integer result = 1;
  unsigned long total = 0;
  for (const unsigned long times : tally) {
    total += times;
    if (total != times) result *= binomial(total, times);
  }
  return result;
}

// Steps are gathered in machine words for as long as they fit, and then applied together.
Integer rank_arrangement(const Symbols& symbols, Tally tally) {
  Integer orderings = multinomial(tally);
  Integer rank;
  Integer skipped;
  unsigned long left = symbols.size();
  for (auto symbol = symbols.begin(); left > 0;) {
    unsigned long kept = 1;
    unsigned long passed = 0;
    unsigned long all = 1;
    for (unsigned long more = 0; left > 0 && !__builtin_mul_overflow(all, left, &more); --left) {
      passed = passed * left + kept * std::reduce(tally.begin(), tally.begin() + *symbol);
      kept *= tally[*symbol++]--;
      all = more;
    }
    share(skipped, orderings, passed, all);
    rank += skipped;
    share(orderings, orderings, kept, all);
  }
  return rank;
}

Symbols unrank_arrangement(Integer rank, Tally tally) {
  Integer orderings = multinomial(tally);
  Integer part;
  Symbols symbols(std::reduce(tally.begin(), tally.end()));
  unsigned long left = symbols.size();
  for (std::uint32_t& symbol : symbols) {
    for (unsigned long later = left;; ++symbol) {
      if (tally[symbol] == 0) continue;
      later -= tally[symbol];
      if (later == 0) break;
      share(part, orderings, tally[symbol], later + tally[symbol]);
      if (rank < part) {
        orderings.swap(part);
        break;
      }
      rank -= part;
      orderings -= part;
    }
    --tally[symbol];
    --left;
  }
  return symbols;
}

Integer take_digit(Integer& number, const Integer& base) {
  Integer digit;
  mpz_fdiv_qr(number.get_mpz_t(), digit.get_mpz_t(), number.get_mpz_t(), base.get_mpz_t());
  return digit;
}

}  // namespace redlab::blocks
