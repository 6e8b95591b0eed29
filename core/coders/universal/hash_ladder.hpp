// Longest matches from hash chains over strings of several lengths.
//
// The top length is about log2(window) / entropy, so its chains are short. If that string is not in
// the window it is a rare one, and its chain one rung down is short too. No chain is ever cut off.
#pragma once

#include <optional>

#include "core/coders/universal/match.hpp"

namespace redlab::universal {

class HashLadder {
 public:
  HashLadder(TextView text, std::size_t alphabet, std::size_t window);

  // As MatchFinder::longest. Empty once the chains have cost more than a few steps a letter.
  std::optional<Match> longest(std::size_t position, std::size_t limit);

 private:
  // Positions are stored plus one. A rung catches up only when it is asked.
  struct Rung {
    unsigned gram = 0;
    std::size_t inserted = 0;
    std::uint64_t packed = 0;  // the gram at `inserted`
    std::vector<std::uint32_t> heads{};
    std::vector<std::uint32_t> previous{};
  };

  std::uint32_t chain_head(Rung& rung, std::size_t position) const;

  TextView text_;
  std::size_t window_;
  unsigned letter_bits_;
  unsigned ring_bits_;
  std::vector<Rung> rungs_;
  std::uint64_t steps_ = 0;
};

}  // namespace redlab::universal
