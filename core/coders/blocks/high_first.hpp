// Numbers with their highest bit first, as a prefix code needs them, and reads that check the end.
#pragma once

#include <utility>

#include "core/bit_buffer.hpp"
#include "core/errors.hpp"

namespace redlab::blocks {

// The lowest `count` bits in the opposite order.
inline std::uint64_t reversed(std::uint64_t bits, unsigned count) {
  bits = __builtin_bswap64(bits);
  bits = (bits & 0x0f0f0f0f0f0f0f0f) << 4 | (bits >> 4 & 0x0f0f0f0f0f0f0f0f);
  bits = (bits & 0x3333333333333333) << 2 | (bits >> 2 & 0x3333333333333333);
  bits = (bits & 0x5555555555555555) << 1 | (bits >> 1 & 0x5555555555555555);
  return count == 0 ? 0 : bits >> (64 - count);
}

inline std::uint64_t take_bits(const BitBuffer& code, std::size_t& position, unsigned count) {
  if (position + count > code.size()) throw RoundTripFailure("the code ends inside a codeword");
  return code.read(std::exchange(position, position + count), count);
}

inline void put_high_first(BitBuffer& code, std::uint64_t bits, unsigned count) {
  code.append(reversed(bits, count), count);
}

inline std::uint64_t take_high_first(const BitBuffer& code, std::size_t& position, unsigned count) {
  return reversed(take_bits(code, position, count), count);
}

}  // namespace redlab::blocks
