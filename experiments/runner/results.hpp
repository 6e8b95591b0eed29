// The one table that a run produces. Cells are decimal text; an empty cell is an empty string.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace redlab {

struct Row {
  std::string subject;
  std::string quantity;
  std::string exact;
  std::string asymptotic;
  std::string lower_bound;
  std::string upper_bound;
  std::string measured;
  std::string ci_low;
  std::string ci_high;
  std::string unit;
  std::string note;
};

struct RowField {
  std::string_view name;
  std::string Row::*member;
};

inline constexpr std::array<RowField, 7> kNumberFields{{{"exact", &Row::exact},
                                                        {"asymptotic", &Row::asymptotic},
                                                        {"lower_bound", &Row::lower_bound},
                                                        {"upper_bound", &Row::upper_bound},
                                                        {"measured", &Row::measured},
                                                        {"ci_low", &Row::ci_low},
                                                        {"ci_high", &Row::ci_high}}};

}  // namespace redlab
