// Text for a terminal.
#pragma once

#include "experiments/claims/judge.hpp"

namespace redlab {

// In aligned columns, without control characters.
std::string aligned(const std::vector<std::vector<std::string>>& rows);

// Broken at spaces to fit the screen, with every line indented.
std::string wrapped(const std::string& text, std::size_t indent);

// The main rows of one sweep point, in one screen.
std::string summary(const Config& config, const Results& results);

std::string verdict_lines(const std::vector<Judgement>& judgements);

}  // namespace redlab
