#include "plots/text.hpp"

#include <clocale>
#include <cwchar>
#include <sstream>
#include <vector>

namespace redlab {

std::string one_line(std::string_view text) {
  std::string line(text);
  for (char& c : line) {
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') c = ' ';
  }
  return line;
}

std::size_t text_width(std::string_view text) {
  // The text is UTF-8 whatever the user's locale is.
  static const auto utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const auto before = uselocale(utf8);
  std::size_t width = 0;
  while (!text.empty()) {
    wchar_t character = 0;
    std::mbstate_t state{};
    const std::size_t bytes = std::mbrtowc(&character, text.data(), text.size(), &state);
    const bool read = bytes > 0 && bytes <= text.size();
    const int columns = read ? wcwidth(character) : 1;
    width += columns < 0 ? 1 : columns;
    text.remove_prefix(read ? bytes : 1);
  }
  uselocale(before);
  return width;
}

std::string shortened(std::string_view text, std::size_t width) {
  if (text_width(text) <= width) return std::string(text);
  const auto inside_a_character = [&](std::size_t at) { return (text[at] & 0xC0) == 0x80; };
  std::size_t head = 0;
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (inside_a_character(at)) continue;
    if (text_width(text.substr(0, at)) > width / 2) break;
    head = at;
  }
  std::size_t tail = text.size();
  for (std::size_t at = text.size() - 1; at > head; --at) {
    if (inside_a_character(at)) continue;
    if (text_width(text.substr(at)) > (width - 1) / 2) break;
    tail = at;
  }
  return std::string(text.substr(0, head)) + "…" + std::string(text.substr(tail));
}

std::string gnuplot_string(std::string_view text) {
  // gnuplot's substitution pass loses track of quotes after a backslash or a doubled quote, so
  // those, and the characters it acts on, are joined on as octal escapes.
  std::string quoted = "'";
  for (const char c : one_line(text)) {
    if (c == '\'') {
      quoted += R"('."\047".')";
    } else if (c == '\\') {
      quoted += R"('."\134".')";
    } else if (c == '`') {
      quoted += R"('."\140".')";
    } else {
      quoted += c;
    }
  }
  return quoted + "'";
}

std::string gnuplot_lines(std::string_view text, std::size_t width) {
  constexpr std::size_t kMaxLines = 3;
  std::vector<std::string> lines;
  std::istringstream words(one_line(text));
  for (std::string word; words >> word;) {
    if (lines.empty() || (lines.size() < kMaxLines && text_width(lines.back() + word) >= width))
      lines.push_back(word);
    else
      lines.back() += ' ' + word;
  }
  std::string quoted;
  for (const std::string& line : lines)
    quoted += (quoted.empty() ? "" : R"(."\n".)") + gnuplot_string(shortened(line, width));
  return quoted.empty() ? "''" : quoted;
}

std::string html_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    switch (c) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      case '\'':
        escaped += "&#39;";
        break;
      default:
        escaped += c;
    }
  }
  return escaped;
}

}  // namespace redlab
