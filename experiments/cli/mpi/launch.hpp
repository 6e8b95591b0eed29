// The one place that knows MPI. It is built into the program and not the library.
#pragma once

#include <memory>

#include "experiments/runner/cluster.hpp"

namespace redlab {

// Null unless a launcher such as mpirun started this process.
std::unique_ptr<Transport> join_ranks();

}  // namespace redlab
