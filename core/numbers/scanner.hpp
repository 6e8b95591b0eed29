// Reads the tokens of an expression, for a parser that derives from it.
#pragma once

#include <algorithm>
#include <cctype>
#include <initializer_list>

#include "core/numbers/expression.hpp"

namespace redlab {

class Scanner {
 protected:
  explicit Scanner(std::string_view text) : text_(text) {}

  static bool is_digit(char c) { return c >= '0' && c <= '9'; }
  static bool is_letter(char c) {
    return std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '_';
  }

  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }

  bool take_here(std::initializer_list<std::string_view> spellings) {
    return std::ranges::any_of(spellings, [this](std::string_view spelling) {
      if (!text_.substr(at_).starts_with(spelling)) return false;
      at_ += spelling.size();
      return true;
    });
  }

  void skip_spaces() {
    while (take_here({" ", "\t", "\n", "\r", "\u00a0", "\u2009", "\u202f"})) {
    }
  }

  bool take(std::initializer_list<std::string_view> spellings) {
    skip_spaces();
    return take_here(spellings);
  }

  // The second and later spellings are what a PDF gives when copied.
  bool minus() { return take({"-", "−", "–"}); }

  void expect(std::string_view token) {
    if (!take({token})) fail("'" + std::string(token) + "' is missing");
  }

  [[noreturn]] void fail(const std::string& message) const { throw ExpressionError(message, at_); }

  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace redlab
