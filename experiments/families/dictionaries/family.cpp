#include "experiments/families/dictionaries/phrase_code.hpp"

namespace redlab {

void add_dictionaries(Catalogue& all) {
  dictionaries::add_grown_codes(all);
  dictionaries::add_listed_codes(all);
  dictionaries::add_searched_codes(all);
  dictionaries::add_dictionary_analyses(all);
}

}  // namespace redlab
