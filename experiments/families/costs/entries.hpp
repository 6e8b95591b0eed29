// The catalogue entries of the channels and their codes.
#pragma once

#include "experiments/catalogue/catalogue.hpp"

namespace redlab::costs {

void add_channels(Catalogue& all);

}  // namespace redlab::costs
