// Runs configs inside the test process.
#pragma once

#include <string>

#include "experiments/runner/results.hpp"

namespace redlab {

// Without plots or files. Throws ConfigError for bad input.
Results run_text(const std::string& yaml);

// The one row with this subject and quantity at the given sweep point. Throws if there is none.
Row row(const Results& results, const std::string& subject, const std::string& quantity,
        std::size_t point = 0);

// The message with which the config is refused; empty if it is accepted.
std::string refusal(const std::string& yaml);

// A cell as a double. Throws if it is empty.
double number(const std::string& cell);

}  // namespace redlab
