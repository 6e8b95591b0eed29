#pragma once

#include "experiments/catalogue/catalogue.hpp"

namespace redlab::recurrences {

void add_recurrence(Catalogue& all);
void add_boncelet(Catalogue& all);
void add_khodak_vv(Catalogue& all);
void add_dispersion(Catalogue& all);

}  // namespace redlab::recurrences
