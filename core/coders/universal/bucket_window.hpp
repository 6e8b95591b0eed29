// Longest matches from buckets of suffixes in dictionary order.
//
// Of the suffixes that start in the window, the two that sort next to the current one share the
// most with it. Keys spread evenly put about one suffix in a bucket, so those two are close by.
#pragma once

#include <optional>

#include "core/coders/universal/match.hpp"
#include "core/coders/universal/scattered_array.hpp"
#include "core/coders/universal/suffix_keys.hpp"

namespace redlab::universal {

class BucketWindow {
 public:
  BucketWindow(TextView text, std::size_t alphabet, std::size_t window);

  // As MatchFinder::longest. Empty once the search has cost more than a few steps a letter.
  std::optional<Match> longest(std::size_t position, std::size_t limit);

 private:
  struct Link {
    std::uint32_t after;  // the position plus one, so that 0 is none
    std::uint32_t key : SuffixKeys::kBits;
    std::uint32_t has_older : 1;  // saves a cache miss on most chains
  };
  // The suffixes with the nearest key on one side.
  struct Side {
    std::uint32_t gap = 0;
    std::vector<std::uint32_t> starts;
  };

  void insert_before(std::size_t position);
  void consider(Side& side, std::uint32_t gap, std::size_t start);

  TextView text_;
  std::size_t window_;
  unsigned bits_;
  SuffixKeys keys_;
  ScatteredArray<Link> newest_;  // of each bucket
  ScatteredArray<Link> older_;   // than each position, round a ring
  std::size_t inserted_ = 0;
  Side below_;
  Side above_;
  std::uint64_t steps_ = 0;
};

}  // namespace redlab::universal
