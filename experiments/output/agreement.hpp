// Cells in short, and how well the three answers agree, for people to read.
#pragma once

#include "experiments/runner/results.hpp"

namespace redlab {

// To 8 digits.
std::string short_number(const std::string& cell);
// "0.0716 ± 0.0003"
std::string measured_text(const Row& row);
std::string bounds_text(const Row& row);

// As "0.3%, inside": how far off the theorem is, and whether the interval has the exact value.
std::string agreement(const Row& row);
// Sentences on the whole table.
std::vector<std::string> agreement(const Results& results);

}  // namespace redlab
