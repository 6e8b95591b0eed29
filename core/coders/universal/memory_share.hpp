// Universal coders hold their whole text, so long trials must take turns whatever the thread count.
#pragma once

#include <cstdint>
#include <optional>

#include "core/memory_budget.hpp"

namespace redlab::universal {

// Waits until the bytes are free, and holds them to the end of the scope. Throws OutOfReach at once
// if they never could be, or if the text is too long.
class MemoryShare {
 public:
  MemoryShare(std::uint64_t letters, double bytes);

  static bool fits(std::uint64_t letters, double bytes);
  static void require(std::uint64_t letters, double bytes);

 private:
  std::optional<MemoryLease> lease_;
};

}  // namespace redlab::universal
