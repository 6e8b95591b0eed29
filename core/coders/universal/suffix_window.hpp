// Longest matches from suffix arrays, in O(log window) time a letter on any text.
//
// Of the suffixes that start in the window, the two that sort next to the current one share the
// most with it. A block is sorted with a window's length to spare at its end: two matches that both
// run that far also end together (Fine and Wilf 1965), so their order does not matter.
#pragma once

#include "core/coders/universal/match.hpp"

namespace redlab::universal {

class SuffixWindow {
 public:
  // `span` is the number of positions that one sort serves.
  SuffixWindow(TextView text, std::size_t window, std::size_t span)
      : text_(text), window_(window), span_(span) {}

  // As MatchFinder::longest.
  Match longest(std::size_t position, std::size_t limit);

 private:
  void sort_block(std::size_t position);
  void flip(std::size_t position);

  TextView text_;
  std::size_t window_;
  std::size_t span_;
  std::size_t base_ = 0;     // where the block starts
  std::size_t served_ = 0;   // the first position that needs a new block
  std::size_t present_ = 0;  // the position that the window now ends before
  std::vector<std::int32_t> suffixes_;
  std::vector<std::int32_t> ranks_;
  // A bit for each rank in the window; each further layer has a bit for each nonzero word.
  std::vector<std::vector<std::uint64_t>> layers_;
};

}  // namespace redlab::universal
