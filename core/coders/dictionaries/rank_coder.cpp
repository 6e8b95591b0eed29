#include "core/coders/dictionaries/rank_coder.hpp"

#include <algorithm>
#include <set>

#include "core/errors.hpp"
#include "core/memory_budget.hpp"
#include "core/numbers/log_basis.hpp"

namespace redlab {
namespace {

static_assert(GMP_NUMB_BITS == 64);
constexpr unsigned kPieceBits = 32;
constexpr std::size_t kMaxLimbs = std::size_t{1} << 24;

struct Class {
  long zeros = 0;
  long ones = 0;
};

// Compares self-informations exactly.
class ClassOrder {
 public:
  explicit ClassOrder(const Growth& growth)
      : costs_{growth.cost(growth.factor(0, 0)), growth.cost(growth.factor(0, 1)),
               growth.rule().size ? 0 : -rough_cost(growth.rule().threshold)},
        basis_({1 / growth.factors()[growth.factor(0, 0)],
                1 / growth.factors()[growth.factor(0, 1)],
                growth.rule().size ? Real(1) : growth.rule().threshold}) {}

  // The sign of the combination of the two letters' costs and ln threshold.
  [[nodiscard]] int sign(std::array<long, 3> times) const {
    double sum = 0;
    double scale = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      sum += static_cast<double>(times[i]) * costs_[i];
      scale += std::abs(static_cast<double>(times[i]) * costs_[i]);
    }
    if (std::abs(sum) > scale * 1e-12 + 1e-290) return sum > 0 ? 1 : -1;
    Exponents exact(basis_.dimension());
    for (std::size_t d = 0; d < exact.size(); ++d) {
      for (std::size_t i = 0; i < 3; ++i) exact[d] += times[i] * basis_.exponents(i)[d];
    }
    return basis_.sign(exact);
  }

  bool operator()(Class x, Class y) const {
    const int order = sign({x.zeros - y.zeros, x.ones - y.ones, 0});
    if (order != 0) return order < 0;
    return std::pair(x.zeros + x.ones, x.ones) < std::pair(y.zeros + y.ones, y.ones);
  }

 private:
  std::array<double, 3> costs_;
  LogBasis basis_;
};

}  // namespace

bool RankCoder::suits(const Source& source) {
  return source.states() == 1 && source.alphabet() == 2 && source.edges(0).size() == 2;
}

RankCoder::RankCoder(const Growth& growth) {
  for (std::size_t j = 0; j < 2; ++j) {
    information_[j] = growth.information(growth.source().edges(0)[j].value) / std::numbers::ln2;
  }
  cut(growth);
  codeword_bits_ = static_cast<std::size_t>(ceil_log2(entries_));
  limbs_ = codeword_bits_ / GMP_NUMB_BITS + 1;
  taken_ = limbs_of(split_taken_);
  count_words();
}

// Tunstall's algorithm, a class at a time.
void RankCoder::cut(const Growth& growth) {
  const auto& size = growth.rule().size;
  const std::size_t limbs = mpz_size(size.value_or(floor(growth.rule().threshold)).get_mpz_t());
  const ClassOrder order(growth);
  const auto least_classes = static_cast<std::size_t>(std::min(1e18, growth.longest_run()));
  const bool fair = growth.factors().size() == 1;
  std::set<Class, std::reference_wrapper<const ClassOrder>> frontier({Class{}}, order);
  for (std::size_t classes = 0;; ++classes) {
    if (2 * classes * limbs > kMaxLimbs || std::max(classes, least_classes) > kMaxLimbs / 8) {
      throw OutOfReach(
          "ranking phrases is limited to 2^21 classes of strings and 128 MB of counts");
    }
    expect_memory(static_cast<double>(classes * (16 * limbs + 64)));
    const auto [zeros, ones] = frontier.extract(frontier.begin()).value();
    if (!size && order.sign({zeros, ones, -1}) > 0) return;
    const auto length = static_cast<std::size_t>(zeros + ones);
    const Integer count = binomial(length, static_cast<unsigned long>(ones));
    // With a fair coin the classes of one length tie, and are split as one.
    const Integer tied = fair && ones == 0 ? Integer(1) << length : count;
    longest_ = std::max(longest_, length + 1);
    if (size && entries_ + tied > *size) {
      split_length_ = length;
      split_from_ = static_cast<std::size_t>(ones);
      split_to_ = fair ? length + 1 : split_from_ + 1;
      split_taken_ = *size - entries_;
      entries_ = *size;
      return;
    }
    entries_ += count;
    if (zeros == 0) {
      inner_.push_back(0);
      frontier.insert({0, ones + 1});
    }
    ++inner_[static_cast<std::size_t>(ones)];
    frontier.insert({zeros + 1, ones});
  }
}

RankCoder::Number RankCoder::limbs_of(const Integer& n) const {
  Number limbs(limbs_);
  std::copy_n(mpz_limbs_read(n.get_mpz_t()), mpz_size(n.get_mpz_t()), limbs.begin());
  return limbs;
}

void RankCoder::count_words() {
  std::size_t cells = 0;
  for (const std::size_t classes : inner_)
    row_start_.push_back(std::exchange(cells, cells + classes));
  const std::size_t width = 2 * limbs_;
  table_.resize(cells * width);
  const auto leaf = [&](std::size_t zeros, std::size_t ones) {
    Number counts(width);
    counts[0] = 1;
    counts[limbs_] = is_split(zeros, ones) ? 1 : 0;
    return counts;
  };
  std::vector<Number> below(inner_[0]);  // the counts under (zeros, ones + 1), where that is inner
  for (std::size_t ones = inner_.size(); ones-- > 0;) {
    Number sums = leaf(inner_[ones], ones);
    for (std::size_t zeros = inner_[ones]; zeros-- > 0;) {
      std::ranges::copy(sums, &table_[(row_start_[ones] + zeros) * width]);
      if (!is_inner(zeros, ones + 1)) below[zeros] = leaf(zeros, ones + 1);
      mpn_add_n(sums.data(), sums.data(), below[zeros].data(), static_cast<mp_size_t>(width));
      below[zeros] = sums;
    }
  }
}

bool RankCoder::expands(const mp_limb_t* sums) const {
  return mpn_cmp(sums + limbs_, taken_.data(), static_cast<mp_size_t>(limbs_)) < 0;
}

void RankCoder::combine(const mp_limb_t* sums, mp_limb_t* codeword) const {
  mpn_add_n(codeword, sums, expands(sums) ? sums + limbs_ : taken_.data(),
            static_cast<mp_size_t>(limbs_));
}

std::size_t RankCoder::encode(const BitBuffer& letters, std::size_t from, std::size_t until,
                              State& /*state*/, BitBuffer& code) const {
  Number sums(2 * limbs_);
  Number codeword(limbs_);
  while (from < until) {
    std::ranges::fill(sums, 0);
    std::size_t zeros = 0;
    std::size_t ones = 0;
    while (is_inner(zeros, ones)) {
      if (letters.read(from++, 1) == 0) {
        ++zeros;
      } else {
        mpn_add_n(sums.data(), sums.data(), counts(zeros, ones++), std::ssize(sums));
      }
    }
    if (is_split(zeros, ones) && expands(sums.data())) {
      mpn_add_1(sums.data(), sums.data(), std::ssize(sums), letters.read(from++, 1));
    }
    combine(sums.data(), codeword.data());
    for (std::size_t bit = 0; bit < codeword_bits_; bit += kPieceBits) {
      code.append(codeword[bit / 64] >> (bit % 64) & low_bits(kPieceBits),
                  static_cast<unsigned>(std::min<std::size_t>(kPieceBits, codeword_bits_ - bit)));
    }
  }
  return from;
}

PhraseTally RankCoder::decode(const BitBuffer& code, std::size_t most_letters, State& /*state*/,
                              BitBuffer& letters) const {
  const auto limbs = static_cast<mp_size_t>(limbs_);
  const Number entries = limbs_of(entries_);
  Number codeword(limbs_);
  Number first(limbs_);
  Number sums(2 * limbs_);
  Number after_one(2 * limbs_);
  PhraseTally tally;
  for (std::size_t at = 0; at + codeword_bits_ <= code.size(); at += codeword_bits_) {
    std::ranges::fill(codeword, 0);
    for (std::size_t bit = 0; bit < codeword_bits_; bit += kPieceBits) {
      const auto count =
          static_cast<unsigned>(std::min<std::size_t>(kPieceBits, codeword_bits_ - bit));
      codeword[bit / 64] |= code.read(at + bit, count) << (bit % 64);
    }
    if (mpn_cmp(codeword.data(), entries.data(), limbs) >= 0) {
      throw RoundTripFailure("a codeword is not in the dictionary");
    }
    std::ranges::fill(sums, 0);
    std::array<std::size_t, 2> seen{};
    BitWriter out = letters.open(longest_);
    const auto emit = [&](bool one) {
      out.put(one ? 1 : 0, 1);
      ++seen[one ? 1 : 0];
    };
    while (is_inner(seen[0], seen[1])) {
      mpn_add_n(after_one.data(), sums.data(), counts(seen[0], seen[1]), 2 * limbs);
      combine(after_one.data(), first.data());
      const bool one = mpn_cmp(first.data(), codeword.data(), limbs) <= 0;
      if (one) sums.swap(after_one);
      emit(one);
    }
    if (is_split(seen[0], seen[1]) && expands(sums.data())) {
      combine(sums.data(), first.data());
      emit(first != codeword);
    }
    letters.close(out);
    tally.last_length = seen[0] + seen[1];
    const auto length = static_cast<double>(tally.last_length);
    tally.phrases += 1;
    tally.letters += length;
    tally.squared_lengths += length * length;
    for (std::size_t j = 0; j < 2; ++j)
      tally.information += static_cast<double>(seen[j]) * information_[j];
    if (tally.letters > static_cast<double>(most_letters)) {
      throw RoundTripFailure("the decoder gave too many letters");
    }
  }
  tally.end_states = {tally.phrases};
  return tally;
}

}  // namespace redlab
