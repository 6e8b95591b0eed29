#include "analysis/dictionaries/column_counts.hpp"

#include "analysis/dictionaries/grown_sums.hpp"
#include "tests/analysis/dictionaries/agreement.hpp"
#include "tests/core/dictionaries/samples.hpp"

namespace redlab {
namespace {

TEST(ColumnCounts, WalkToTheSameCountsAsAFreshStart) {
  samples::Dice dice(31);
  ColumnCounts counts;
  Skeleton skeleton{.count = 3, .slots = 2000};
  Integer classes = 3000;
  for (int step = 0; step < 500; ++step) {
    skeleton.slots = skeleton.slots + dice.below(41) - 20;
    classes += static_cast<int>(dice.below(161)) - 80;
    const Integer all = 3 * binomial(classes + skeleton.slots - 1, skeleton.slots);
    ASSERT_EQ(counts.before(skeleton, classes), all);
    ASSERT_EQ(counts.within(skeleton, classes), counts.before(skeleton, classes + 1) - all);
  }
}

// A fair coin's tree of 2^k (1 + x) words has the mean depth k + x.
TEST(ColumnCounts, CutAHugeTiedLevelInTheRightPlace) {
  const Precision precision(256);
  const AnalysedSource source(samples::coin(Rational(1, 2)));
  const Growth growth(source.source(), {.size = Integer(11) << 2997});
  const InnerSums sums = GrownSums(growth).sums(source.facts(), Detail::basic).front();
  EXPECT_EQ(sums.entries, *growth.rule().size);
  EXPECT_TRUE(samples::agree(sums.by_end_state.at(0).probability, Ball(3000.375)));
}

}  // namespace
}  // namespace redlab
