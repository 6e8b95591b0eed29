// Sequential estimates of the next letter's law, as integer weights so that both ends agree
// exactly.
#pragma once

#include <array>
#include <compare>

#include "core/coders/universal/machine.hpp"

namespace redlab::universal {

inline constexpr long kMaxContextDepth = 32;

// What an estimator has seen. Equal memories give equal estimates for ever after.
struct Memory {
  State state = 0;
  std::vector<std::uint32_t> counts{};    // a row for each state, or for each node of the tree
  std::vector<std::uint32_t> children{};  // the rest is for context-tree weighting
  std::vector<double> odds{};             // of each node being a leaf
  std::vector<std::uint8_t> context{};    // the latest letter first

  auto operator<=>(const Memory&) const = default;
};

struct Weights {
  std::array<std::uint64_t, kMaxAlphabet> of;
  std::uint64_t total;
};

class Estimator {
 public:
  // (N + 1/2) / (total + a/2) in each state (Krichevsky and Trofimov 1981).
  static Estimator kt(Machine machine);
  // (N + 1/a) / (total + 1), which Visweswariah, Kulkarni and Verdu 2001 print under that name.
  static Estimator perks(Machine machine);
  // A row for each state. Rows with no common denominator below 2^62 are rounded to that grid.
  static Estimator fixed(Machine machine, const std::vector<std::vector<Real>>& rows);
  // The mixture of all tree sources of this depth (Willems, Shtarkov and Tjalkens 1995), in
  // doubles. It uses only the machine's alphabet, and takes the letters before its first to be 0.
  static Estimator context_tree(const Machine& machine, std::size_t depth);

  [[nodiscard]] const Machine& machine() const { return machine_; }
  [[nodiscard]] bool is_tree() const { return kind_ == Kind::tree; }
  // The free parameters of the counts it keeps: k (a - 1), or 0.
  [[nodiscard]] std::size_t counted_parameters() const;

  // `state` is the source's; an estimator with one state ignores it.
  [[nodiscard]] Memory fresh(State state) const;
  void predict(const Memory& memory, Weights& weights) const;
  void update(Memory& memory, std::uint8_t letter) const;
  // Makes it fresh(memory.state), given all it has seen since it was fresh(start).
  void forget(Memory& memory, State start, TextView seen) const;

 private:
  enum class Kind : std::uint8_t { counts, fixed, tree };
  Estimator(Kind kind, Machine machine) : kind_(kind), machine_(std::move(machine)) {}

  void predict_tree(const Memory& memory, Weights& weights) const;
  void update_tree(Memory& memory, std::uint8_t letter) const;
  void add_node(Memory& memory) const;

  Kind kind_;
  Machine machine_;
  std::uint64_t count_weight_ = 0;  // against a prior weight of 1 for each letter
  std::vector<std::uint64_t> fixed_;
  std::size_t depth_ = 0;
};

}  // namespace redlab::universal
