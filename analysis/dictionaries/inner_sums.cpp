#include "analysis/dictionaries/inner_sums.hpp"

namespace redlab {

InnerSums sum_tree(const ParseTree& tree, const SourceFacts& facts, Detail detail) {
  struct Inner {
    NodeId id;
    double information;
    Ball probability;
  };
  InnerSums sums;
  Likeliest likeliest;
  Vector by_depth;
  std::vector<InnerSums::Ending*> endings(tree.source().states());
  std::vector<Inner> pending{{0, 0, 1}};
  while (!pending.empty()) {
    const Inner inner = std::move(pending.back());
    pending.pop_back();
    const ParseTree::Node& node = tree[inner.id];
    auto*& ending = endings[node.state];
    if (ending == nullptr) {
      ending = &sums.by_end_state[node.state];
      ending->least_probability = 1;
    }
    ++ending->count;
    ending->probability += inner.probability;
    if (detail != Detail::basic) {
      ending->least_probability = min(ending->least_probability, inner.probability);
    }
    if (by_depth.size() <= node.depth) by_depth.emplace_back();
    by_depth[node.depth] += inner.probability;

    for (NodeId id = node.first_child; id < node.first_child + node.children; ++id) {
      if (tree[id].edge == ParseTree::kImpossible) continue;
      const std::uint32_t value = tree.last_edge(id).value;
      const double information = inner.information + facts.rough_information[value];
      const auto probability = [&] { return inner.probability * facts.probability[value]; };
      if (tree[id].children > 0) {
        pending.push_back({id, information, probability()});
      } else {
        likeliest.offer(information, probability);
      }
    }
  }
  unsigned long words = 0;
  for (NodeId id = 0; id < tree.size(); ++id) words += tree[id].is_word ? 1 : 0;
  sums.entries = words;
  for (std::size_t depth = 0; depth < by_depth.size(); ++depth) {
    sums.depth_moment.add_product(depth, by_depth[depth]);
  }
  sums.likeliest_word = likeliest.probability();
  if (detail == Detail::full) sums.survival = std::move(by_depth);
  return sums;
}

}  // namespace redlab
