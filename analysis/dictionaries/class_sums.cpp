#include "analysis/dictionaries/class_sums.hpp"

#include <algorithm>

#include "analysis/dictionaries/column_counts.hpp"
#include "analysis/dictionaries/column_sums.hpp"

namespace redlab {
namespace {

struct Loop {
  Ball probability;
  Ball information;
};

// No string outside the inner nodes is likelier than the likeliest word, which is one of them.
Ball likeliest_word(const MoveTable& table, const ClassCut& cut, const SourceFacts& facts,
                    const Vector& probability, const Loop& loop) {
  Likeliest likeliest;
  const double loop_information = table.loop ? table.growth.information(table.loop->value) : 0;
  for (std::size_t i = 0; i < cut.skeletons.size(); ++i) {
    const Skeleton& skeleton = cut.skeletons[i];
    const Integer& loops = cut.whole[i];
    if (skeleton.slots > 0 || loops == 0) {
      const double looped = bit_length(loops) < 900 ? loops.get_d() * loop_information
                                                    : (Ball(loops) * loop.information).to_double();
      likeliest.offer(skeleton.information + looped,
                      [&] { return probability[i] * pow(loop.probability, loops); });
    }
    for (const MoveTable::Move& move : table.moves[skeleton.state]) {
      if (cut.skeletons.lists(skeleton, move)) continue;
      likeliest.offer(skeleton.information + table.growth.information(move.value),
                      [&] { return probability[i] * facts.probability[move.value]; });
    }
  }
  return likeliest.probability();
}

Vector survival(const ClassCut& cut, const Vector& probability, const Loop& loop) {
  Integer terms = 0;
  for (const Integer& classes : cut.whole) terms += classes;
  if (terms > kMaxLawTerms) return {};
  Vector law;
  const auto add = [&](std::size_t depth, const Ball& mass) {
    law.resize(std::max(law.size(), depth + 1));
    law[depth] += mass;
  };
  for (std::size_t i = 0; i < cut.skeletons.size(); ++i) {
    const Skeleton& skeleton = cut.skeletons[i];
    const unsigned long classes = cut.whole[i].get_ui();
    Ball mass = probability[i] * Ball(skeleton.count);
    for (unsigned long n = 0; n < classes; ++n) {
      add(skeleton.length + n, mass);
      mass *= loop.probability * (n + skeleton.slots) / (n + 1);
    }
    if (cut.partial[i] == 0) continue;
    add(skeleton.length + classes,
        Ball(cut.partial[i]) * probability[i] * pow(loop.probability, cut.whole[i]));
  }
  return law;
}

}  // namespace

InnerSums sum_classes(const MoveTable& table, const ClassCut& cut, const SourceFacts& facts,
                      Detail detail) {
  const Skeletons& skeletons = cut.skeletons;
  const Loop loop =
      table.loop ? Loop{facts.probability[table.loop->value], facts.information[table.loop->value]}
                 : Loop{};
  Vector probability(skeletons.size(), 1);
  std::vector<std::size_t> used;
  for (std::size_t i = 0; i < skeletons.size(); ++i) {
    const Skeleton& skeleton = skeletons[i];
    if (i > 0) probability[i] = probability[skeleton.parent] * facts.probability[skeleton.value];
    if (cut.whole[i] > 0 || cut.partial[i] > 0) used.push_back(i);
  }
  std::ranges::sort(used, [&](std::size_t i, std::size_t j) {
    if (skeletons[i].slots != skeletons[j].slots) return skeletons[i].slots < skeletons[j].slots;
    return cut.whole[i] > cut.whole[j];
  });

  InnerSums sums;
  ColumnCounts counts;
  ColumnSums column(loop.probability);
  for (const std::size_t i : used) {
    const Skeleton& skeleton = skeletons[i];
    const Integer& classes = cut.whole[i];
    auto [found, fresh] = sums.by_end_state.try_emplace(skeleton.state);
    InnerSums::Ending& ending = found->second;
    if (fresh) ending.least_probability = 1;
    ending.count += counts.before(skeleton, classes) + cut.partial[i];
    if (classes > 0) {
      Ball mass = probability[i] * Ball(skeleton.count);
      if (skeleton.slots > 0 && classes > 1) {
        column.move_to(skeleton.slots, classes);
        sums.depth_moment.add_product(mass, column.moment());
        mass *= column.sum();
      }
      ending.probability += mass;
      sums.depth_moment.add_product(mass, skeleton.length);
    }
    if (cut.partial[i] > 0) {
      const Ball mass = Ball(cut.partial[i]) * probability[i] * pow(loop.probability, classes);
      ending.probability += mass;
      sums.depth_moment.add_product(mass, Ball(Integer(classes + skeleton.length)));
    }
    if (detail != Detail::basic) {
      const Integer loops = cut.partial[i] > 0 ? classes : Integer(classes - 1);
      ending.least_probability =
          min(ending.least_probability, probability[i] * pow(loop.probability, loops));
    }
  }
  sums.entries = 1;
  for (const auto& [state, ending] : sums.by_end_state) {
    sums.entries += ending.count * table.growth.gain(state);
  }
  sums.likeliest_word = likeliest_word(table, cut, facts, probability, loop);
  if (detail == Detail::full) sums.survival = survival(cut, probability, loop);
  return sums;
}

}  // namespace redlab
