#include "core/memory_budget.hpp"

#include <condition_variable>
#include <mutex>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace redlab {
namespace {

std::mutex mutex;
std::condition_variable released;
std::uint64_t held = 0;
thread_local MemoryScope* current = nullptr;

}  // namespace

MemoryLease::MemoryLease(double bytes) : bytes_(static_cast<std::uint64_t>(bytes)) {
  std::unique_lock lock(mutex);
  released.wait(lock, [&] { return static_cast<double>(held + bytes_) <= kMemoryBudget; });
  held += bytes_;
}

MemoryLease::~MemoryLease() {
  const std::lock_guard lock(mutex);
  held -= bytes_;
  released.notify_all();
}

MemoryScope::MemoryScope() : outer_(std::exchange(current, this)) {}

MemoryScope::~MemoryScope() {
  current = outer_;
#ifdef __GLIBC__
  if (lease_) malloc_trim(0);  // else each thread's arena keeps the most it ever held
#endif
}

void expect_memory(double bytes) {
  if (bytes > kSmallWork && current != nullptr && !current->lease_) {
    current->lease_.emplace(kLargeWork);
  }
}

}  // namespace redlab
