#include "analysis/dictionaries/inner_sums.hpp"

#include <algorithm>

namespace redlab {
namespace {

void add_to(InnerSums::Ending& sum, const InnerSums::Ending& more) {
  sum.least_probability =
      sum.count == 0 ? more.least_probability : min(sum.least_probability, more.least_probability);
  sum.count += more.count;
  sum.probability += more.probability;
}

// Each state of a forced run hands its strings on to the next, farthest from the end first.
void add_runs(const Growth& growth, std::map<State, InnerSums::Ending> entering, InnerSums& sums) {
  std::map<std::pair<std::uint32_t, State>, InnerSums::Ending, std::greater<>> waiting;
  for (auto& [state, strings] : entering) waiting[{growth.run(state), state}] = std::move(strings);
  for (const auto& [key, strings] : waiting) {
    const auto [run, state] = key;
    sums.by_end_state[state] = strings;
    sums.depth_moment.add_product(-static_cast<long>(run), strings.probability);
    if (run > 1) add_to(waiting[{run - 1, growth.source().edges(state).front().next}], strings);
  }
}

// Depth first, so that few probabilities are held at a time.
class InnerWalk {
 public:
  InnerWalk(const Growth& growth, const InnerTree& tree, const SourceFacts& facts, Detail detail)
      : growth_(growth), tree_(tree), facts_(facts), detail_(detail) {}

  InnerSums sum() && {
    pending_.push_back({0, 0, 0, 1});
    while (!pending_.empty()) {
      const Visit next = std::move(pending_.back());
      pending_.pop_back();
      visit(next);
    }
    sums_.entries = 1;
    for (const auto& [state, inner] : sums_.by_end_state) {
      sums_.entries += inner.count * growth_.gain(state);
    }
    add_runs(growth_, std::move(entering_), sums_);
    sums_.likeliest_word = likeliest_.probability();
    return std::move(sums_);
  }

 private:
  struct Visit {
    NodeId id;
    std::uint64_t depth;  // before the run
    double information;
    Ball probability;
  };

  void count(std::map<State, InnerSums::Ending>& endings, State state, const Ball& probability) {
    InnerSums::Ending*& ending = known_[state];
    if (ending == nullptr) {
      ending = &endings[state];
      ending->least_probability = 1;
    }
    ++ending->count;
    ending->probability += probability;
    if (detail_ != Detail::basic) {
      ending->least_probability = min(ending->least_probability, probability);
    }
  }

  void visit(const Visit& at) {
    const InnerNode& node = tree_[at.id];
    const std::uint64_t run = growth_.run(node.entered);
    const std::uint64_t depth = at.depth + run;
    // As if the whole run were at its last depth; add_runs takes off the difference.
    sums_.depth_moment.add_product(depth * (node.is_word ? run : run + 1), at.probability);
    if (run > 0) count(entering_, node.entered, at.probability);
    if (node.is_word) return likeliest_.offer(at.information, [&] { return at.probability; });

    const State state = growth_.landing(node.entered);
    count(sums_.by_end_state, state, at.probability);
    const auto edges = growth_.source().edges(state);
    NodeId child = node.first_child;
    auto best = static_cast<std::uint32_t>(facts_.probability.size());
    for (std::size_t j = 0; j < edges.size(); ++j) {
      const std::uint32_t value = edges[j].value;
      if (child < tree_[at.id + 1].first_child && tree_[child].edge == j) {
        pending_.push_back({child++, depth + 1, at.information + facts_.rough_information[value],
                            at.probability * facts_.probability[value]});
      } else {
        best = std::min(best, value);
      }
    }
    if (best == facts_.probability.size()) return;
    likeliest_.offer(at.information + facts_.rough_information[best],
                     [&] { return at.probability * facts_.probability[best]; });
  }

  const Growth& growth_;
  const InnerTree& tree_;
  const SourceFacts& facts_;
  Detail detail_;
  InnerSums sums_;
  Likeliest likeliest_;
  std::map<State, InnerSums::Ending> entering_;  // the strings that start a run
  std::vector<InnerSums::Ending*> known_ =
      std::vector<InnerSums::Ending*>(growth_.source().states());
  std::vector<Visit> pending_;
};

}  // namespace

InnerSums sum_inner_tree(const Growth& growth, const InnerTree& tree, const SourceFacts& facts,
                         Detail detail) {
  return InnerWalk(growth, tree, facts, detail).sum();
}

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
