#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "plots/gnuplot.hpp"
#include "plots/text.hpp"

namespace redlab {
namespace {

// Okabe and Ito's colours, which stay apart under colour blindness; their yellow is too pale.
constexpr std::array kColours{"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                              "#E69F00", "#56B4E9", "#000000", "#888888"};
constexpr std::array kMarks{7, 5, 9, 13, 11, 15};
constexpr std::size_t kGrey = 7;
constexpr std::size_t kMaxLabel = 100;
constexpr const char* kNextItem = ", \\\n     ";

std::string quoted_label(const std::string& text) {
  std::size_t end = kMaxLabel;
  if (text.size() <= end) return gnuplot_string(text);
  while (end > 0 && (text[end] & 0xC0) == 0x80) --end;
  return gnuplot_string(text.substr(0, end) + "…");
}

struct Extent {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  void add(double x) {
    low = std::min(low, x);
    high = std::max(high, x);
  }
};

bool fits(double x, bool logarithmic) {
  return std::abs(x) < 1e300 && (!logarithmic || x > 1e-300);
}

// Without a margin the range runs to round numbers. gnuplot gives up on one with no width.
std::string axis(const char* name, const Extent& extent, bool logarithmic,
                 std::optional<double> margin) {
  std::string text;
  if (logarithmic) text += fmt::format("set logscale {}\n", name);
  const double size = std::max(std::abs(extent.low), std::abs(extent.high));
  if (extent.high - extent.low <= 1e-12 * size) {
    const double half = size == 0 ? 1 : size / 10;
    return text + fmt::format("set {}range [{}:{}]\n", name, extent.low - half, extent.high + half);
  }
  if (logarithmic && extent.high < 8 * extent.low)
    text += fmt::format("set {}tics nologscale\n", name);
  if (!logarithmic && extent.high - extent.low < 1e-4 * size)
    text += fmt::format("set format {} '%.13g'\n", name);
  if (!margin) return text;
  const double factor = std::pow(extent.high / extent.low, *margin);
  const double step = (extent.high - extent.low) * *margin;
  return text + fmt::format("set {}range [{:.15g}:{:.15g}]\n", name,
                            logarithmic ? extent.low / factor : extent.low - step,
                            logarithmic ? extent.high * factor : extent.high + step);
}

std::string style_of(const Series& series, std::size_t drawn) {
  using enum Series::Style;
  const std::string colour =
      fmt::format("linecolor rgb '{}'", kColours[series.colour % kColours.size()]);
  const int mark = kMarks[series.colour % kMarks.size()];
  if (series.style == error_bars) {
    return fmt::format("with yerrorbars pointtype {} pointsize {} {}", mark,
                       drawn > 60 ? 0.35 : 0.7, colour);
  }
  if (series.style == marks || (series.style == solid && drawn == 1)) {
    return "with points pointtype 6 pointsize 1.5 linewidth 1.5 " + colour;
  }
  if (series.style == crosses || drawn == 1)
    return "with points pointtype 2 pointsize 1.2 linewidth 1.5 " + colour;
  const char* dash = series.style == solid ? "solid" : series.style == dashed ? "(5,4)" : "(1,3)";
  return fmt::format("with lines linewidth {} dashtype {} {}",
                     series.style == solid && drawn > 200 ? 1.1 : 1.8, dash, colour);
}

class Drawing {
 public:
  explicit Drawing(const Figure& figure) : figure_(figure) {}

  void add_series(const Series& series) {
    std::string block;
    std::size_t drawn = 0;
    for (const auto& [x, y, half] : series.points) {
      if (!fits(x, figure_.log_x) || !fits(y, figure_.log_y) || !fits(half, false)) {
        if (!block.empty() && !block.ends_with("\n\n")) block += '\n';
        continue;
      }
      const double low = figure_.log_y ? std::max(y - half, y / 10) : y - half;
      block += series.style == Series::Style::error_bars
                   ? fmt::format("{} {} {} {}\n", x, y, low, y + half)
                   : fmt::format("{} {}\n", x, y);
      x_.add(x);
      y_.add(low);
      y_.add(y + half);
      ++drawn;
    }
    if (drawn == 0) return;
    const std::string full = series.kind.empty() ? series.label : series.label + ", " + series.kind;
    data += fmt::format("# {}\n{}\n\n", one_line(full), block);
    // A long key names each colour and each style once, and not every pair of them.
    const bool brief = figure_.series.size() > 6 && !series.kind.empty();
    if (brief) styles_.try_emplace(series.style, series.kind);
    plot_ += fmt::format("{}data index {} using {} {} {}", count_ == 0 ? "" : kNextItem, count_,
                         series.style == Series::Style::error_bars ? "1:2:3:4" : "1:2",
                         style_of(series, drawn), key_entry(brief ? series.label : full));
    ++count_;
  }

  void add_styles_to_key() {
    for (const auto& [style, kind] : styles_) {
      plot_ += fmt::format("{}keyentry {} {}", kNextItem,
                           style_of({.style = style, .colour = kGrey}, 2), key_entry(kind));
    }
  }

  // Each cell reaches half-way to its neighbours, on the axis's own scale.
  void add_heat_map(const Series& series) {
    std::vector<double> xs;
    std::vector<double> ys;
    for (const Series::Point& point : series.points) {
      if (!fits(point.x, figure_.log_x) || !fits(point.y, figure_.log_y)) continue;
      xs.push_back(point.x);
      ys.push_back(point.y);
    }
    for (auto* values : {&xs, &ys}) {
      std::ranges::sort(*values);
      values->erase(std::ranges::unique(*values).begin(), values->end());
    }
    const auto edges = [](const std::vector<double>& all, double x, bool logarithmic) {
      const auto scale = [&](double v) { return logarithmic ? std::log(v) : v; };
      const auto at = std::ranges::lower_bound(all, x);
      double below = at == all.begin() ? 0 : scale(x) - scale(*(at - 1));
      double above = at + 1 == all.end() ? below : scale(*(at + 1)) - scale(x);
      if (above == 0) above = 1;
      if (below == 0) below = above;
      return logarithmic ? std::pair(x * std::exp(-below / 2), x * std::exp(above / 2))
                         : std::pair(x - below / 2, x + above / 2);
    };
    Extent z;
    data = "# x y left right bottom top value\n";
    for (const auto& [x, y, value] : series.points) {
      if (!fits(x, figure_.log_x) || !fits(y, figure_.log_y) || !fits(value, false)) continue;
      const auto [left, right] = edges(xs, x, figure_.log_x);
      const auto [bottom, top] = edges(ys, y, figure_.log_y);
      data += fmt::format("{} {} {} {} {} {} {}\n", x, y, left, right, bottom, top, value);
      for (const double edge : {left, right}) x_.add(edge);
      for (const double edge : {bottom, top}) y_.add(edge);
      z.add(value);
      count_ = 1;
    }
    plot_ = "data using 1:2:3:4:5:6:7 with boxxyerror fillstyle solid 1 linecolor palette notitle";
    settings_ =
        "set palette defined (0 '#440154', 1 '#3B528B', 2 '#21918C', 3 '#5EC962', 4 '#FDE725')\n"
        "unset grid\nset cblabel " +
        quoted_label(series.label) + "\n" + axis("cb", z, false, 0);
  }

  [[nodiscard]] bool empty() const { return count_ == 0; }

  [[nodiscard]] std::string script(const std::string& name) const {
    const std::size_t columns = std::clamp<std::size_t>(84 / (longest_ + 9), 1, 3);
    const std::size_t key_rows = figure_.heat_map ? 0 : (keyed_.size() + columns - 1) / columns;
    const double height = 3.9 + 0.18 * static_cast<double>(key_rows);
    std::string text = fmt::format(
        "# Run `gnuplot {0}.gp` in this folder to draw the figure again.\n"
        "set encoding utf8\ndata = '{0}.dat'\n"
        "set border 3 linewidth 0.8\nset tics nomirror out\nset grid linetype 1 linecolor rgb "
        "'#E4E4E4'\n"
        "set errorbars 0.5\nset pointintervalbox 0\nset key below vertical maxrows {1} Left "
        "reverse samplen 3 width 1 height 1\n"
        "set title {2}\nset xlabel {3}\nset ylabel {4}\n",
        name, std::max<std::size_t>(key_rows, 1), quoted_label(figure_.title),
        quoted_label(figure_.x_label), quoted_label(figure_.y_label));
    text += "set format xy '%g'\n" + settings_ +
            axis("y", y_, figure_.log_y, figure_.heat_map ? std::optional(0.0) : std::nullopt);
    const auto& categories = figure_.categories;
    if (categories.empty())
      text += axis("x", x_, figure_.log_x, figure_.heat_map ? 0 : 0.015);
    else
      text += fmt::format("set xrange [-0.6:{}]\nset xtics () {}\n",
                          static_cast<double>(categories.size()) - 0.4,
                          categories.size() > 4 ? "rotate by 35 right" : "");
    for (std::size_t i = 0; i < categories.size(); ++i) {
      // A tick's label is a format, in which % must be doubled.
      std::string label;
      for (const char c : categories[i]) label.append(c == '%' ? 2 : 1, c);
      text += fmt::format("set xtics add ({} {})\n", quoted_label(label), i);
    }
    return text + fmt::format(
                      "\nset terminal svg size 720,{1:.0f} dynamic noenhanced font 'DejaVu "
                      "Sans,12' background 'white'\n"
                      "set output '{0}.svg'\nplot {4}\n"
                      "\nset terminal pngcairo size 1440,{2:.0f} noenhanced font 'DejaVu Sans,9' "
                      "fontscale 2 linewidth 2 pointscale 2 dashlength 2.5\n"
                      "set output '{0}.png'\nreplot\n"
                      "\nset terminal pdfcairo size 6.4in,{3:.2f}in noenhanced font 'DejaVu "
                      "Sans,11' pointscale 0.7 dashlength 1.8\n"
                      "set output '{0}.pdf'\nreplot\nunset output\n",
                      name, height * 112.5, height * 225, height, plot_);
  }

  std::string data;

 private:
  std::string key_entry(const std::string& label) {
    longest_ = std::max(longest_, std::min(label.size(), kMaxLabel));
    return keyed_.insert(label).second ? "title " + quoted_label(label) : "notitle";
  }

  const Figure& figure_;
  std::set<std::string> keyed_;
  std::map<Series::Style, std::string> styles_;
  std::string plot_;
  std::string settings_;
  std::size_t count_ = 0;
  std::size_t longest_ = 0;
  Extent x_;
  Extent y_;
};

}  // namespace

std::optional<GnuplotFiles> gnuplot_files(const Figure& figure, const std::string& name) {
  Drawing drawing(figure);
  for (const Series& series : figure.series) {
    figure.heat_map ? drawing.add_heat_map(series) : drawing.add_series(series);
  }
  if (drawing.empty()) return std::nullopt;
  drawing.add_styles_to_key();
  return GnuplotFiles{drawing.script(name), drawing.data};
}

}  // namespace redlab
