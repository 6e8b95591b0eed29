#include "core/coders/costs/varn_tree.hpp"

#include <algorithm>
#include <map>

#include "core/coders/costs/whole_multiples.hpp"
#include "core/coders/dictionaries/grow_tree.hpp"

namespace redlab::costs {
namespace {

using Leaves = std::multimap<Integer, Sketch::Node>;

// Whether the cheapest leaf's children, in place of it and the dearest leaves, cost less.
bool expansion_pays(const Leaves& leaves, const std::vector<Integer>& costs) {
  const Integer& base = leaves.begin()->first;
  Integer saving = -costs[0];
  auto dear = leaves.rbegin();
  for (std::size_t j = 1; j < std::min(costs.size(), leaves.size()); ++j, ++dear) {
    if (dear->first <= base + costs[j]) break;
    saving += dear->first - base - costs[j];
  }
  return saving > 0;
}

}  // namespace

Sketch varn_tree(const CheapestFirst& channel, std::size_t words, bool exhaustive) {
  Sketch tree;
  if (words == 1) {
    tree.leaves = {0};
    return tree;
  }
  const std::vector<Integer> costs = whole_multiples(channel.costs).values;
  Leaves leaves;
  const auto expand = [&](std::uint32_t node, const Integer& base) {
    for (std::size_t j = 0; j < costs.size(); ++j) {
      const auto added = leaves.emplace(base + costs[j], Sketch::Node{node, channel.letters[j]});
      if (leaves.size() <= words) continue;
      const bool dearest = added == std::prev(leaves.end());
      leaves.erase(std::prev(leaves.end()));
      if (dearest) break;
    }
  };
  expand(0, 0);
  while (leaves.size() < words || (!exhaustive && expansion_pays(leaves, costs))) {
    const auto cheapest = leaves.extract(leaves.begin());
    expand(tree.add(cheapest.mapped().parent, cheapest.mapped().letter), cheapest.key());
  }
  for (const auto& [cost, leaf] : leaves) tree.leaves.push_back(tree.add(leaf.parent, leaf.letter));
  return tree;
}

Sketch tunstall_tree(const Channel& channel, const std::vector<Real>& shares, std::size_t words) {
  const auto edges = channel.edges(0);
  std::vector<Real> letter_costs;
  for (const Channel::Edge& e : edges) letter_costs.push_back(e.cost);
  const std::vector<Integer> costs = whole_multiples(letter_costs).values;
  const Source dual = Source::memoryless(shares);
  const Growth growth(dual, {.size = Integer(std::max(words + edges.size() - 2, edges.size()))});
  const ParseTree grown = grow_tree(growth, 0);

  Sketch tree;
  std::vector<Integer> cost(1);
  for (NodeId id = 1; id < grown.size(); ++id) {
    tree.add(grown[id].parent, edges[grown[id].letter].letter);
    cost.emplace_back(cost[grown[id].parent] + costs[grown[id].letter]);
  }
  tree.leaves = words == 1 ? std::vector<NodeId>{0} : grown.words();
  std::ranges::stable_sort(tree.leaves, [&](NodeId a, NodeId b) { return cost[a] < cost[b]; });
  tree.leaves.resize(words);
  return tree;
}

}  // namespace redlab::costs
