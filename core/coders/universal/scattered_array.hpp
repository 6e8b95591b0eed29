// Zeroed memory for a table that is read at random. Huge pages spare it most address translations.
#pragma once

#include <sys/mman.h>

#include <cstdlib>
#include <memory>
#include <new>

namespace redlab::universal {

template <class Cell>
class ScatteredArray {
 public:
  explicit ScatteredArray(std::size_t size) : memory_(std::calloc(size + 1, sizeof(Cell))) {
    if (!memory_) throw std::bad_alloc();
    void* start = memory_.get();
    std::size_t bytes = (size + 1) * sizeof(Cell);
    cells_ = static_cast<Cell*>(std::align(alignof(Cell), size * sizeof(Cell), start, bytes));
#ifdef MADV_HUGEPAGE
    constexpr std::size_t kHugePage = std::size_t{1} << 21;
    if (std::align(kHugePage, kHugePage, start, bytes) != nullptr) {
      madvise(start, bytes - bytes % kHugePage, MADV_HUGEPAGE);
    }
#endif
  }

  Cell& operator[](std::size_t i) { return cells_[i]; }

 private:
  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };
  std::unique_ptr<void, Free> memory_;
  Cell* cells_ = nullptr;
};

}  // namespace redlab::universal
