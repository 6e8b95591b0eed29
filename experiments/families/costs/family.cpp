#include "experiments/families/costs/entries.hpp"

namespace redlab {

void add_costs(Catalogue& all) { costs::add_channels(all); }

}  // namespace redlab
