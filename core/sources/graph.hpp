// The recurrent classes of a Markov chain, from its graph alone.
#pragma once

#include <cstdint>
#include <vector>

namespace redlab {

using State = std::uint32_t;
using Graph = std::vector<std::vector<State>>;  // the successors of each state

// The strongly connected components that nothing leaves, each sorted, by lowest state.
std::vector<std::vector<State>> closed_classes(const Graph& graph);

}  // namespace redlab
