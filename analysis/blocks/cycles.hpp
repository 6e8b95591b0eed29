// The rational and irrational cases of the block codes, from the cycles of a recurrent class.
//
// A walk of t letters from j to k has probability turn^((t + depth[j] - depth[k]) / period) times
// reach[k] / reach[j], times a factor that is 1 for one such walk. The logarithms of those factors
// are either dense or the multiples of a span. This solves (3.69) of Drmota and Szpankowski 2017.
#pragma once

#include <optional>
#include <vector>

#include "core/sources/source.hpp"

namespace redlab::blocks {

struct Cycles {
  std::vector<State> states;
  long period = 0;
  Real turn = 1;
  std::vector<long> depth{};
  std::vector<Real> reach{};
  bool random = false;  // some state has a choice of letters

  std::optional<Real> span{};  // nats; 0 if every factor is 1, and empty if they are dense
  // M: the span in digits of the radix is N / M in lowest terms. Empty in the irrational case.
  std::optional<Integer> denominator{};
};

// One for each recurrent class.
std::vector<Cycles> find_cycles(const Source& source, unsigned long radix);

}  // namespace redlab::blocks
