// What the build puts into the program; see cmake/generated.cmake.
#pragma once

#include <string_view>
#include <vector>

namespace redlab {

using Catalogue = std::vector<struct Entry>;

// Calls add_<name> for every folder in experiments/families.
void add_families(Catalogue& all);

struct BuiltInClaim {
  std::string_view id;
  std::string_view text;  // of configs/theorems/<id>.yaml
};
std::vector<BuiltInClaim> built_in_claims();

std::string_view version();

}  // namespace redlab
