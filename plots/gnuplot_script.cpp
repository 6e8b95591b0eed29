#include <fmt/core.h>

#include "plots/drawing.hpp"
#include "plots/gnuplot.hpp"
#include "plots/text.hpp"

namespace redlab {
namespace {

constexpr std::size_t kTitleWidth = 76;
constexpr double kInches = 3.9;
constexpr double kSvgPixelsPerInch = 112.5;

constexpr const char* kScript =
    R"(# Run `gnuplot {name}.gp` in this folder to draw the figure again.
set encoding utf8
data = '{name}.dat'
set border 3 linewidth 0.8
set tics nomirror out
set grid linetype 1 linecolor rgb '#E4E4E4'
set title {title}
{settings}
set terminal svg size 720,{svg_height:.0f} dynamic noenhanced font 'DejaVu Sans,12' background 'white'
set output '{name}.svg'
plot {plot}

set terminal pngcairo size 1440,{png_height:.0f} noenhanced font 'DejaVu Sans,9' \
    fontscale 2 linewidth 2 pointscale 2 dashlength 2.5
set output '{name}.png'
replot

set terminal pdfcairo size 6.4in,{inches:.2f}in noenhanced font 'DejaVu Sans,11' \
    pointscale 0.7 dashlength 1.8
set output '{name}.pdf'
replot
unset output
)";

}  // namespace

std::vector<long double> values_of(const Figure& figure, long double Series::Point::*coordinate) {
  std::vector<long double> values;
  for (const Series& series : figure.series) {
    for (const Series::Point& point : series.points) values.push_back(point.*coordinate);
  }
  return values;
}

std::optional<GnuplotFiles> gnuplot_files(const Figure& figure, const std::string& name) {
  Drawing drawing = figure.heat_map ? draw_heat_map(figure) : draw_curves(figure);
  if (drawing.plot.empty()) return std::nullopt;
  const double inches = kInches + drawing.extra_inches;
  return GnuplotFiles{
      fmt::format(kScript, fmt::arg("name", name),
                  fmt::arg("title", gnuplot_lines(figure.title, kTitleWidth)),
                  fmt::arg("settings", drawing.settings), fmt::arg("plot", drawing.plot),
                  fmt::arg("inches", inches), fmt::arg("svg_height", inches * kSvgPixelsPerInch),
                  fmt::arg("png_height", 2 * inches * kSvgPixelsPerInch)),
      std::move(drawing.data), drawing.left_out};
}

}  // namespace redlab
