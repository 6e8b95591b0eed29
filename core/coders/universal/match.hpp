// A match for the letters at some position, among those that start in the window before it.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>

#include "core/coders/universal/text_coder.hpp"

namespace redlab::universal {

struct Match {
  std::size_t length = 0;
  std::size_t distance = 0;
};

// How many letters agree from these two positions on, up to `limit`.
inline std::size_t common_length(TextView text, std::size_t earlier, std::size_t later,
                                 std::size_t limit) {
  std::size_t length = 0;
  for (; length < limit && later + length + 8 <= text.size(); length += 8) {
    std::uint64_t x = 0;
    std::uint64_t y = 0;
    std::memcpy(&x, &text[earlier + length], 8);
    std::memcpy(&y, &text[later + length], 8);
    if (x != y) return std::min(limit, length + std::countr_zero(x ^ y) / 8);
  }
  while (length < limit && text[earlier + length] == text[later + length]) ++length;
  return std::min(limit, length);
}

}  // namespace redlab::universal
