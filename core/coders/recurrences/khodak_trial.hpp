// Runs Khodak's variable-to-variable code on letters.
#pragma once

#include <functional>

#include "core/coders/recurrences/khodak_coder.hpp"

namespace redlab::recurrences {

struct KhodakTally {
  double phrases = 0;
  double letters = 0;
  double squared_lengths = 0;
  double code_bits = 0;
  double information = 0;  // bits
  double good = 0;         // phrases
  double max_excess = -1;
};

// Appends at least one letter of the source.
using LetterSupply = std::function<void(std::vector<Letter>&)>;

// Counts the whole phrases that start among `letters` letters; with `clip`, the last counts only
// its letters among them. With a coder they are encoded, decoded and compared, and the bits are
// those written. Without one the bits are the sum of the codeword lengths.
KhodakTally run_khodak(const KhodakRule& rule, const KhodakDesign& design, const KhodakCoder* coder,
                       const LetterSupply& supply, std::uint64_t letters, bool clip,
                       const std::function<void(std::uint64_t)>& on_letters = {});

}  // namespace redlab::recurrences
