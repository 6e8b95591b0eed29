#include "core/coders/blocks/golomb_coder.hpp"

#include "core/coders/blocks/high_first.hpp"

namespace redlab::blocks {

void GolombCoder::put(std::uint64_t number, BitBuffer& code) const {
  std::uint64_t zeros = number / divisor_;
  for (; zeros >= kWordBits; zeros -= kWordBits) code.append(0, kWordBits);
  code.append(std::uint64_t{1} << zeros, static_cast<unsigned>(zeros) + 1);
  const std::uint64_t remainder = number % divisor_;
  if (remainder < short_words_) {
    put_high_first(code, remainder, width_ - 1);
  } else {
    put_high_first(code, remainder + short_words_, width_);
  }
}

std::uint64_t GolombCoder::get(const BitBuffer& code, std::size_t& position) const {
  const std::size_t start = position;
  while (code.read(position, kWordBits) == 0) take_bits(code, position, kWordBits);
  take_bits(code, position, std::countr_zero(code.read(position, kWordBits)) + 1);
  const std::uint64_t whole = (position - start - 1) * divisor_;
  if (width_ == 0) return whole;
  const std::uint64_t head = take_high_first(code, position, width_ - 1);
  if (head < short_words_) return whole + head;
  return whole + 2 * head + take_bits(code, position, 1) - short_words_;
}

}  // namespace redlab::blocks
