// Small random sources, and all their blocks with exact probabilities.
#pragma once

#include <numeric>
#include <random>
#include <vector>

#include "core/sources/source.hpp"

namespace redlab::blocks {

struct Block {
  std::vector<Letter> letters;
  Rational probability = 1;
  State state = 0;  // after its last letter
};

inline std::vector<Block> every_block(const Source& source, long length, State start = 0) {
  std::vector<Block> all{{.state = start}};
  for (; length > 0; --length) {
    std::vector<Block> longer;
    for (const Block& block : all) {
      for (const Source::Edge& e : source.edges(block.state)) {
        longer.push_back(
            {block.letters, block.probability * source.probability(e).rational(), e.next});
        longer.back().letters.push_back(e.letter);
      }
    }
    all = std::move(longer);
  }
  return all;
}

// Small weights make zeros, ties and whole self-informations common.
inline Source random_source(std::mt19937& random) {
  const std::size_t letters = 1 + random() % 4;
  const bool markov = random() % 3 == 0;
  const std::size_t states = markov ? letters : 1 + random() % 3;
  const unsigned long spread = random() % 2 == 0 ? 4 : 12;
  std::vector<std::vector<Source::Transition>> rows(states);
  for (auto& row : rows) {
    std::vector<long> weights(letters);
    for (long& weight : weights) weight = static_cast<long>(random() % spread);
    ++weights[random() % letters];
    const long total = std::reduce(weights.begin(), weights.end());
    for (std::size_t j = 0; j < letters; ++j) {
      row.push_back({static_cast<Letter>(j), static_cast<State>(markov ? j : random() % states),
                     fraction(weights[j], total)});
    }
  }
  return {letters, rows};
}

}  // namespace redlab::blocks
