#include "experiments/output/agreement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace redlab {
namespace {

long double number(const std::string& cell) { return std::strtold(cell.c_str(), nullptr); }

bool has_interval(const Row& row) { return !row.ci_low.empty(); }

bool covers(const Row& row, const std::string& cell) {
  return number(row.ci_low) <= number(cell) && number(cell) <= number(row.ci_high);
}

}  // namespace

std::string short_number(const std::string& cell) {
  if (cell.size() <= 10) return cell;
  if (std::isnormal(number(cell))) return fmt::format("{:.8g}", number(cell));
  const std::size_t mark = std::min(cell.find('e'), cell.size());
  return cell.substr(0, std::min<std::size_t>(mark, 9)) + cell.substr(mark);
}

std::string measured_text(const Row& row) {
  if (!has_interval(row)) return short_number(row.measured);
  const long double value = number(row.measured);
  const long double half = (number(row.ci_high) - number(row.ci_low)) / 2;
  const long double ratio = std::log10(std::abs(value)) - std::floor(std::log10(half));
  const int digits =
      std::isfinite(ratio) ? std::clamp(static_cast<int>(std::floor(ratio)) + 2, 2, 9) : 2;
  return fmt::format("{:.{}g} ± {:.2g}", value, digits, half);
}

std::string bounds_text(const Row& row) {
  if (row.upper_bound.empty())
    return row.lower_bound.empty() ? "" : "≥ " + short_number(row.lower_bound);
  return (row.lower_bound.empty() ? "≤ " : short_number(row.lower_bound) + " to ") +
         short_number(row.upper_bound);
}

std::string agreement(const Row& row) {
  std::string text;
  const std::string& truth = row.exact.empty() ? row.measured : row.exact;
  if (!truth.empty() && !row.asymptotic.empty()) {
    const long double gap = std::abs(number(row.asymptotic) - number(truth));
    const long double percent = 100 * gap / std::abs(number(truth));
    if (row.asymptotic == truth)
      text = "same";
    else if (percent < 0.001L)
      text = "<0.001%";
    else if (std::isfinite(percent))
      text = fmt::format("{:.{}g}%", percent, percent < 99 ? 2 : 4);
  }
  if (row.exact.empty() || !has_interval(row)) return text;
  return text + (text.empty() ? "" : ", ") + (covers(row, row.exact) ? "inside" : "OUTSIDE");
}

std::vector<std::string> agreement(const Results& results) {
  std::size_t intervals = 0;
  std::size_t covered = 0;
  for (std::size_t point = 0; point < results.points(); ++point) {
    for (const Row& row : results.rows(point)) {
      if (row.exact.empty() || !has_interval(row)) continue;
      ++intervals;
      covered += covers(row, row.exact) ? 1 : 0;
    }
  }
  if (intervals == 0) return {};
  return {fmt::format("The exact value is inside {} of the {} measured intervals ({:.1f}%).",
                      covered, intervals,
                      100.0 * static_cast<double>(covered) / static_cast<double>(intervals))};
}

}  // namespace redlab
