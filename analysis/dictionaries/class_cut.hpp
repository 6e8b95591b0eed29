// Where a dictionary cuts the columns of classes. All of it is exact integer work.
#pragma once

#include <optional>
#include <vector>

#include "analysis/dictionaries/skeletons.hpp"

namespace redlab {

struct ClassCut {
  Skeletons skeletons;
  std::vector<Integer> whole;    // for each skeleton, the classes n < whole are all inner nodes
  std::vector<Integer> partial;  // and so are this many strings of the next class
};

// Throws OutOfReach if more than `most_skeletons` are needed.
ClassCut cut_classes(const MoveTable& table, State start, std::size_t most_skeletons);

}  // namespace redlab
