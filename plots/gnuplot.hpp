// Draws figures with gnuplot, from a script and data that users can edit and run again.
#pragma once

#include <filesystem>
#include <optional>

#include "plots/figure.hpp"

namespace redlab {

struct GnuplotFiles {
  std::string script;  // writes <name>.svg, .png and .pdf from <name>.dat
  std::string data;
  std::size_t left_out = 0;  // points that an axis cannot show
};

// Empty if no point can be drawn.
std::optional<GnuplotFiles> gnuplot_files(const Figure& figure, const std::string& name);

// Such a character makes gnuplot paint over the whole figure, so it becomes "?". Returns them.
std::string replace_characters_without_font(std::string& script);

// Runs a script in its own folder. Returns what went wrong, if anything did.
std::string run_gnuplot(const std::filesystem::path& script);

}  // namespace redlab
