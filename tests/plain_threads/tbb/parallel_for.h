// Stands in for oneTBB's loop under the thread sanitizer, which cannot see the synchronisation
// inside the oneTBB library and would report every loop as a race.
#pragma once

#include <tbb/task_group.h>

#include <atomic>
#include <future>

namespace tbb {

template <class Index, class Body, class... Context>
void parallel_for(Index first, Index last, const Body& body, Context&... /*context*/) {
  std::atomic<Index> next = first;
  const auto work = [&] {
    for (Index i = next++; i < last; i = next++) body(i);
  };
  if (last - first < 2) return work();
  auto other = std::async(std::launch::async, work);
  work();
  other.get();
}

}  // namespace tbb
