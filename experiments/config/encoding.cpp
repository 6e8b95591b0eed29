#include "experiments/config/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/errors.hpp"

namespace redlab {
namespace {

using namespace std::string_view_literals;

struct Converted {
  std::string text;  // as far as it could be read
  bool whole = false;
};

Converted convert(std::string_view bytes, const char* from, const char* to = "UTF-8") {
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InvalidInput(fmt::format("this system cannot read {}; save the file as UTF-8", from));
  }
  std::string input(bytes);
  std::string text(3 * bytes.size() + 4, '\0');
  char* in = input.data();
  char* out = text.data();
  std::size_t in_left = input.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return {std::move(text), in_left == 0};
}

// By the byte-order mark, or else by where the zero bytes of ASCII letters fall.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  }
  return nullptr;
}

bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xc0) == 0x80; }

}  // namespace

DecodedText decode_text(std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw InvalidInput("this is a workbook or an archive, not text; save it as CSV or plain text");
  }
  const char* wide = wide_encoding(bytes);
  Converted converted = convert(bytes, wide != nullptr ? wide : "UTF-8");
  // The way through UTF-16 also refuses code points past Unicode's last.
  if (wide == nullptr && !convert(bytes, "UTF-8", "UTF-16LE").whole) converted.whole = false;
  DecodedText decoded;
  if (!converted.whole && wide == nullptr) {
    decoded.guessed_line = 1 + static_cast<int>(std::ranges::count(converted.text, '\n'));
    converted = convert(bytes, "WINDOWS-1252");
  }
  std::string_view text = converted.text;
  while (text.ends_with('\x1a') || text.ends_with('\0')) text.remove_suffix(1);
  if (!converted.whole || text.find('\0') != std::string_view::npos) {
    throw InvalidInput("this is not text in a known encoding; save it as UTF-8");
  }
  while (text.starts_with("\ufeff")) text.remove_prefix(3);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      decoded.text += text[i];
    } else if (!text.substr(i).starts_with("\r\n") && !text.substr(i).starts_with("\r\r\n")) {
      decoded.text += '\n';
    }
  }
  return decoded;
}

std::vector<std::string> characters(std::string_view text) {
  std::vector<std::string> all;
  for (const char c : text) {
    if (all.empty() || !is_continuation(c)) all.emplace_back();
    all.back() += c;
  }
  return all;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::array kSpaces{" "sv, "\t"sv, "\n"sv, "\u00a0"sv, "\u200b"sv, "\ufeff"sv};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : kSpaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

}  // namespace redlab
