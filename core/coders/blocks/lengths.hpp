// The codeword lengths of the block codes (Drmota and Szpankowski 2017, chapters 3 and 7).
#pragma once

#include <functional>
#include <vector>

#include "core/coders/blocks/information.hpp"

namespace redlab::blocks {

enum class Rule : std::uint8_t { shannon, huffman, minimax, one_to_one };

// Blocks of one type with codewords of one length. A type's parts take its ranks in turn.
struct Part {
  std::uint32_t type = 0;
  long length = 0;
  Integer count;
};

struct Lengths {
  std::vector<Part> parts;
  bool tied_numerically = false;  // two sums of probabilities were taken as equal without proof
};

// Lengths are in the radix of `information`; a one-to-one code is binary.
Lengths code_lengths(Rule rule, const TypeCounts& table, const Information& information);

// Rounds -log P down in the order of its fractional part for as long as Kraft's inequality allows,
// and up after that. Without `split`, equal fractional parts go the same way: Theorem 3.14.
Lengths threshold_lengths(const TypeCounts& table, const Information& information, bool split);

// On a tie a block is merged before a subtree. Throws OutOfReach if the tree is too much work.
Lengths huffman_lengths(const TypeCounts& table, const Information& information);

// Hands out lengths 0, 1, 2, ... to the types in order; room(length) says how many of each.
Lengths deal_lengths(const TypeCounts& table, const Groups& groups,
                     const std::function<Integer(long)>& room);

Rational kraft_sum(const Lengths& lengths, unsigned long radix);

// count * radix^digits
Integer shifted(const Integer& count, unsigned long radix, long digits);

}  // namespace redlab::blocks
