// LZ78 on a memoryless source. Its first m phrases are the nodes of a digital search tree below
// the root, and their total length is the tree's path length l(m + 1), where
//
//   l(n + 1) = n + sum over letters of E l(the number of n strings that start with that letter).
//
// With pi(s) = sum p^s, the solution is l(n) = sum_{k>=2} (-1)^k C(n, k) prod_{1<j<k} (1 - pi(j)).
#pragma once

#include "analysis/markov/source_analysis.hpp"

namespace redlab::universal {

// Throws OutOfReach for a source with memory.
void require_memoryless(const Source& source);

// The mean number of letters in the first so many phrases.
Ball mean_letters(const Source& source, const Integer& phrases);

// The residues of Rice's integral for that sum on the line Re s = 1:
//
//   l(n) ~ (n / H) (ln n + gamma - 1 + h2 / 2H - alpha + sum_{k != 0} Gamma(-1 - c_k) n^c_k),
//
// with alpha = sum_{j>=2} -pi'(j) / (1 - pi(j)), and c_k = 2 pi i k / span on a lattice.
class SearchTreeLimit {
 public:
  // Throws OutOfReach without entropy, or if a series converges too slowly.
  explicit SearchTreeLimit(const AnalysedSource& source);

  [[nodiscard]] Ball letters(const Integer& phrases) const;
  // Its inverse. Throws OutOfReach if that is below one phrase.
  [[nodiscard]] Ball phrases(const Integer& letters) const;

 private:
  [[nodiscard]] Ball path_length(const Ball& log_nodes) const;

  Ball entropy_;
  Ball constant_;
  Ball frequency_;
  std::vector<std::pair<Ball, Ball>> waves_;  // the real and imaginary parts of each Gamma
};

// The bits of so many LZ78 codewords, linear between whole numbers.
Ball lz78_bits(const Integer& alphabet, const Ball& phrases);

}  // namespace redlab::universal
