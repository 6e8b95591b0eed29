// The catalogue entries of the channels and their codes.
#pragma once

#include "experiments/catalogue/catalogue.hpp"

namespace redlab::costs {

void add_channels(Catalogue& all);
void add_varn(Catalogue& all);
void add_krause_codes(Catalogue& all);
void add_searched_codes(Catalogue& all);
void add_arithmetic(Catalogue& all);
void add_intervals(Catalogue& all);

}  // namespace redlab::costs
