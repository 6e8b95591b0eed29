#include "core/coders/dictionaries/grow_tree.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <queue>
#include <unordered_map>

#include "core/errors.hpp"
#include "core/memory_budget.hpp"
#include "core/numbers/log_basis.hpp"

namespace redlab {
namespace {

constexpr double kMaxEntriesInOneTree = 1 << 22;
constexpr double kBytesPerEntry = 100;
constexpr double kMaxEntriesInCoder = 1 << 24;
constexpr std::size_t kMaxNodesInCoder = std::size_t{1} << 25;

// A reward, as the power of each factor in it.
using Product = std::map<std::uint32_t, long>;

// Orders rewards exactly. The index past the growth's factors stands for 1 / threshold.
class ExactOrder {
 public:
  explicit ExactOrder(const Growth& growth) : growth_(growth) {}

  [[nodiscard]] Product threshold() const {
    return {{static_cast<std::uint32_t>(growth_.factors().size()), 1}};
  }

  bool greater(Product x, const Product& y) {
    for (const auto& [factor, power] : y) x[factor] -= power;
    std::erase_if(x, [](const auto& term) { return term.second == 0; });
    if (x.empty()) return false;
    const Precision precision(128);
    Ball sum;
    std::vector<std::uint32_t> used;
    for (const auto& [factor, power] : x) {
      auto [known, fresh] = logs_.try_emplace(factor);
      if (fresh) known->second = log(value(factor).ball());
      sum.add_product(power, known->second);
      used.push_back(factor);
    }
    if (!sum.contains_zero()) return sum.surely_positive();

    const LogBasis& basis = basis_for(used);
    Exponents total(basis.dimension());
    for (std::size_t i = 0; i < used.size(); ++i) {
      for (std::size_t d = 0; d < total.size(); ++d) total[d] += x[used[i]] * basis.exponents(i)[d];
    }
    return basis.sign(total) > 0;
  }

 private:
  [[nodiscard]] Real value(std::uint32_t factor) const {
    const auto& factors = growth_.factors();
    return factor < factors.size() ? factors[factor] : 1 / growth_.rule().threshold;
  }

  const LogBasis& basis_for(const std::vector<std::uint32_t>& used) {
    if (const auto known = bases_.find(used); known != bases_.end()) return known->second;
    std::vector<Real> values;
    values.reserve(used.size());
    for (const std::uint32_t factor : used) values.push_back(value(factor));
    return bases_.emplace(used, LogBasis(values)).first->second;
  }

  const Growth& growth_;
  std::unordered_map<std::uint32_t, Ball> logs_;
  std::map<std::vector<std::uint32_t>, LogBasis> bases_;
};

// The cost at which Tunstall's algorithm, run in doubles, stops.
double rough_last_cost(const Growth& growth, State start) {
  using Leaf = std::pair<double, State>;
  std::priority_queue<Leaf, std::vector<Leaf>, std::greater<>> leaves;
  leaves.emplace(0, start);
  long room = growth.rule().size.value_or(1).get_si() - 1;
  for (std::size_t expanded = 0;; ++expanded) {
    const auto [cost, state] = leaves.top();
    room -= growth.gain(state).get_si();
    if (room < 0 || expanded > ParseTree::kMaxNodes) return cost;
    leaves.pop();
    const auto edges = growth.source().edges(state);
    for (std::size_t j = 0; j < edges.size(); ++j) {
      leaves.emplace(cost + growth.cost(growth.factor(state, j)), edges[j].next);
    }
  }
}

class Builder {
 public:
  Builder(const Growth& growth, State start)
      : growth_(growth),
        tree_(growth.source(), start),
        order_(growth),
        levels_(ByFallingReward{&order_}),
        room_(growth.rule().size.value_or(1) - 1) {
    const double last =
        growth.rule().size ? rough_last_cost(growth, start) : -rough_cost(growth.rule().threshold);
    // A cost is a sum of at most 2^24 rounded terms, so it is off by less than 2^-28 of itself.
    const double slack = last * 0x1p-26 + 1e-290;
    surely_in_ = last - slack;
    surely_out_ = last + slack;
  }

  ParseTree build() && {
    for (NodeId id = 0; id < tree_.size(); ++id) {
      if (costs_[id] >= surely_in_) continue;
      room_ -= growth_.gain(tree_[id].state);
      expand(id);
    }
    enqueue_from(0);
    const bool by_size = growth_.rule().size.has_value();
    while (!levels_.empty()) {
      const auto level = levels_.begin();
      if (!by_size && order_.greater(order_.threshold(), level->first)) break;
      while (!level->second.empty()) {
        const Wave wave = std::move(level->second.extract(level->second.begin()).mapped());
        if (!expand_wave(wave, by_size)) return std::move(tree_);
      }
      levels_.erase(level);
    }
    return std::move(tree_);
  }

 private:
  struct ByFallingReward {
    ExactOrder* order;
    bool operator()(const Product& x, const Product& y) const { return order->greater(x, y); }
  };
  using Wave = std::map<State, std::vector<NodeId>>;            // tied leaves of one height
  using Level = std::map<std::uint32_t, Wave, std::greater<>>;  // by falling height
  struct Type {
    Product product;
    Level* level = nullptr;
  };
  static constexpr std::uint32_t kUnknown = ParseTree::kImpossible;

  [[nodiscard]] std::uint32_t last_factor(NodeId id) const {
    return growth_.factor(tree_[tree_[id].parent].state, tree_[id].edge);
  }

  void expand(NodeId leaf) {
    tree_.expand(leaf, growth_.rule().prune);
    for (NodeId id = tree_[leaf].first_child; id < tree_.size(); ++id) {
      const bool possible = tree_[id].edge != ParseTree::kImpossible;
      costs_.push_back(possible ? costs_[leaf] + growth_.cost(last_factor(id)) : HUGE_VAL);
    }
  }

  std::uint32_t extended_type(std::uint32_t type, std::uint32_t factor) {
    if (growth_.is_free(factor)) return type;
    auto [step, fresh] = steps_.try_emplace(std::uint64_t{type} << 32 | factor);
    if (!fresh) return step->second;
    Product product = types_[type].product;
    ++product[factor];
    const auto [id, new_type] = type_ids_.try_emplace(product, types_.size());
    if (new_type) types_.push_back({std::move(product)});
    return step->second = id->second;
  }

  Type& type_of(NodeId leaf) {
    std::vector<NodeId> path;
    NodeId id = leaf;
    for (; node_types_[id] == kUnknown; id = tree_[id].parent) path.push_back(id);
    for (; !path.empty(); path.pop_back()) {
      node_types_[path.back()] = extended_type(node_types_[id], last_factor(path.back()));
      id = path.back();
    }
    return types_[node_types_[leaf]];
  }

  void enqueue_from(NodeId first) {
    node_types_.resize(tree_.size(), kUnknown);
    for (NodeId id = first; id < tree_.size(); ++id) {
      if (tree_[id].children > 0 || costs_[id] > surely_out_) continue;
      Type& type = type_of(id);
      if (type.level == nullptr) type.level = &levels_[type.product];
      (*type.level)[growth_.height(tree_[id].state)][tree_[id].state].push_back(id);
    }
  }

  // Step 3 of the tie rule.
  [[nodiscard]] bool goes_first(NodeId x, NodeId y) const {
    if (tree_[x].depth != tree_[y].depth) return tree_[x].depth < tree_[y].depth;
    while (tree_[x].parent != tree_[y].parent) {
      x = tree_[x].parent;
      y = tree_[y].parent;
    }
    return x < y;
  }

  bool expand_wave(const Wave& wave, bool by_size) {
    std::vector<TiedGroup> groups;
    for (const auto& [state, leaves] : wave)
      groups.push_back({state, leaves.size(), leaves.size()});
    const bool all = !by_size || share_ties(growth_, groups, room_);
    const NodeId first_new = tree_.size();
    for (const TiedGroup& group : groups) {
      std::vector<NodeId> leaves = wave.at(group.state);
      const auto end = leaves.begin() + group.taken.get_si();
      std::ranges::nth_element(leaves, end,
                               [this](NodeId x, NodeId y) { return goes_first(x, y); });
      std::for_each(leaves.begin(), end, [this](NodeId leaf) { expand(leaf); });
    }
    if (all) enqueue_from(first_new);
    return all;
  }

  const Growth& growth_;
  ParseTree tree_;
  ExactOrder order_;
  std::map<Product, Level, ByFallingReward> levels_;
  Integer room_;
  double surely_in_ = 0;
  double surely_out_ = 0;
  std::vector<double> costs_{0};
  std::vector<Type> types_{Type{}};
  std::map<Product, std::uint32_t> type_ids_;
  std::unordered_map<std::uint64_t, std::uint32_t> steps_;
  std::vector<std::uint32_t> node_types_{0};
};

// Khodak's entries each have probability below 1 / threshold, so there are more than that many.
double least_entries(const Growth& growth) {
  return std::max(Real(growth.rule().size.value_or(floor(growth.rule().threshold))).to_double(),
                  growth.longest_run());
}

}  // namespace

void require_storable(const Growth& growth, double most_entries_in_all) {
  growth.require_finite();
  static_cast<void>(growth.source().listed_alphabet());
  const double entries = least_entries(growth);
  if (entries > kMaxEntriesInOneTree || entries * growth.source().states() > most_entries_in_all) {
    throw OutOfReach(
        fmt::format("a stored dictionary is limited to 2^22 entries a state, 2^{:.0f} in all",
                    std::log2(most_entries_in_all)));
  }
}

ParseTree grow_tree(const Growth& growth, State start) {
  require_storable(growth, HUGE_VAL);
  expect_memory(least_entries(growth) * kBytesPerEntry);
  return Builder(growth, start).build();
}

Dictionary grow_dictionary(const Growth& growth) {
  require_storable(growth, kMaxEntriesInCoder);
  expect_memory(least_entries(growth) * growth.source().states() * kBytesPerEntry);
  Dictionary trees;
  std::size_t nodes = 0;
  for (State s = 0; s < growth.source().states(); ++s) {
    nodes += trees.emplace_back(grow_tree(growth, s)).size();
    if (nodes > kMaxNodesInCoder) {
      throw OutOfReach("the coder's trees are past the limit of 2^25 nodes in all");
    }
  }
  return trees;
}

}  // namespace redlab
