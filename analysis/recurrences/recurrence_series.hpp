// The Dirichlet series of a typed recurrence, and the small growth condition.
#pragma once

#include "analysis/recurrences/dirichlet_series.hpp"
#include "analysis/recurrences/master_theorem.hpp"

namespace redlab::recurrences {

// Whether T(n) / n^s0 has a limit, constant or periodic, once any multiple of ln n is taken off.
bool has_series(const Recurrence& recurrence, const MasterTheorem& theorem);

// Throws OutOfReach unless the recurrence defines T at every n from its first.
std::shared_ptr<const DirichletSeries> series_of(const Recurrence& recurrence,
                                                 const MasterTheorem& theorem);

// Condition 5.13 on a lattice, where the arguments alone settle it.
std::optional<bool> has_small_growth(const Recurrence& recurrence);

}  // namespace redlab::recurrences
