// A code applied to a whole string of letters, as files need it.
#pragma once

#include <span>
#include <vector>

#include "core/bit_buffer.hpp"
#include "core/sources/source.hpp"

namespace redlab {

class StreamCoder {
 public:
  virtual ~StreamCoder() = default;

  // Takes any number of letters of the source's alphabet, none too. Throws InvalidInput, naming
  // the position, for a letter that the code cannot carry there.
  [[nodiscard]] virtual BitBuffer encode(std::span<const Letter> letters) const = 0;

  // Returns `letters` letters. `code` may be damaged and `letters` a lie: it then throws
  // RoundTripFailure or returns wrong letters, but never reads past the end, hangs, or reserves
  // memory for letters it has not decoded.
  [[nodiscard]] virtual std::vector<Letter> decode(const BitBuffer& code,
                                                   std::size_t letters) const = 0;
};

}  // namespace redlab
