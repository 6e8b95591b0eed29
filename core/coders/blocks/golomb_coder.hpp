// Golomb's code: the quotient as that many zeros and a one, then the remainder in a truncated
// binary code, whose first 2^ceil(log2 divisor) - divisor words are one bit shorter.
#pragma once

#include <cstdint>

#include "core/bit_buffer.hpp"

namespace redlab::blocks {

class GolombCoder {
 public:
  // From 1 to 2^kWordBits.
  explicit GolombCoder(std::uint64_t divisor)
      : divisor_(divisor), width_(index_bits(divisor)), short_words_((1UL << width_) - divisor) {}

  void put(std::uint64_t number, BitBuffer& code) const;
  // Throws RoundTripFailure if the code ends first.
  std::uint64_t get(const BitBuffer& code, std::size_t& position) const;

 private:
  std::uint64_t divisor_;
  unsigned width_;
  std::uint64_t short_words_;
};

}  // namespace redlab::blocks
