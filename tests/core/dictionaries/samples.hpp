// Seeded random sources and growth rules. Small denominators make ties, zeros and lattices common.
#pragma once

#include <random>

#include "core/coders/dictionaries/growth.hpp"
#include "core/errors.hpp"
#include "core/sources/fitted.hpp"

namespace redlab::samples {

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  // From 0 to count - 1; the same on every standard library.
  unsigned below(std::size_t count) { return static_cast<unsigned>(engine_() % count); }

 private:
  std::mt19937 engine_;
};

// One recurrent class and positive entropy; there may be transient states and periods.
inline Source random_source(Dice& dice, State most_states = 3, unsigned most_letters = 3) {
  while (true) {
    const State states = 1 + dice.below(most_states);
    const unsigned letters = 2 + dice.below(most_letters - 1);
    const unsigned total = std::array{2U, 4U, 4U, 8U, 7U, 10U}[dice.below(6)];
    std::vector<std::vector<Source::Transition>> rows(states);
    for (auto& row : rows) {
      std::vector<unsigned> parts(letters);
      for (unsigned i = 0; i < total; ++i) ++parts[dice.below(letters)];
      for (unsigned j = 0; j < letters; ++j) {
        row.push_back({static_cast<Letter>(j), dice.below(states), fraction(parts[j], total)});
      }
    }
    Source source(letters, rows);
    if (closed_classes(source.graph()).size() > 1) continue;
    if (!Growth(source, {.threshold = 1}).has_endless_state()) return source;
  }
}

// Fitted to so few letters that most states have only one.
inline Source source_with_runs(Dice& dice) {
  while (true) {
    std::vector<Letter> letters(8 + dice.below(16));
    for (Letter& letter : letters) letter = static_cast<Letter>(dice.below(3));
    Source source = fit_source(letters, 3, 2 + dice.below(2));
    if (!Growth(source, {.threshold = 1}).has_endless_state()) return source;
  }
}

inline GrowthRule random_rule(Dice& dice, const Source& source, unsigned most) {
  GrowthRule rule{.prune = dice.below(2) == 0};
  if (dice.below(3) == 0) {
    rule.threshold = dice.below(2) == 0 ? 1 + dice.below(most / 3) : 1U << dice.below(6);
    return rule;
  }
  rule.size = source.alphabet() + dice.below(most);
  if (dice.below(2) == 0) return rule;
  for (State s = 0; s < source.states(); ++s) rule.weights.emplace_back(1 + dice.below(2));
  try {
    const Growth check(source, rule);
  } catch (const InvalidInput&) {
    rule.weights.clear();
  }
  return rule;
}

inline std::vector<Letter> random_letters(Dice& dice, const Source& source, State state,
                                          std::size_t count) {
  std::vector<Letter> letters;
  while (letters.size() < count) {
    const Source::Edge& e = source.edges(state)[dice.below(source.edges(state).size())];
    letters.push_back(e.letter);
    state = e.next;
  }
  return letters;
}

inline Source coin(const Real& p) { return Source::memoryless({p, 1 - p}); }

}  // namespace redlab::samples
