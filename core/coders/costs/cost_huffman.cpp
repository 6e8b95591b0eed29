#include "core/coders/costs/cost_huffman.hpp"

#include <map>

#include "core/coders/costs/whole_multiples.hpp"

namespace redlab::costs {
namespace {

class Pairing {
 public:
  explicit Pairing(const Real& cheap_information)
      : information_(cheap_information),
        ratio_(Real::computed(
                   [&] {
                     Ball less_one;
                     arb_expm1(less_one.raw(), information_.ball().raw(), Precision::bits());
                     return 1 / less_one;
                   },
                   information_.complexity())
                   .accurate_ball(kQuantumBits)) {}

  // The floor of the best sibling there could be (3.10). The function is convex, so an error in
  // the last place loses neither neighbour.
  [[nodiscard]] Integer ideal(const Integer& least) const {
    const Precision precision(kQuantumBits + bit_length(least));
    return *(ratio_ * Ball(least)).midpoint().unique_floor();
  }

  [[nodiscard]] bool is_ideal(const Integer& sibling, const Integer& least) const {
    const Precision precision(kQuantumBits);
    return (ratio_ * Ball(least) / Ball(sibling) - 1).magnitude_bits() < 64 - kQuantumBits;
  }

  // The last precision is below that of the weights, so that a tie survives their rounding.
  [[nodiscard]] bool prefers(const Integer& larger, const Integer& smaller,
                             const Integer& least) const {
    for (const long bits : {128L, kQuantumBits - 64}) {
      const Precision precision(bits);
      const Ball gain = loss(Ball(smaller), Ball(least)) - loss(Ball(larger), Ball(least));
      if (!gain.contains_zero()) return gain.surely_positive();
    }
    return false;
  }

 private:
  [[nodiscard]] Ball loss(const Ball& z, const Ball& p) const {
    return z * (log(z) + information_.ball()) - (p + z) * log(p + z);
  }

  Real information_;
  Ball ratio_;
};

}  // namespace

Reduction reduce(const std::vector<Integer>& weights, const Real& cheap_information,
                 std::size_t left) {
  const Pairing pairing(cheap_information);
  std::multimap<Integer, Symbol> open;
  for (auto k = static_cast<Symbol>(weights.size()); k-- > 0;) open.emplace(weights[k], k);
  Reduction result;
  while (open.size() > left) {
    const auto least = open.extract(open.begin());
    auto sibling = open.upper_bound(pairing.ideal(least.key()));
    if (sibling == open.end() ||
        (sibling != open.begin() &&
         !pairing.prefers(sibling->first, std::prev(sibling)->first, least.key()))) {
      --sibling;
    }
    if (!pairing.is_ideal(sibling->first, least.key())) ++result.imperfect;
    open.emplace(least.key() + sibling->first, weights.size() + result.merges.size());
    result.merges.push_back({least.mapped(), sibling->second});
    open.erase(sibling);
  }
  for (auto symbol = open.rbegin(); symbol != open.rend(); ++symbol) {
    result.weights.push_back(symbol->first);
    result.left.push_back(symbol->second);
  }
  return result;
}

Sketch unfold(const Reduction& reduction, Sketch top, const CheapestFirst& channel) {
  const std::size_t symbols = reduction.left.size() + reduction.merges.size();
  std::vector<std::uint32_t> node(symbols + reduction.merges.size());
  for (std::size_t i = 0; i < reduction.left.size(); ++i) node[reduction.left[i]] = top.leaves[i];
  for (std::size_t i = reduction.merges.size(); i-- > 0;) {
    node[reduction.merges[i].cheap] = top.add(node[symbols + i], channel.letters[0]);
    node[reduction.merges[i].dear] = top.add(node[symbols + i], channel.letters[1]);
  }
  node.resize(symbols);
  top.leaves = std::move(node);
  return top;
}

}  // namespace redlab::costs
