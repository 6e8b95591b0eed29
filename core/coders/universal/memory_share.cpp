#include "core/coders/universal/memory_share.hpp"

#include <fmt/core.h>

#include "core/coders/universal/text_coder.hpp"
#include "core/errors.hpp"

namespace redlab::universal {

bool MemoryShare::fits(std::uint64_t letters, double bytes) {
  return letters <= kMaxTextLetters && bytes <= kMemoryBudget;
}

void MemoryShare::require(std::uint64_t letters, double bytes) {
  if (!fits(letters, bytes)) {
    throw OutOfReach(fmt::format("coding {} letters is past the limit of {:g} GB of memory",
                                 letters, kMemoryBudget / 1e9));
  }
}

MemoryShare::MemoryShare(std::uint64_t letters, double bytes) {
  require(letters, bytes);
  lease_.emplace(bytes);
}

}  // namespace redlab::universal
