#include "plots/axis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "plots/text.hpp"

namespace redlab {
namespace {

// Short of a double's range, which leaves gnuplot room for margins and ticks.
constexpr long double kLargest = 1e280L;
constexpr std::size_t kLabelWidth = 56;

// Three to eight of them, evenly spaced between the two.
std::vector<double> round_numbers(double low, double high) {
  double step = std::pow(10, std::floor(std::log10((high - low) / 3)));
  step *= high - low >= 15 * step ? 5 : high - low >= 8 * step ? 2 : 1;
  std::vector<double> numbers;
  for (auto i = std::lround(std::ceil(low / step)); static_cast<double>(i) * step <= high; ++i)
    numbers.push_back(static_cast<double>(i) * step);
  return numbers;
}

}  // namespace

Axis::Axis(std::string name, bool logarithmic, const std::vector<long double>& values)
    : name_(std::move(name)), logarithmic_(logarithmic) {
  as_log10_ = std::ranges::any_of(values, [&](long double value) {
    return std::isnormal(value) &&
           (value > kLargest || (logarithmic && value > 0 && value < 1 / kLargest));
  });
}

bool Axis::shows(long double value) const {
  if (logarithmic_ || as_log10_) return value > 0 && std::isnormal(value);
  return std::abs(value) <= kLargest;
}

double Axis::coordinate(long double value) const {
  return static_cast<double>(as_log10_ ? std::log10(value) : value);
}

void Axis::cover(double coordinate) {
  low_ = std::min(low_, coordinate);
  high_ = std::max(high_, coordinate);
}

std::string Axis::settings(const std::string& label, std::optional<double> margin) const {
  std::string text =
      fmt::format("set {}label {}\n", name_,
                  gnuplot_lines(as_log10_ ? "log10 of " + label : label, kLabelWidth));
  const auto range = [&](double from, double to) {
    return fmt::format("set {}range [{:.15g}:{:.15g}]\n", name_, from, to);
  };
  double low = low_;
  double high = high_;
  const double size = std::max(std::abs(low), std::abs(high));
  if (high - low <= 1e-12 * size) {  // gnuplot gives up on a range with no width
    const double half = size == 0 ? 1 : size / 10;
    low -= half;
    high += half;
    margin = 0;
  }
  text += fmt::format("set format {} '{}'\n", name_, high - low < 1e-4 * size ? "%.13g" : "%g");
  if (!logarithmic()) {
    const double step = (high - low) * margin.value_or(0);
    return margin ? text + range(low - step, high + step) : text;
  }
  text += fmt::format("set logscale {}\n", name_);
  if (high < 10 * low) {  // there may be no power of ten, where gnuplot puts its ticks
    text += fmt::format("set {}tics ({:.13g})\n", name_, fmt::join(round_numbers(low, high), ", "));
    margin = margin.value_or(0.05);
  }
  const double factor = std::exp((std::log(high) - std::log(low)) * margin.value_or(0));
  return margin ? text + range(low / factor, high * factor) : text;
}

}  // namespace redlab
