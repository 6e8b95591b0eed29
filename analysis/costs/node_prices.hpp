// Lower bounds on the cost of finishing a tree, from the dual of Karp's linear program.
//
// Give each level a price y >= 0, such that a node is worth at least its children together. The
// words are then worth at most the open nodes, so any code costs at least
//   the sum over symbols of the least (weight * cost + y) - the sum of y over the open nodes.
// GLPK only suggests the prices. They are mended until they obey the rule, and every rounding is
// allowed for, so the bound holds whatever it returns.
#pragma once

#include <unordered_map>

#include "analysis/costs/linear_program.hpp"
#include "analysis/costs/prefix_problem.hpp"

namespace redlab::costs {

class NodePrices {
 public:
  // What one program leaves for those of its children to start from.
  struct Hints {
    std::size_t levels = 16;
    std::unordered_map<LevelId, std::size_t> placed;  // symbols, up to and on each level
  };

  NodePrices(LevelGraph& graph, const Frontier& at, Hints& hints, Deadline deadline);

  // On the cost of the symbols without words, for `at` after any choice.
  [[nodiscard]] Integer bound(const Frontier& next) const;

 private:
  struct Level {
    LevelId id = 0;
    double cost = 0;  // above the first level's, in units of the second letter's
    bool expands = false;
    std::vector<std::pair<std::size_t, double>> children{};  // in the window, and how many
    double price = 0;
  };

  void open_window(LevelGraph& graph, const Frontier& at, std::size_t size);
  // Returns the number of levels in use, or more than there are if a likely symbol lies beyond.
  std::size_t suggest_prices(const Frontier& at, Hints& hints, Deadline deadline);
  void mend_prices();

  const LevelGraph& graph_;
  std::uint32_t first_symbol_;
  std::vector<double> weights_;  // in units of the first
  std::vector<Level> window_;    // the cheapest levels that can be reached; the others are free
  std::unordered_map<LevelId, std::size_t> index_;
  std::optional<double> beyond_;  // the least cost outside the window
  double expansion_price_ = 0;    // for an exhaustive code, whose expansions are counted
  std::vector<double> outlay_;    // the first sum, from each symbol on
};

}  // namespace redlab::costs
