#include "experiments/files/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/errors.hpp"
#include "experiments/families/sources/readers.hpp"

namespace redlab::files {
namespace {

// The bytes that the source's letters are named after. Such letters come first, in byte order.
std::bitset<256> named_bytes(const Source& source) {
  std::bitset<256> used;
  const auto& names = source.letter_names;
  for (std::size_t byte = 0, letter = 0; byte < used.size() && letter < names.size(); ++byte) {
    if (names[letter] != sources::letter_name(std::string(1, static_cast<char>(byte)))) continue;
    used.set(byte);
    ++letter;
  }
  return used;
}

// By letter, or by the number that a byte's digits make.
std::vector<std::uint8_t> bytes_of(const Spelling& spelling) {
  std::vector<std::uint8_t> bytes;
  for (std::size_t byte = 0; byte < spelling.used.size(); ++byte) {
    if (spelling.kind != Spelling::Kind::ranked || spelling.used[byte]) bytes.push_back(byte);
  }
  return bytes;
}

}  // namespace

Spelling choose_spelling(std::string_view bytes, const Source& source) {
  if (const auto named = named_bytes(source); named.any()) {
    const auto stray = std::ranges::find_if(bytes, [&](std::uint8_t byte) { return !named[byte]; });
    if (stray == bytes.end()) return {Spelling::Kind::ranked, named};
    throw InvalidInput(fmt::format(
        "byte 0x{:02x} at offset {} is not one of the letters that the source was fitted to",
        static_cast<std::uint8_t>(*stray), stray - bytes.begin()));
  }
  std::bitset<256> used;
  for (const std::uint8_t byte : bytes) used[byte] = true;
  const std::size_t alphabet = source.listed_alphabet();
  if ((used >> alphabet).none()) return {Spelling::Kind::plain};
  if (used.count() <= alphabet) return {Spelling::Kind::ranked, used};
  if (alphabet > 1) return {Spelling::Kind::digits};
  throw InvalidInput(
      fmt::format("it has {} different bytes, but the source has only one letter", used.count()));
}

std::size_t letters_per_byte(const Spelling& spelling, std::size_t alphabet) {
  std::size_t digits = 1;
  if (spelling.kind != Spelling::Kind::digits) return digits;
  for (std::size_t reach = alphabet; reach < 256; reach *= alphabet) ++digits;
  return digits;
}

std::vector<Letter> spell(std::string_view bytes, const Spelling& spelling, std::size_t alphabet) {
  const std::size_t digits = letters_per_byte(spelling, alphabet);
  if (bytes.size() > kMaxFileLetters / digits) {
    throw InvalidInput(
        fmt::format("it is {} letters, past the limit of 2^28", bytes.size() * digits));
  }
  std::array<std::array<Letter, 8>, 256> words{};
  const auto listed = bytes_of(spelling);
  for (std::size_t number = 0; number < listed.size(); ++number) {
    for (std::size_t i = digits, rest = number; i-- > 0; rest /= alphabet) {
      words[listed[number]][i] = rest % alphabet;
    }
  }
  std::vector<Letter> letters;
  letters.reserve(bytes.size() * digits);
  for (const std::uint8_t byte : bytes) {
    for (std::size_t i = 0; i < digits; ++i) letters.push_back(words[byte][i]);
  }
  return letters;
}

std::string unspell(std::span<const Letter> letters, const Spelling& spelling,
                    std::size_t alphabet) {
  const std::size_t digits = letters_per_byte(spelling, alphabet);
  const auto listed = bytes_of(spelling);
  std::string bytes;
  bytes.reserve(letters.size() / digits);
  for (; letters.size() >= digits; letters = letters.subspan(digits)) {
    std::size_t number = 0;
    for (const Letter letter : letters.first(digits)) number = number * alphabet + letter;
    if (number >= listed.size()) throw RoundTripFailure("the letters spell no byte");
    bytes.push_back(static_cast<char>(listed[number]));
  }
  return bytes;
}

}  // namespace redlab::files
