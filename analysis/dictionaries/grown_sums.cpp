#include "analysis/dictionaries/grown_sums.hpp"

#include <tbb/parallel_for.h>

#include "core/coders/dictionaries/grow_tree.hpp"
#include "core/errors.hpp"

namespace redlab {
namespace {

constexpr double kMaxEntriesInAll = 1 << 26;
constexpr std::size_t kMaxSkeletonsInAll = 4'000'000;
constexpr State kMaxStates = 4000;  // the parse chain is dense

}  // namespace

GrownSums::GrownSums(const Growth& growth, std::size_t parts) : growth_(growth) {
  growth.require_finite();
  if (growth.source().states() > kMaxStates) {
    throw OutOfReach("the exact steady state is limited to 4000 states");
  }
  const bool storable = is_storable(growth, kMaxEntriesInAll);
  // With many probabilities few strings share a class, and nodes are cheaper. Khodak's size is not
  // known beforehand, so its tree is the last resort unless classes are hopeless.
  const std::size_t few = growth.rule().size ? 8 : 16;
  if (storable && growth.factors().size() > few) {
    grow_trees();
    return;
  }
  // With many states they are tried only as long as they are far fewer than the nodes.
  std::size_t most = kMaxSkeletonsInAll / growth.source().states() / parts;
  if (storable && growth.source().states() > few) {
    most = std::min(most, static_cast<std::size_t>(growth.rough_entries() / 4));
  }
  try {
    count_classes(most);
  } catch (const OutOfReach& reason) {
    cuts_.clear();
    try {
      grow_trees();
    } catch (const OutOfReach& other) {
      throw OutOfReach(std::string(reason.what()) + ", and " + other.what());
    }
  }
}

void GrownSums::count_classes(std::size_t most) {
  const MoveTable& table = table_.emplace(growth_);
  const State states = growth_.source().states();
  for (State s = 0; s < states; ++s) {
    cuts_.push_back(cut_classes(table, s, most));
  }
}

void GrownSums::grow_trees() {
  require_growable(growth_);
  trees_.resize(growth_.source().states());
  tbb::parallel_for(State{0}, growth_.source().states(),
                    [this](State s) { trees_[s] = grow_inner_tree(growth_, s); });
}

std::vector<InnerSums> GrownSums::sums(const SourceFacts& facts, Detail detail) const {
  std::vector<InnerSums> sums(growth_.source().states());
  if (detail == Detail::full && cuts_.empty() && !is_storable(growth_, kMaxEntriesInAll)) {
    throw OutOfReach("the law is limited to stored trees of 2^22 entries a state, 2^26 in all");
  }
  const long bits = Precision::bits();
  tbb::parallel_for(State{0}, growth_.source().states(), [&](State s) {
    const Precision precision(bits);
    if (table_ && !cuts_.empty()) {
      sums[s] = sum_classes(*table_, cuts_[s], facts, detail);
    } else if (detail == Detail::full) {
      sums[s] = sum_tree(grow_tree(growth_, s), facts, detail);
    } else {
      sums[s] = sum_inner_tree(growth_, trees_[s], facts, detail);
    }
  });
  return sums;
}

}  // namespace redlab
