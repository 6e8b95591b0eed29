#include "plots/text.hpp"

namespace redlab {

std::string one_line(std::string_view text) {
  std::string line(text);
  for (char& c : line) {
    if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') c = ' ';
  }
  return line;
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
