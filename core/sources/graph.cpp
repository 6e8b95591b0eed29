#include "core/sources/graph.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace redlab {
namespace {

constexpr State kUnseen = std::numeric_limits<State>::max();

// States in the order a depth-first search leaves them. No recursion: chains can be long.
std::vector<State> finishing_order(const Graph& graph) {
  std::vector<State> order;
  std::vector<bool> seen(graph.size());
  std::vector<std::pair<State, std::size_t>> path;
  for (State root = 0; root < graph.size(); ++root) {
    if (!seen[root]) path.emplace_back(root, 0);
    while (!path.empty()) {
      auto& [state, done] = path.back();
      seen[state] = true;
      if (done == graph[state].size()) {
        order.push_back(state);
        path.pop_back();
      } else if (const State next = graph[state][done++]; !seen[next]) {
        path.emplace_back(next, 0);
      }
    }
  }
  return order;
}

}  // namespace

// Kosaraju: the last state to finish in the reversed graph lies in a component nothing leaves.
std::vector<std::vector<State>> closed_classes(const Graph& graph) {
  Graph reversed(graph.size());
  for (State s = 0; s < graph.size(); ++s) {
    for (const State r : graph[s]) reversed[r].push_back(s);
  }
  std::vector<State> roots = finishing_order(reversed);
  std::ranges::reverse(roots);
  std::vector<State> component(graph.size(), kUnseen);
  std::vector<std::vector<State>> classes;
  for (const State root : roots) {
    if (component[root] != kUnseen) continue;
    component[root] = root;
    std::vector<State> members{root};
    bool closed = true;
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const State next : graph[members[i]]) {
        if (component[next] == kUnseen) {
          component[next] = root;
          members.push_back(next);
        }
        closed = closed && component[next] == root;
      }
    }
    if (!closed) continue;
    std::ranges::sort(members);
    classes.push_back(std::move(members));
  }
  std::ranges::sort(classes);
  return classes;
}

}  // namespace redlab
