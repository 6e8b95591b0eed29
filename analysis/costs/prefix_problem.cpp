#include "analysis/costs/prefix_problem.hpp"

#include <algorithm>

namespace redlab::costs {

std::size_t PrefixProblem::leaves() const {
  if (!exhaustive) return weights.size();
  const std::size_t gain = costs.size() - 1;
  return (weights.size() + gain - 2) / gain * gain + 1;
}

Integer PrefixProblem::cost_of(const Sketch& words) const {
  Integer total = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    for (std::uint32_t id = words.leaves[k]; id != 0; id = words.nodes[id].parent) {
      total += weights[k] * costs[words.nodes[id].letter];
    }
  }
  return total;
}

std::size_t Frontier::size() const {
  std::size_t total = 0;
  for (const Nodes& nodes : open) total += nodes.count;
  return total;
}

LevelGraph::LevelGraph(const PrefixProblem& problem)
    : problem_(problem), tails_(problem.weights.size() + 1) {
  for (std::size_t k = problem.weights.size(); k-- > 0;) {
    tails_[k] = tails_[k + 1] + problem.weights[k];
  }
  find({0, 0});
}

LevelId LevelGraph::find(Key key) {
  const auto [place, fresh] = ids_.try_emplace(std::move(key), levels_.size());
  if (fresh) levels_.push_back({&place->first});
  return place->second;
}

const std::vector<Nodes>& LevelGraph::children(LevelId id) {
  Level& level = levels_[id];
  if (level.children) return *level.children;
  std::vector<Nodes>& found = level.children.emplace();
  const std::size_t length = problem_.max_length ? level.key->second + 1 : 0;
  const std::size_t useful = std::min(problem_.costs.size(), problem_.leaves());
  std::size_t letters = 0;
  for (; letters < useful; ++letters) {
    Integer cost = level.key->first + problem_.costs[letters];
    if (!problem_.allows(cost, length)) break;
    const LevelId child = find({std::move(cost), length});
    if (found.empty() || found.back().level != child) found.push_back({child, 0});
    ++found.back().count;
  }
  if (letters < (problem_.exhaustive ? problem_.costs.size() : 2)) found.clear();
  return found;
}

std::size_t LevelGraph::expansions_left(const Frontier& at) const {
  return (problem_.leaves() - at.placed - at.size()) / (problem_.costs.size() - 1);
}

std::size_t LevelGraph::bytes() const {
  const std::size_t letters = std::min(problem_.costs.size(), problem_.leaves());
  return levels_.size() * (160 + bit_length(problem_.costs.back()) / 8 + sizeof(Nodes) * letters);
}

Frontier LevelGraph::shape(Frontier at) {
  if (problem_.max_cost) return at;
  const Integer& base = cost(at.open.front().level);
  for (Nodes& nodes : at.open) {
    nodes.level = find({cost(nodes.level) - base, levels_[nodes.level].key->second});
  }
  return at;
}

// While a symbol is left, no node is wasted: each is a word or has two words below it.
std::vector<Choice> LevelGraph::choices(const Frontier& at) {
  const Nodes first = at.open.front();
  const std::uint32_t left = unplaced(at);
  if (first.count >= left) return {{left, 0}};
  std::size_t most = problem_.exhaustive ? expansions_left(at) : left - first.count;
  const std::vector<Nodes>& below = children(first.level);
  if (below.empty()) {
    most = 0;
  } else if (!problem_.exhaustive) {
    // The second child is of use only if there are symbols for all better nodes too.
    const Key& second = *levels_[below[below[0].count > 1 ? 0 : 1].level].key;
    for (auto nodes = at.open.begin() + 1; nodes != at.open.end(); ++nodes) {
      const Key& key = *levels_[nodes->level].key;
      if (key.first >= second.first) break;
      if (key.second <= second.second) most -= std::min<std::size_t>(most, nodes->count);
    }
  }
  most = std::min<std::size_t>(most, first.count);
  std::vector<Choice> all;
  for (std::uint32_t inner = 0; inner <= most; ++inner) all.push_back({first.count - inner, inner});
  return all;
}

Frontier LevelGraph::after(const Frontier& at, Choice choice) {
  Frontier next{at.placed + choice.words, {}};
  const std::vector<Nodes> none;
  auto old = at.open.begin() + 1;
  for (const Nodes& child : choice.inner > 0 ? children(at.open.front().level) : none) {
    while (old != at.open.end() && precedes(old->level, child.level)) next.open.push_back(*old++);
    next.open.push_back({child.level, child.count * choice.inner});
    if (old != at.open.end() && old->level == child.level) next.open.back().count += old++->count;
  }
  next.open.insert(next.open.end(), old, at.open.end());
  if (problem_.exhaustive) return next;
  // Only the cheapest nodes can be needed, unless a dearer one may be shorter.
  std::uint32_t room = unplaced(next);
  for (Nodes& nodes : next.open) {
    nodes.count = std::min(nodes.count, room);
    if (!problem_.max_length) room -= nodes.count;
  }
  std::erase_if(next.open, [](const Nodes& nodes) { return nodes.count == 0; });
  return next;
}

Integer LevelGraph::price(const Frontier& at, Choice choice) const {
  return (tails_[at.placed] - tails_[at.placed + choice.words]) * cost(at.open.front().level);
}

bool LevelGraph::complete(Frontier at, std::vector<Choice>& path, Integer& cost) {
  while (unplaced(at) > 0) {
    if (at.open.empty()) return false;
    const Nodes first = at.open.front();
    Choice choice;
    if (const std::size_t size = at.size(); size < unplaced(at)) {
      std::size_t letters = 0;
      for (const Nodes& child : children(first.level)) letters += child.count;
      const std::size_t wanted = letters == 0 ? 0 : (unplaced(at) - size - 1) / (letters - 1) + 1;
      choice.inner = static_cast<std::uint32_t>(std::min<std::size_t>(first.count, wanted));
    }
    choice.words = std::min(first.count - choice.inner, unplaced(at));
    path.push_back(choice);
    cost += price(at, choice);
    at = after(at, choice);
  }
  return true;
}

Sketch LevelGraph::build(const std::vector<Choice>& path) {
  Sketch tree;
  std::map<LevelId, std::vector<Sketch::Node>> waiting;
  Frontier at = root();
  for (const Choice choice : path) {
    const LevelId level = at.open.front().level;
    const std::vector<Sketch::Node> nodes = std::move(waiting[level]);
    for (std::uint32_t i = 0; i < choice.words + choice.inner; ++i) {
      const std::uint32_t id = level == 0 ? 0 : tree.add(nodes[i].parent, nodes[i].letter);
      if (i < choice.words) {
        tree.leaves.push_back(id);
        continue;
      }
      Letter letter = 0;
      for (const Nodes& child : children(level)) {
        for (std::uint32_t j = 0; j < child.count; ++j)
          waiting[child.level].push_back({id, letter++});
      }
    }
    at = after(at, choice);
  }
  return tree;
}

bool is_feasible(const PrefixProblem& problem) {
  std::vector<Choice> path;
  Integer cost;
  return LevelGraph(problem).complete(LevelGraph::root(), path, cost);
}

}  // namespace redlab::costs
