// Builds the tree that a Growth describes, without its leaves and with each forced run of letters
// as one step. Doubles place all strings but those next to the last one expanded; these are ordered
// exactly.
#pragma once

#include "core/coders/dictionaries/growth.hpp"
#include "core/coders/dictionaries/parse_tree.hpp"

namespace redlab {

// The string of its parent, one more letter, and the forced run after that letter.
struct InnerNode {
  NodeId first_child = 0;  // children are adjacent, by rising letter, and end at the next node's
  State entered = 0;       // the state before the run
  std::uint16_t edge = 0;  // the letter's index in the edges of the state where the parent landed
  bool is_word = false;    // only the run was expanded, not the string after it
};

// In breadth-first order, and closed by a node that only marks where the last children end.
using InnerTree = std::vector<InnerNode>;

// Throws OutOfReach, after a few trees at most, if those of all states are too large to build.
void require_growable(const Growth& growth);

InnerTree grow_inner_tree(const Growth& growth, State start);

}  // namespace redlab
