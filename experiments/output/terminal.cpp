#include "experiments/output/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "experiments/config/encoding.hpp"
#include "experiments/figures/figures.hpp"
#include "experiments/output/agreement.hpp"
#include "plots/text.hpp"

namespace redlab {
namespace {

constexpr std::size_t kScreenColumns = 100;
constexpr std::size_t kSummaryRows = 14;
constexpr std::size_t kSummaryNotes = 2;

std::string cut(const std::string& text, std::size_t most) {
  if (text_width(text) <= most) return text;
  std::string start;
  for (const std::string& character : characters(text)) {
    if (text_width(start + character) >= most) break;
    start += character;
  }
  return start + "…";
}

// Cut and not rounded, as rounding twice can change a digit.
std::string short_exact(const std::string& cell) {
  constexpr std::size_t kMost = 26;
  if (cell.size() <= kMost) return cell;
  if (cell.find_first_of(".e") == std::string::npos) {
    return fmt::format("{}… ({} digits)", cell.substr(0, 12),
                       cell.size() - (cell[0] == '-' ? 1 : 0));
  }
  const std::size_t point = cell.find('.');
  std::string exponent = cell.substr(std::min(cell.find('e'), cell.size()));
  if (point + 4 < kMost) return cut(cell, kMost - exponent.size()) + exponent;
  return fmt::format("{}… ({} before .)", cell.substr(0, 10), point - (cell[0] == '-' ? 1 : 0));
}

int answers_in(const Row& row) {
  return (row.exact.empty() ? 0 : 1) + (row.asymptotic.empty() ? 0 : 1) +
         (row.measured.empty() ? 0 : 1);
}

// The last point with the most kinds of answer side by side.
std::size_t fullest_point(const Results& results) {
  std::pair<int, std::size_t> best{0, 0};
  for (const std::size_t point : spread(results.points(), 2000)) {
    int kinds = 0;
    for (const Row& row : results.rows(point)) kinds = std::max(kinds, answers_in(row));
    best = std::max(best, {kinds, point});
  }
  return best.second;
}

// The most telling rows, in the table's order.
std::vector<Row> chosen_rows(std::vector<Row> rows) {
  const auto& best = headline_quantities();
  const auto rank = [&](std::size_t i) {
    const Row& row = rows[i];

    return std::tuple(std::ranges::find(best, row.quantity) - best.begin(),
                      row.quantity.ends_with(']'), -answers_in(row), i);
  };
  std::vector<std::size_t> order(rows.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
  std::ranges::sort(order, {}, rank);
  // A comparison of many codes should not lose some of them.
  const std::size_t codes = std::ranges::count(rows, best.front(), &Row::quantity);
  order.resize(std::min(order.size(), std::clamp(codes, kSummaryRows, 2 * kSummaryRows)));
  // The source's lesser rows are shown only when it stands alone.
  const auto is_setting = [](const Row& row) {
    return row.subject == "source" || row.subject == "channel";
  };
  std::erase_if(order, [&](std::size_t i) {
    const bool lesser = std::ranges::count(best, rows[i].quantity) == 0;
    return !is_setting(rows.back()) && lesser &&
           (is_setting(rows[i]) || (rows[i].quantity.ends_with("[0]") && rows[i].exact == "1"));
  });
  std::ranges::sort(order);
  std::vector<Row> chosen;
  for (const std::size_t i : order) chosen.push_back(std::move(rows[i]));
  return chosen;
}

}  // namespace

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], text_width(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (widths[i] > 0)
        line += one_line(row[i]) + std::string(widths[i] + 2 - text_width(row[i]), ' ');
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string wrapped(const std::string& text, std::size_t indent) {
  std::istringstream words(one_line(text));
  std::string all;
  std::string line;
  for (std::string word; words >> word;) {
    if (!line.empty() && text_width(line) + text_width(word) >= kScreenColumns)
      all += std::exchange(line, "") + '\n';
    line += (line.empty() ? std::string(indent, ' ') : " ") + word;
  }
  return line.empty() ? all : all + line + '\n';
}

std::string summary(const Config& config, const Results& results) {
  const std::size_t point = fullest_point(results);
  const std::vector<Row> all = results.rows(point);
  const std::vector<Row> rows = chosen_rows(all);
  std::string text = config.title.empty() ? "" : cut(one_line(config.title), kScreenColumns) + '\n';
  std::string place = config.sweep.describe(point);
  if (!place.empty())
    place = "At " + place +
            (results.points() > 1 ? fmt::format(", one of {} points. ", results.points()) : ". ");
  text += wrapped(fmt::format("{}Information is in {}.", place, config.nats ? "nats" : "bits"), 0);
  std::vector<std::vector<std::string>> table{
      {"", "", "exact", "asymptotic", "measured", "agreement"}};
  std::vector<std::string> notes;
  for (const Row& row : rows) {
    const bool same = &row != rows.data() && (&row - 1)->subject == row.subject;
    table.push_back({same ? "" : cut(row.subject, 20), row.quantity, short_exact(row.exact),
                     short_number(row.asymptotic), measured_text(row), agreement(row)});
    const bool explains =
        row.exact.empty() && !row.note.empty() && !row.note.starts_with("exact: no method");
    if (explains && notes.size() < kSummaryNotes && std::ranges::count(notes, row.note) == 0)
      notes.push_back(row.note);
  }
  for (std::size_t column = 3; column < table[0].size(); ++column) {
    if (std::ranges::count(table, "", [&](const auto& row) { return row[column]; }) ==
        std::ssize(rows))
      table[0][column].clear();
  }
  text += rows.empty() ? "There are no rows; check each 'when'.\n" : '\n' + aligned(table) + '\n';
  for (const std::string& note : notes)
    text += cut(one_line("Note: " + note), 2 * kScreenColumns) + '\n';
  if (!table[0].back().empty())
    text +=
        table[0][4].empty()
            ? "Agreement: how far off the theorem is.\n"
            : "Agreement: how far off the theorem is, and whether the exact value is inside the "
              "interval.\n";
  for (const std::string& sentence : agreement(results)) text += sentence + '\n';
  return text;
}

std::string verdict_lines(const std::vector<Judgement>& judgements) {
  std::string text;
  for (const Judgement& one : judgements) {
    const Check& check = one.check;
    text += fmt::format("{:<14}{}{}{}\n", verdict_name(one.verdict), one_line(check.name),
                        check.form.empty() ? "" : " (" + check.form + " form)",
                        one.as_expected() ? "" : "  <- EXPECTED " + verdict_name(check.expected));
    text += wrapped(one.figures, 14);
  }
  return text;
}

}  // namespace redlab
