// Whether self-information lives on a lattice. Only the cycles of the state graph decide: along a
// path from s to r it is offset[r] - offset[s] plus a multiple of the span.
#pragma once

#include <optional>
#include <vector>

#include "core/sources/source.hpp"

namespace redlab {

struct Lattice {
  Real span;                  // nats
  std::vector<Real> offsets;  // nats; meaningful on the recurrent class
};

// Empty if there is no largest span: the cycles are incommensurable, or all have probability 1.
std::optional<Lattice> find_lattice(const Source& source, const std::vector<State>& recurrent);

}  // namespace redlab
