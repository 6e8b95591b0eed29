// Dictionaries found by search rather than by greed. Every tree is complete, with all letters.
#pragma once

#include "analysis/markov/source_analysis.hpp"
#include "core/coders/dictionaries/parse_tree.hpp"

namespace redlab {

struct BestTrees {
  Dictionary trees;
  Vector reward;  // encloses each state's maximum
};

// For each state, the tree of at most `size` entries with as many inner nodes as fit that has the
// greatest sum over them of P(x) weight[end state]. The weights may have any sign. Of trees that
// tie, it takes the one with more nodes under earlier letters.
//
// By dynamic programming over how the inner nodes are shared among the letters, so the work is
// quadratic in the size.
BestTrees best_trees(const Source& source, const SourceFacts& facts, const Vector& weight,
                     const Integer& size);

struct BestPolicy {
  Dictionary trees;
  Rational most_length;  // no policy of this size has longer phrases
  bool settled = false;  // whether the trees are within 2^-128 of that
};

// The policy with the longest phrases in the steady state (Savari 1996, 2.11), by policy iteration.
// For any relative values h, the mean of L + h[end] - h[start] over a phrase is the sum over inner
// nodes with weights 1 + F h - h. Its maximum gives both the next policy and the bound.
BestPolicy best_policy(const AnalysedSource& source, const Integer& size);

}  // namespace redlab
