// Codewords too long for a machine word, highest bit first.
#pragma once

#include "core/bit_buffer.hpp"
#include "core/numbers/integer.hpp"

namespace redlab::recurrences {

inline void append_whole(BitBuffer& code, const Integer& value, std::size_t bits) {
  BitWriter writer = code.open(bits);
  while (bits-- > 0) writer.put(static_cast<std::uint64_t>(mpz_tstbit(value.get_mpz_t(), bits)), 1);
  code.close(writer);
}

// Bits past the end of `code` count as zeros.
inline Integer read_whole(const BitBuffer& code, std::size_t position, std::size_t bits) {
  Integer value;
  for (; bits-- > 0 && position < code.size(); ++position) {
    if (code.read(position, 1) != 0) mpz_setbit(value.get_mpz_t(), bits);
  }
  return value;
}

}  // namespace redlab::recurrences
