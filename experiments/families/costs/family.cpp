#include "experiments/families/costs/entries.hpp"

namespace redlab {

void add_costs(Catalogue& all) {
  costs::add_channels(all);
  costs::add_varn(all);
  costs::add_krause_codes(all);
  costs::add_searched_codes(all);
  costs::add_arithmetic(all);
  costs::add_intervals(all);
}

}  // namespace redlab
