// The finite bound on Lempel-Ziv phrases (Savari 1996, Lemmas 4.2 and 4.3).
//
// A string is a whole phrase at most r times, so a text of self-information I has at most
// r gamma(tau) of them. Here gamma(tau) counts the pairs of a state and a string of information up
// to tau, and tau is the least level at which r copies of them all have information I between them.
#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "core/sources/source.hpp"

namespace redlab::universal {

// Counts in doubles, as far as it is asked to. Safe for several threads.
class PhraseClasses {
 public:
  // The source has positive entropy.
  explicit PhraseClasses(const Source& source) : source_(source) {}

  // Empty if that takes too many classes of strings.
  std::optional<double> most_whole_phrases(double information_bits, double repeats);

 private:
  struct Level {
    double strings = 0;  // these two are totals up to and including the level
    double information = 0;
  };
  [[nodiscard]] std::optional<std::vector<Level>> levels_to(double bits) const;

  const Source& source_;
  std::mutex mutex_;
  std::vector<Level> levels_;
  double reach_ = 0.0123;  // off the lattices that users try, so that no level is cut in two
  bool exhausted_ = false;
};

}  // namespace redlab::universal
