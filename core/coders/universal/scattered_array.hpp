// Zeroed memory for a table that is read at random. Huge pages spare it most address translations.
#pragma once

#include <sys/mman.h>

#include <cstdlib>
#include <memory>
#include <new>

namespace redlab::universal {

struct Free {
  void operator()(void* cells) const { std::free(cells); }
};
template <class Cell>
using ScatteredArray = std::unique_ptr<Cell[], Free>;

template <class Cell>
ScatteredArray<Cell> scattered_array(std::size_t size) {
  ScatteredArray<Cell> cells(static_cast<Cell*>(std::calloc(size, sizeof(Cell))));
  if (!cells) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{1} << 21;
  void* start = cells.get();
  std::size_t bytes = size * sizeof(Cell);
  if (std::align(kHugePage, kHugePage, start, bytes) != nullptr) {
    madvise(start, bytes - bytes % kHugePage, MADV_HUGEPAGE);
  }
#endif
  return cells;
}

}  // namespace redlab::universal
