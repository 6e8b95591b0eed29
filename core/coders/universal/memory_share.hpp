// Universal coders hold their whole text, so long trials must take turns whatever the thread count.
#pragma once

#include <cstdint>

namespace redlab::universal {

inline constexpr double kMemoryBudget = 6e9;  // bytes, for all trials of a process together

// Waits until the bytes are free, and holds them to the end of the scope. Throws OutOfReach at once
// if they never could be, or if the text is too long.
class MemoryShare {
 public:
  MemoryShare(std::uint64_t letters, double bytes);
  MemoryShare(const MemoryShare&) = delete;
  MemoryShare& operator=(const MemoryShare&) = delete;
  ~MemoryShare();

  static bool fits(std::uint64_t letters, double bytes);
  static void require(std::uint64_t letters, double bytes);

 private:
  std::uint64_t bytes_ = 0;
};

}  // namespace redlab::universal
