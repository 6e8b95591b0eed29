// What the universal coders share: they take a whole text, a byte to a letter, and report its
// parse.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/coders/stream_coder.hpp"

namespace redlab::universal {

using Text = std::vector<std::uint8_t>;
using TextView = std::span<const std::uint8_t>;

inline constexpr std::size_t kMaxAlphabet = 256;
inline constexpr std::uint64_t kMaxTextLetters = 4'000'000'000;

// The size of the alphabet. Throws OutOfReach past kMaxAlphabet.
std::size_t text_alphabet(const Source& source);

struct Encoding {
  BitBuffer code;
  std::vector<std::uint32_t> ends;   // of each phrase, in letters from the start of the text
  std::vector<std::uint8_t> widths;  // the bits of each phrase, if they vary
  bool last_is_whole = true;         // false if the end of the text may have cut it short
};

class TextCoder : public StreamCoder {
 public:
  explicit TextCoder(const Source& source);

  // `start` is the source's first state, for the codes that follow it.
  [[nodiscard]] virtual Encoding encode_text(TextView text, State start) const = 0;
  // As safe on damaged input as StreamCoder::decode.
  [[nodiscard]] virtual Text decode_text(const BitBuffer& code, std::size_t letters,
                                         State start) const = 0;
  // About the most bytes that round_trip needs, the text included.
  [[nodiscard]] virtual double memory(std::uint64_t letters) const = 0;

  // Encodes, decodes and compares. Throws RoundTripFailure.
  [[nodiscard]] Encoding round_trip(TextView text, State start) const;

  [[nodiscard]] BitBuffer encode(std::span<const Letter> letters) const final;
  [[nodiscard]] std::vector<Letter> decode(const BitBuffer& code, std::size_t letters) const final;

  [[nodiscard]] std::size_t alphabet() const { return alphabet_; }

 private:
  std::size_t alphabet_;
  State start_;
};

}  // namespace redlab::universal
