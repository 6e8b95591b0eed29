// The sums over a tree's inner nodes, taken column by column instead of node by node.
#pragma once

#include "analysis/dictionaries/class_cut.hpp"
#include "analysis/dictionaries/inner_sums.hpp"

namespace redlab {

InnerSums sum_classes(const MoveTable& table, const ClassCut& cut, const SourceFacts& facts,
                      Detail detail);

}  // namespace redlab
