// Builds the tree that a Growth describes. Doubles place all strings but those next to the last
// one expanded; these are ordered exactly.
#pragma once

#include "core/coders/dictionaries/growth.hpp"
#include "core/coders/dictionaries/parse_tree.hpp"

namespace redlab {

// Throws OutOfReach at once if the trees of all states are sure to be too large to build.
void require_storable(const Growth& growth, double most_entries_in_all);

ParseTree grow_tree(const Growth& growth, State start);

// The trees of all states, for a coder.
Dictionary grow_dictionary(const Growth& growth);

}  // namespace redlab
