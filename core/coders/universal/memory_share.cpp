#include "core/coders/universal/memory_share.hpp"

#include <fmt/core.h>

#include <condition_variable>
#include <mutex>

#include "core/coders/universal/text_coder.hpp"
#include "core/errors.hpp"

namespace redlab::universal {
namespace {

std::mutex mutex;
std::condition_variable released;
std::uint64_t held = 0;

}  // namespace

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
  bytes_ = static_cast<std::uint64_t>(bytes);
  std::unique_lock lock(mutex);
  released.wait(lock, [&] { return static_cast<double>(held + bytes_) <= kMemoryBudget; });
  held += bytes_;
}

MemoryShare::~MemoryShare() {
  const std::lock_guard lock(mutex);
  held -= bytes_;
  released.notify_all();
}

}  // namespace redlab::universal
