// Users' text, made safe for the languages it is written into.
#pragma once

#include <string>
#include <string_view>

namespace redlab {

// On one line, without control characters.
std::string one_line(std::string_view text);

// In single quotes, where gnuplot runs no backticks and expands no macros.
std::string gnuplot_string(std::string_view text);

std::string html_text(std::string_view text);

}  // namespace redlab
