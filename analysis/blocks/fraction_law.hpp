// The law that the fractional part of a long block's self-information approaches, and what the
// prefix codes make of it (Drmota and Szpankowski 2017, chapter 3). In digits of the radix.
#pragma once

#include "analysis/blocks/cycles.hpp"
#include "core/coders/blocks/information.hpp"

namespace redlab::blocks {

// The long blocks that enter a recurrent class in one way and end in one state.
struct Ending {
  const Cycles* cycles = nullptr;
  Ball weight;
  Ball information;  // of each of them, but for a multiple of the span; unknown if there is none
};

struct Endings {
  std::vector<Ending> found;
  // The weight left out, when a chain can linger in transient states as in Example 3.2.
  Ball missing;
  bool rough = false;  // more precision would not leave out less
};

Endings find_endings(const Source& source, const std::vector<Cycles>& classes,
                     const Information& information, long block);

// Equal masses on (l + offset) / denominator for l below the denominator: Lemma 3.7.
struct Comb {
  Ball weight;
  Integer denominator;
  Ball offset;  // below 1; exactly 0 if the comb meets the integers
};

struct FractionLaw {
  unsigned long radix = 2;
  Ball uniform{};  // the weight that is spread evenly
  std::vector<Comb> combs{};
  Ball missing{};  // these two as in Endings
  bool rough = false;
};

FractionLaw fraction_law(const Source& source, const std::vector<Cycles>& classes,
                         const Information& information, long block);

// Theorems 3.1, 3.9 and 3.13.
Ball shannon_limit(const FractionLaw& law);
// Empty if the law is not complete.
std::optional<Ball> shannon_worst_limit(const FractionLaw& law);
// The sum (3.22).
Ball shannon_kraft_limit(const FractionLaw& law);

// What rounding down below a threshold gives: Theorem 3.15, and Theorem 3.5 as corrected.
struct ThresholdLimit {
  Ball huffman;
  Ball minimax;
  Ball minimax_worst;
};
// Empty unless the law is complete and is either uniform or has one denominator.
std::optional<ThresholdLimit> threshold_limit(const FractionLaw& law);

}  // namespace redlab::blocks
