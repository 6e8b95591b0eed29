#include "experiments/families/recurrences/entries.hpp"

namespace redlab {

void add_recurrences(Catalogue& all) {
  recurrences::add_recurrence(all);
  recurrences::add_boncelet(all);
  recurrences::add_khodak_vv(all);
  recurrences::add_dispersion(all);
}

}  // namespace redlab
