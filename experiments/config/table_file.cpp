#include "experiments/config/table_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

#include "experiments/config/encoding.hpp"
#include "experiments/config/limits.hpp"

namespace redlab {
namespace {

using Cells = std::vector<Node>;
constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::string_view kDigits = "0123456789";

struct Line {
  std::string_view text;
  Place place;
};

// What spreadsheets and statistics programs write where a number is missing.
bool is_missing_mark(std::string_view text) {
  const std::string lower = lower_case(text);
  constexpr std::array kWords{"na", "nan", "n/a", "null", "none", "?"};
  constexpr std::array kErrors{"#n/a", "#div/", "#value!", "#ref!", "#num!", "#name?", "#null!"};
  return std::ranges::count(kWords, lower) > 0 ||
         std::ranges::any_of(kErrors, [&](const char* mark) { return lower.starts_with(mark); });
}

std::vector<Line> lines_of(std::string_view text, Place place) {
  std::vector<Line> lines;
  for (; !text.empty(); ++place.line) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    const std::string_view content = trimmed(line);
    if (content.find_first_not_of(",;\t\" ") == kNowhere) continue;
    const bool comment =
        content.starts_with('#') || content.starts_with('%') || content.starts_with("```");
    if (comment && !is_missing_mark(content)) continue;
    lines.push_back({line, place});
    if (lines.size() > kMaxValues) break;
  }
  return lines;
}

// Judged on the last lines, which are numbers whatever stands above them. ' ' is any white space.
char find_separator(std::span<const Line> lines) {
  if (const auto first = trimmed(lines.front().text);
      first.size() == 5 && first.starts_with("sep=")) {
    return first.back();
  }
  std::string bare;  // without what is quoted
  bool quoted = false;
  while (lines.size() > 1 && lines.back().text.find_first_of(kDigits) == kNowhere)
    lines = lines.first(lines.size() - 1);
  for (const char c : trimmed(lines.back().text)) {
    quoted = quoted != (c == '"');
    bare += quoted ? '"' : c;
  }
  while (bare.ends_with(';') && bare.find(';') == bare.size() - 1) bare.pop_back();
  for (const char c : {'\t', ';', '|'}) {
    if (bare.find(c) != kNowhere) return c;
  }
  // "0,3 0,7" has decimal commas; "0.3, 0.7" and "state 1,0.3" do not.
  const bool spaced_numbers = bare.find(' ') != kNowhere && bare.find(", ") == kNowhere &&
                              bare.find(" ,") == kNowhere &&
                              bare.find_first_not_of("0123456789, eE+-") == kNowhere;
  return bare.find(',') != kNowhere && !spaced_numbers ? ',' : ' ';
}

Cells cells_of(const Line& line, char separator, std::size_t& count) {
  Cells cells;
  std::string text;
  Place place = line.place;
  bool quoted = false;
  bool was_quoted = false;
  const auto finish = [&](std::size_t next) {
    if (separator != ' ' || was_quoted || !trimmed(text).empty()) {
      cells.push_back({Node::Kind::scalar, place, std::string(trimmed(text)), was_quoted});
    }
    if (++count > 4 * kMaxValues || cells.size() > kMaxValues) {
      throw ConfigError(place, fmt::format("the table is past the limit of {} values", kMaxValues));
    }
    text.clear();
    was_quoted = false;
    place.column = static_cast<int>(next) + 1;
  };
  for (std::size_t i = 0; i < line.text.size(); ++i) {
    const char c = line.text[i];
    if (c == '"') {
      quoted = !quoted;
      was_quoted = true;
    } else if (!quoted && (c == separator || (separator == ' ' && c == '\t'))) {
      if (separator == ' ' && text.empty() && !was_quoted) {
        ++place.column;
      } else {
        finish(i + 1);
      }
    } else {
      text += c;
    }
  }
  finish(0);
  while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
  return cells;
}

// 0,25 or -1,5E-03: the place of its comma.
std::size_t decimal_comma_at(std::string_view text) {
  const std::size_t comma = text.find(',');
  const bool fits = comma != kNowhere && comma == text.rfind(',') &&
                    text.find_first_not_of("0123456789,eE+-") == kNowhere;
  return fits ? comma : kNowhere;
}

void mend_decimal_commas(std::vector<Cells>& rows, char separator) {
  const Node* doubtful = nullptr;  // such as 1,250
  bool sure = separator == ';';
  for (Cells& row : rows) {
    for (Node& cell : row) {
      const std::size_t comma = decimal_comma_at(cell.text);
      if (comma == kNowhere) continue;
      const bool thousands =
          comma >= 1 && comma <= 3 && cell.text.size() == comma + 4 && !cell.text.starts_with('0');
      sure = sure || !thousands;
      if (thousands && doubtful == nullptr) doubtful = &cell;
      cell.text[comma] = '.';
    }
  }
  if (doubtful != nullptr && !sure) {
    throw ConfigError(doubtful->place,
                      "this comma is ambiguous: it may mark decimals or thousands; "
                      "use a decimal point and no thousands separator");
  }
}

// Whether cells count 0, 1, 2, ... or 1, 2, 3, ...
template <class Cell>
bool counts(std::size_t size, Cell cell) {
  const std::size_t first = size > 0 && cell(0).text == "1" ? 1 : 0;
  for (std::size_t i = 0; i < size; ++i) {
    if (cell(i).text != std::to_string(first + i)) return false;
  }
  return size > 0;
}

bool row_counts(std::span<const Node> row) {
  return counts(row.size(), [&](std::size_t i) -> const Node& { return row[i]; });
}

bool column_counts(std::span<const Cells> rows) {
  return counts(rows.size(), [&](std::size_t i) -> const Node& { return rows[i].front(); });
}

void drop_first_column(std::vector<Cells>& rows) {
  for (Cells& row : rows) {
    if (row.size() == 1) throw ConfigError(row.front().place, "this row has a name but no numbers");
    row.erase(row.begin());
  }
}

// A first row of data whose number is blank or has words in it must not pass for a second header.
void refuse_spoilt_row(const Cells& row, const Cells& header, const Cells& last) {
  const auto has_decimal = [](const Node& cell) {
    const std::size_t point = cell.text.find('.');
    return point != kNowhere && cell.text.find_first_of(kDigits, point) == point + 1;
  };
  // Among named rows, only one without a name, such as a row of units, cannot be data.
  const auto is_word = [](const Node& cell) { return cell.text.find_first_of(kDigits) != 0; };
  const bool named = last.size() > 1 && !row.front().text.empty() &&
                     (is_word(last.front()) || is_word(last.back()));
  const bool lone_name = row.size() == 1 && header.size() > 1 && header.size() == last.size();
  const bool words = row.size() == last.size() && header.size() == row.size() &&
                     (named || std::ranges::any_of(row, has_decimal));
  if (lone_name || words) {
    throw ConfigError(
        row.back().place,
        "this row is ambiguous: it is not numbers, and the header is above it; mend or remove it");
  }
}

// The rows' names are their first cells, or else their last.
void refuse_other_order(const Cells& header, const std::vector<Cells>& rows, bool first) {
  if (header.size() < rows.size()) return;
  std::vector<std::string> across;
  std::vector<std::string> down;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    across.push_back(header[first ? header.size() - rows.size() + i : i].text);
    down.push_back((first ? rows[i].front() : rows[i].back()).text);
  }
  if (across == down) return;
  std::ranges::sort(across);
  std::ranges::sort(down);
  if (across == down)
    throw ConfigError(header.front().place,
                      "the columns are not in the order of the rows; put both in one order");
}

class Frame {
 public:
  explicit Frame(const NameLookup& lookup) : lookup_(lookup) {}

  // Leaves only the numbers.
  void strip(std::vector<Cells>& rows) const {
    while (!rows.empty() && rows.back().empty()) rows.pop_back();
    std::erase_if(rows, [](const Cells& row) { return row.empty(); });
    const auto first_empty = [](const Cells& row) { return row.front().text.empty(); };
    std::size_t margin = kNowhere;
    for (const Cells& row : rows) {
      margin = std::min<std::size_t>(
          margin, std::ranges::find_if_not(row, &std::string::empty, &Node::text) - row.begin());
    }
    for (Cells& row : rows) row.erase(row.begin(), row.begin() + static_cast<long>(margin));

    Cells header;
    std::size_t top = 0;
    for (; top < rows.size() && is_header(std::span(rows).subspan(top)); ++top) {
      refuse_spoilt_row(rows[top], header, rows.back());
      header = rows[top];
    }
    rows.erase(rows.begin(), rows.begin() + static_cast<long>(top));
    if (rows.empty()) return;
    const auto ends_in_words = [&](const Cells& row) {
      return row.size() > 1 && !is_number(row.back());
    };
    while (std::ranges::all_of(rows, ends_in_words)) {
      refuse_other_order(header, rows, false);
      for (Cells& row : rows) row.pop_back();
    }
    if (const Node& last = rows.back().front();
        same_name(last.text, "total") || same_name(last.text, "sum")) {
      throw ConfigError(last.place, "this row looks like a total; remove it");
    }
    if (rows.front().size() < 2) return;
    const auto is_name = [this](const Cells& row) { return !is_number(row.front()); };
    const bool indexed =
        !header.empty() &&
        (header.front().text.empty() || is_corner(header.front()) ||
         (header.size() + 1 == rows.front().size() && rows[0][0].quoted && !rows[0][1].quoted));
    if (indexed || std::ranges::all_of(rows, is_name) || std::ranges::all_of(rows, first_empty)) {
      refuse_other_order(header, rows, true);
      drop_first_column(rows);
    }
  }

 private:
  [[nodiscard]] bool is_number(const Node& cell) const {
    if (same_name(cell.text, "inf") || cell.text == "∞" || is_missing_mark(cell.text)) return true;
    if (cell.text >= "０" && cell.text < "：") return true;  // full-width digits, refused later
    if (cell.text.find_first_of(kDigits) == kNowhere) return false;
    // What starts like a number is meant as one, and is refused later if it is not.
    if (cell.text.find_first_of("0123456789.+-") == 0) return true;
    try {
      evaluate(cell.text, lookup_);
      return true;
    } catch (const InvalidInput&) {
      return false;
    }
  }

  static bool is_corner(const Node& cell) {
    constexpr std::array kWords{"state", "from", "letter", "symbol",  "index",
                                "row",   "name", "id",     "from/to", "from\\to"};
    return std::ranges::any_of(kWords,
                               [&](const char* word) { return same_name(cell.text, word); });
  }

  // Whether the first of these rows is a title or a header.
  [[nodiscard]] bool is_header(std::span<const Cells> rows) const {
    const Cells& row = rows.front();
    if (std::ranges::none_of(row, [this](const Node& cell) { return is_number(cell); }))
      return true;
    if (rows.size() == 1 || is_number(row.front())) return false;
    if (row.front().text.empty() || is_corner(row.front())) {
      return row_counts(std::span(row).subspan(1)) || rows[1].front().text != row.front().text;
    }
    // Words and numbers, as in "Table 2", above rows that have no names.
    return is_number(rows.back().front()) && (row.size() != rows.back().size() ||
                                              row.front().text.find_first_of(kDigits) == kNowhere);
  }

  const NameLookup& lookup_;
};

Cells single_row(std::vector<Cells> rows) {
  if (rows.size() == 2 && rows[0].size() > 1 && rows[0].size() == rows[1].size() &&
      row_counts(rows[0])) {
    return std::move(rows[1]);
  }
  if (rows.size() == 1) return std::move(rows[0]);
  const auto has_point = [](const Cells& row) { return row.back().text.find('.') != kNowhere; };
  const bool pairs = std::ranges::all_of(rows, [](const Cells& row) { return row.size() == 2; });
  const bool zeros = std::ranges::all_of(rows, [](const Cells& row) { return row[0].text == "0"; });
  const bool pointed = std::ranges::any_of(rows, has_point);
  Cells column;
  for (Cells& row : rows) column.push_back(row.back());
  if (pairs && zeros && !pointed) {
    for (Node& cell : column) cell.text = "0." + cell.text;
    return column;
  }
  if (pairs && pointed && column_counts(rows)) return column;
  for (const Cells& row : rows) {
    if (row.size() == 1) continue;
    throw ConfigError(row[1].place,
                      "one row or one column of numbers is needed; if this comma "
                      "marks decimals it is ambiguous, so use a decimal point");
  }
  return column;
}

}  // namespace

Node parse_table(std::string_view bytes, const std::string& file, bool one_row,
                 const NameLookup& lookup) {
  const Place start{std::make_shared<const std::string>(file)};
  const std::string text = decode_text(bytes).text;
  const std::vector<Line> lines = lines_of(text, start);
  std::vector<Cells> rows;
  if (!lines.empty()) {
    const char separator = find_separator(lines);
    std::size_t count = 0;
    std::size_t values = 0;
    for (const Line& line : lines) {
      values += rows.emplace_back(cells_of(line, separator, count)).size();
      if (values <= kMaxValues) continue;
      throw ConfigError(line.place,
                        fmt::format("the table is past the limit of {} values", kMaxValues));
    }
    mend_decimal_commas(rows, separator);
    Frame(lookup).strip(rows);
  }
  if (rows.empty()) throw ConfigError(start, "the file has no numbers");
  for (const Cells& row : rows) {
    for (const Node& cell : row) {
      if (cell.text.empty() || is_missing_mark(cell.text))
        throw ConfigError(cell.place, "the number in this cell is missing");
    }
  }
  Node table{Node::Kind::list, rows.front().front().place};
  if (one_row) {
    table.items = single_row(std::move(rows));
    const auto whole = [](const Node& cell) { return cell.text.find('.') == kNowhere; };
    if (table.items.size() > 2 && table.items[0].text == "0" && table.items[0].place.line == 1 &&
        table.items[1].place.line > 1 && std::ranges::count_if(table.items, whole) == 1) {
      throw ConfigError(table.place,
                        "this 0 is ambiguous: it may be a number or the header that "
                        "pandas writes; write 0.0, or remove the line");
    }
    return table;
  }
  for (Cells& row : rows) {
    const Place place = row.empty() ? start : row.front().place;
    table.items.push_back({.kind = Node::Kind::list, .place = place, .items = std::move(row)});
  }
  return table;
}

}  // namespace redlab
