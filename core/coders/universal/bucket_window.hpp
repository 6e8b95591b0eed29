// Longest matches from buckets of suffixes in dictionary order.
//
// Of the suffixes that start in the window, the two that sort next to the current one share the
// most with it. Keys spread evenly put about four suffixes in a bucket, so those two are
// nearly always in the same cache line as its key, or the next.
#pragma once

#include <array>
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
  static constexpr std::size_t kSlots = 8;
  // The newest first. Positions are stored plus one, so that 0 is none.
  struct alignas(64) Bucket {
    std::array<std::uint32_t, kSlots> keys;
    std::array<std::uint32_t, kSlots> afters;
  };
  // A suffix that left its bucket while still in the window.
  struct Link {
    std::uint32_t key;
    std::uint32_t after;
  };
  class Search;

  void insert_before(std::size_t position);

  TextView text_;
  std::size_t window_;
  unsigned ring_bits_;
  unsigned bucket_bits_;
  SuffixKeys keys_;
  ScatteredArray<Bucket> buckets_;
  ScatteredArray<Link> spilt_;  // the newest of each bucket
  ScatteredArray<Link> older_;  // than each of those, by its position round a ring
  std::size_t inserted_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace redlab::universal
