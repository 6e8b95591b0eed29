// Runs a variable-to-fixed coder on letters: encode to packed bits, decode, compare.
#pragma once

#include <cstdint>
#include <functional>

#include "core/coders/dictionaries/phrase_coder.hpp"
#include "core/sources/sampler.hpp"

namespace redlab {

struct TrialPlan {
  State start = 0;
  std::uint64_t warm_up = 0;  // letters coded but not counted
  std::uint64_t letters = 0;
  std::function<void(std::uint64_t)> on_letters{};  // told of each chunk counted
};

// Counts the whole phrases that start among `letters` letters, from the first parsing point after
// the warm-up. Both ends of the window are then alike, and by Wald's identity letters / phrases
// has no bias from a cut phrase. Memory does not grow with the number of letters.
PhraseTally run_trial(const PhraseCoder& coder, const Source& source, const Sampler& sampler,
                      const TrialPlan& plan, RandomStream& random);

// Codes the very letters that `source` was fitted to. A last partial phrase counts as one.
PhraseTally run_on_sample(const PhraseCoder& coder, const Source& source);

}  // namespace redlab
