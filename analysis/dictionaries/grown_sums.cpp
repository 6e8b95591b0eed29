#include "analysis/dictionaries/grown_sums.hpp"

#include <tbb/parallel_for.h>

#include <atomic>

#include "core/coders/dictionaries/grow_tree.hpp"
#include "core/errors.hpp"

namespace redlab {
namespace {

constexpr double kMaxEntriesInAll = 1 << 26;
constexpr std::size_t kMaxNodesInAll = std::size_t{1} << 28;
constexpr std::size_t kMaxSkeletonsInAll = 4'000'000;
constexpr State kMaxStates = 4000;  // the parse chain is dense

bool is_storable(const Growth& growth) {
  try {
    require_storable(growth, kMaxEntriesInAll);
    return true;
  } catch (const OutOfReach&) {
    return false;
  }
}

}  // namespace

GrownSums::GrownSums(const Growth& growth, std::size_t parts) : growth_(growth) {
  growth.require_finite();
  if (growth.source().states() > kMaxStates) {
    throw OutOfReach("the exact steady state is limited to 4000 states");
  }
  const bool storable = is_storable(growth);
  // With many states or probabilities few strings share a class, and nodes are cheaper. Khodak's
  // size is not known beforehand, so its tree is the last resort unless classes are hopeless.
  const std::size_t few = growth.rule().size ? 8 : 16;
  if (storable && (growth.source().states() > few || growth.factors().size() > few)) return;
  try {
    count_classes(parts);
  } catch (const OutOfReach&) {
    cuts_.clear();
    if (!storable) throw;
  }
}

void GrownSums::count_classes(std::size_t parts) {
  const MoveTable& table = table_.emplace(growth_);
  const State states = growth_.source().states();
  for (State s = 0; s < states; ++s) {
    cuts_.push_back(cut_classes(table, s, kMaxSkeletonsInAll / states / parts));
  }
}

std::vector<InnerSums> GrownSums::sums(const SourceFacts& facts, Detail detail) const {
  std::vector<InnerSums> sums(growth_.source().states());
  std::atomic<std::size_t> nodes = 0;
  const long bits = Precision::bits();
  tbb::parallel_for(State{0}, growth_.source().states(), [&](State s) {
    const Precision precision(bits);
    if (table_ && !cuts_.empty()) {
      sums[s] = sum_classes(*table_, cuts_[s], facts, detail);
      return;
    }
    const ParseTree tree = grow_tree(growth_, s);
    // One tree far past its share shows the outcome before the rest are built.
    if ((nodes += tree.size()) > kMaxNodesInAll || tree.size() * sums.size() > 4 * kMaxNodesInAll) {
      throw OutOfReach(
          "the trees are past the limit of 2^28 nodes in all, or 2^30 / states in one");
    }
    sums[s] = sum_tree(tree, facts, detail);
  });
  return sums;
}

}  // namespace redlab
