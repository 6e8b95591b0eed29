// The edges of a trie, in one open-addressed table of fixed size.
//
// The caller hashes the whole string of a node, not its parent's number. The cells along a phrase
// then do not depend on one another, and the processor fetches them side by side.
#pragma once

#include <cstdint>

#include "core/coders/universal/scattered_array.hpp"

namespace redlab::universal {

class NodeTable {
 public:
  static constexpr unsigned kNodeBits = 28;  // and the other 36 are the key

  class Cell {
   public:
    // 0 for none.
    [[nodiscard]] std::uint32_t node() const { return word_ & ((1U << kNodeBits) - 1); }
    void set(std::uint64_t key, std::uint64_t node) { word_ = key << kNodeBits | node; }

   private:
    friend class NodeTable;
    std::uint64_t word_;
  };

  static std::size_t cells_for(std::size_t most_nodes) { return 2 * most_nodes + 1; }
  static std::uint64_t extend(std::uint64_t hash, std::uint64_t letter) {
    return (hash + letter + 1) * 0x9e3779b97f4a7c15;
  }

  explicit NodeTable(std::size_t most_nodes) : size_(cells_for(most_nodes)), cells_(size_) {}

  // The cell that holds the key, or the empty one where it belongs.
  Cell& find(std::uint64_t hash, std::uint64_t key) {
    Cell* const cells = &cells_[0];
    std::size_t at = (hash >> 32) * size_ >> 32;
    while (cells[at].word_ >> kNodeBits != key && cells[at].word_ != 0) {
      if (++at == size_) at = 0;
    }
    return cells[at];
  }

 private:
  std::size_t size_;
  ScatteredArray<Cell> cells_;
};

}  // namespace redlab::universal
