// The parts of a gnuplot script that depend on the kind of figure.
#pragma once

#include "plots/figure.hpp"

namespace redlab {

struct Drawing {
  std::string data;
  std::string settings;
  std::string plot;          // what follows the word `plot`; empty if no point can be drawn
  double extra_inches = 0;   // of height, for the key and slanted names
  std::size_t left_out = 0;  // points that an axis cannot show
};

Drawing draw_curves(const Figure& figure);
Drawing draw_heat_map(const Figure& figure);

// One coordinate of every point.
std::vector<long double> values_of(const Figure& figure, long double Series::Point::*coordinate);

}  // namespace redlab
