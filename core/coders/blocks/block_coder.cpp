#include "core/coders/blocks/block_coder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/coders/blocks/high_first.hpp"

namespace redlab::blocks {
namespace {

constexpr std::size_t kTableBits = 16;
constexpr unsigned kLookupBits = 18;
// Ranking is quadratic in the length of a block.
constexpr long kMaxCodedBlock = 20'000;

[[noreturn]] void no_codeword() { throw RoundTripFailure("the code holds no codeword here"); }

}  // namespace

void check_coded_block(long block) {
  if (block > kMaxCodedBlock) {
    throw OutOfReach(fmt::format("the coder's limit is a block of {} letters", kMaxCodedBlock));
  }
}

BlockCoder::BlockCoder(const Source& source, long block, const TypeTable& table,
                       const Lengths& lengths, unsigned long radix, bool prefix_free)
    : source_(source),
      table_(table),
      block_(static_cast<std::size_t>(block)),
      radix_(radix),
      digit_bits_(letter_bits(radix)),
      letter_bits_(letter_bits(source.listed_alphabet())),
      prefix_free_(prefix_free) {
  const std::vector<Part>& parts = lengths.parts;
  std::vector<std::uint32_t> order(parts.size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::stable_sort(order, {}, [&](std::uint32_t i) { return parts[i].length; });
  check_table_size(1, static_cast<double>(parts.size() * digit_bits_) *
                          static_cast<double>(parts[order.back()].length));

  std::vector<Integer> ranks(table.counts.size());
  levels_.push_back({parts[order.front()].length});
  for (const std::uint32_t i : order) {
    const Part& part = parts[i];
    if (const Level& last = levels_.back(); part.length != last.length) {
      Integer first = prefix_free ? shifted(last.end_word, radix, part.length - last.length) : 0;
      levels_.push_back({part.length, last.end, last.end, std::move(first)});
    }
    Level& level = levels_.back();
    ranges_.push_back({part.type, part.length, ranks[part.type], level.end_word});
    ranks[part.type] += part.count;
    level.end_word += part.count;
    ++level.end;
  }
  by_type_.resize(ranges_.size());
  std::iota(by_type_.begin(), by_type_.end(), 0U);
  std::ranges::stable_sort(by_type_, {}, [&](std::uint32_t i) { return ranges_[i].type; });
  if (!prefix_free) length_bits_ = index_bits(static_cast<std::size_t>(levels_.back().length) + 1);
  if (block_ * letter_bits_ <= kTableBits) build_tables();
}

void BlockCoder::build_tables() {
  words_.resize(std::size_t{1} << (block_ * letter_bits_));
  lookups_.assign(std::size_t{1} << kLookupBits, -1);
  std::vector<Letter> block(block_);
  BitBuffer code;
  for (std::size_t type = 0; type < table_.counts.size(); ++type) {
    for (unsigned long rank = 0; rank < table_.counts[type]; ++rank) {
      table_.spell({type, rank}, block);
      code.clear();
      const Word word = put_ranked(block, code);
      if (code.size() > kWordBits) continue;
      const auto width = static_cast<unsigned>(code.size());
      const std::size_t index = table_index(block);
      words_[index] = {word, code.read(0, width), width, true};
      if (width > kLookupBits) continue;
      for (std::size_t at = words_[index].bits; at < lookups_.size(); at += 1UL << width) {
        lookups_[at] = static_cast<std::int32_t>(index);
      }
    }
  }
}

std::size_t BlockCoder::table_index(std::span<const Letter> block) const {
  std::size_t index = 0;
  for (std::size_t i = 0; i < block_; ++i) index |= std::size_t{block[i]} << (i * letter_bits_);
  return index;
}

BlockCoder::Word BlockCoder::put(std::span<const Letter> block, BitBuffer& code) const {
  if (words_.empty()) return put_ranked(block, code);
  const Tabled& tabled = words_[table_index(block)];
  if (!tabled.ready) return put_ranked(block, code);
  code.append(tabled.bits, tabled.width);
  return tabled.word;
}

void BlockCoder::get(const BitBuffer& code, std::size_t& position, std::span<Letter> block) const {
  const std::int32_t found = words_.empty() ? -1 : lookups_[code.read(position, kLookupBits)];
  if (found < 0 || position + words_[found].width > code.size()) {
    get_ranked(code, position, block);
    return;
  }
  position += words_[found].width;
  for (std::size_t i = 0; i < block_; ++i) {
    block[i] = static_cast<Letter>(found >> (i * letter_bits_) & low_bits(letter_bits_));
  }
}

BlockCoder::Word BlockCoder::put_ranked(std::span<const Letter> block, BitBuffer& code) const {
  const Place place = table_.place(block);
  const auto after = std::ranges::partition_point(by_type_, [&](std::uint32_t i) {
    const Range& range = ranges_[i];
    return range.type != place.type ? range.type < place.type : range.first_rank <= place.rank;
  });
  const Range& range = ranges_[after[-1]];
  if (!prefix_free_) code.append(static_cast<std::uint64_t>(range.length), length_bits_);
  write_digits(range.first_word + place.rank - range.first_rank, range.length, code);
  return {place.type, range.length};
}

void BlockCoder::get_ranked(const BitBuffer& code, std::size_t& position,
                            std::span<Letter> block) const {
  auto level = levels_.begin();
  if (!prefix_free_) {
    const auto length = static_cast<long>(take_bits(code, position, length_bits_));
    level = std::ranges::lower_bound(levels_, length, {}, &Level::length);
    if (level == levels_.end()) no_codeword();
  }
  Integer word;
  read_digits(code, position, level->length, word);
  while (word >= level->end_word) {
    if (!prefix_free_ || ++level == levels_.end()) no_codeword();
    read_digits(code, position, level->length - level[-1].length, word);
  }
  const auto ranges = std::span(ranges_).subspan(level->begin, level->end - level->begin);
  const Range& range = std::ranges::partition_point(
      ranges, [&](const Range& other) { return other.first_word <= word; })[-1];
  table_.spell({range.type, word - range.first_word + range.first_rank}, block);
}

void BlockCoder::write_digits(Integer word, long length, BitBuffer& code) const {
  if (radix_ == 2) {
    static_assert(GMP_NUMB_BITS == 64);
    for (long half = (length + 31) / 32; half-- > 0;) {
      const auto count = static_cast<unsigned>(std::min(32L, length - 32 * half));
      put_high_first(code, mpz_getlimbn(word.get_mpz_t(), half / 2) >> (half % 2 * 32), count);
    }
    return;
  }
  std::vector<unsigned long> digits(static_cast<std::size_t>(length));
  for (auto& digit : digits) digit = mpz_fdiv_q_ui(word.get_mpz_t(), word.get_mpz_t(), radix_);
  for (std::size_t i = digits.size(); i-- > 0;) code.append(digits[i], digit_bits_);
}

void BlockCoder::read_digits(const BitBuffer& code, std::size_t& position, long count,
                             Integer& word) const {
  while (count > 0 && radix_ == 2) {
    const auto width = static_cast<unsigned>(std::min<long>(count, kWordBits));
    word <<= width;
    word += take_high_first(code, position, width);
    count -= width;
  }
  for (; count > 0; --count) {
    const std::uint64_t digit = take_bits(code, position, digit_bits_);
    if (digit >= radix_) no_codeword();
    word = word * radix_ + digit;
  }
}

std::vector<unsigned> BlockCoder::digits(std::span<const Letter> block) const {
  BitBuffer code;
  put(block, code);
  std::vector<unsigned> digits;
  for (std::size_t at = length_bits_; at < code.size(); at += digit_bits_) {
    digits.push_back(static_cast<unsigned>(code.read(at, digit_bits_)));
  }
  return digits;
}

BitBuffer BlockCoder::encode(std::span<const Letter> letters) const {
  BitBuffer code;
  std::vector<Letter> block(block_);
  for (std::size_t at = 0; at < letters.size();) {
    State state = 0;
    for (Letter& letter : block) {
      const Source::Edge* e =
          at < letters.size()
              ? source_.edge(state, letters[at])
              : &*std::ranges::min_element(source_.edges(state), {}, &Source::Edge::value);
      if (e == nullptr) {
        throw InvalidInput(fmt::format("letter {} at position {} has probability 0 in its block",
                                       letters[at], at));
      }
      letter = e->letter;
      state = e->next;
      ++at;
    }
    put(block, code);
  }
  return code;
}

std::vector<Letter> BlockCoder::decode(const BitBuffer& code, std::size_t letters) const {
  std::vector<Letter> result;
  std::size_t position = 0;
  while (result.size() < letters) {
    result.resize(result.size() + block_);
    get(code, position, std::span(result).last(block_));
  }
  result.resize(letters);
  return result;
}

}  // namespace redlab::blocks
