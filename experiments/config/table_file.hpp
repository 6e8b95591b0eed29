// Numbers from a file, as Excel, numpy, pandas, R and MATLAB write them.
#pragma once

#include "core/numbers/expression.hpp"
#include "experiments/config/node.hpp"

namespace redlab {

// A list of rows of scalars, each with its place in the file; with `one_row`, a list of scalars.
// Titles, headers, row names, comments and blank rows are left out.
Node parse_table(std::string_view bytes, const std::string& file, bool one_row,
                 const NameLookup& lookup);

}  // namespace redlab
