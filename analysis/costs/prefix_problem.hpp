// The cheapest prefix code for a memoryless channel, built from the root one level at a time
// (Karp 1961). All that matters of a level is how many of its nodes are words.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "core/coders/costs/word_tree.hpp"

namespace redlab::costs {

struct PrefixProblem {
  // The symbols, and for an exhaustive code the spare words that fill its last node.
  [[nodiscard]] std::size_t leaves() const;
  [[nodiscard]] bool allows(const Integer& cost, std::size_t length) const {
    return (!max_cost || cost <= *max_cost) && (!max_length || length <= *max_length);
  }
  // Of a code whose letters are places in `costs`.
  [[nodiscard]] Integer cost_of(const Sketch& words) const;

  std::vector<Integer> weights;  // positive and falling
  std::vector<Integer> costs;    // positive and rising
  std::optional<std::size_t> max_length{};
  std::optional<Integer> max_cost{};
  bool exhaustive = false;
};

struct PrefixSolution {
  Sketch words;
  Integer cost;
  Integer least;  // no code costs less
};

// Nodes of one cost, and if lengths are limited of one length, are interchangeable: one level.
using LevelId = std::uint32_t;
struct Nodes {
  LevelId level = 0;
  std::uint32_t count = 0;
  auto operator<=>(const Nodes&) const = default;
};

// A tree whose cheaper levels are settled.
struct Frontier {
  [[nodiscard]] std::size_t size() const;
  auto operator<=>(const Frontier&) const = default;

  std::uint32_t placed = 0;  // the likeliest symbols, which have words
  std::vector<Nodes> open;   // cheapest first
};

// How many nodes of the first open level become words, and how many are expanded.
struct Choice {
  std::uint32_t words = 0;
  std::uint32_t inner = 0;
};

class LevelGraph {
 public:
  explicit LevelGraph(const PrefixProblem& problem);

  [[nodiscard]] const PrefixProblem& problem() const { return problem_; }
  [[nodiscard]] static Frontier root() { return {0, {{0, 1}}}; }
  [[nodiscard]] const Integer& cost(LevelId id) const { return levels_[id].key->first; }
  [[nodiscard]] bool precedes(LevelId a, LevelId b) const {
    return *levels_[a].key < *levels_[b].key;
  }
  // Cheapest first; none if the limits forbid expanding it, or leave it one child.
  const std::vector<Nodes>& children(LevelId id);
  // The weight of all symbols from this one on.
  [[nodiscard]] const Integer& tail(std::size_t symbol) const { return tails_[symbol]; }
  [[nodiscard]] std::uint32_t unplaced(const Frontier& at) const {
    return static_cast<std::uint32_t>(problem_.weights.size()) - at.placed;
  }
  // The nodes that an exhaustive code has yet to expand.
  [[nodiscard]] std::size_t expansions_left(const Frontier& at) const;

  [[nodiscard]] std::size_t bytes() const;

  // The frontier moved up until its first level costs nothing, unless max_cost tells them apart.
  Frontier shape(Frontier at);
  // Those that can be part of an optimal code.
  std::vector<Choice> choices(const Frontier& at);
  Frontier after(const Frontier& at, Choice choice);
  [[nodiscard]] Integer price(const Frontier& at, Choice choice) const;

  // Expands the cheapest nodes until there are enough. False if no code has this beginning.
  bool complete(Frontier at, std::vector<Choice>& path, Integer& cost);
  Sketch build(const std::vector<Choice>& path);

 private:
  using Key = std::pair<Integer, std::size_t>;  // cost and length
  struct Level {
    const Key* key = nullptr;
    std::optional<std::vector<Nodes>> children{};
  };

  LevelId find(Key key);

  const PrefixProblem& problem_;
  std::vector<Integer> tails_;
  std::map<Key, LevelId> ids_;
  std::deque<Level> levels_;
};

// Whether the limits leave room for a word for every symbol.
bool is_feasible(const PrefixProblem& problem);

}  // namespace redlab::costs
