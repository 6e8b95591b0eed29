// How the bytes of a file become letters of a source's alphabet.
#pragma once

#include <bitset>
#include <string>
#include <string_view>

#include "core/sources/source.hpp"

namespace redlab::files {

// The most letters that a file may become.
inline constexpr std::uint64_t kMaxFileLetters = std::uint64_t{1} << 28;

struct Spelling {
  // The numbers are part of the file format.
  enum class Kind : std::uint8_t {
    plain = 0,   // a byte is the letter of that number
    ranked = 1,  // the bytes in `used` are the letters from 0 up
    digits = 2,  // a byte is a fixed number of digits in the alphabet's base, the highest first
  };
  Kind kind = Kind::plain;
  std::bitset<256> used;  // empty unless ranked

  bool operator==(const Spelling&) const = default;
};

// A source that was fitted to bytes keeps its own. Otherwise it is the first kind that fits.
// Throws InvalidInput if the bytes cannot be spelt.
Spelling choose_spelling(std::string_view bytes, const Source& source);

// 1, but for digits; those need an alphabet of two or more.
std::size_t letters_per_byte(const Spelling& spelling, std::size_t alphabet);

std::vector<Letter> spell(std::string_view bytes, const Spelling& spelling, std::size_t alphabet);
// Throws RoundTripFailure if the letters spell no bytes.
std::string unspell(std::span<const Letter> letters, const Spelling& spelling,
                    std::size_t alphabet);

}  // namespace redlab::files
