#include "core/coders/universal/text_coder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/coders/universal/memory_share.hpp"
#include "core/errors.hpp"

namespace redlab::universal {

std::size_t text_alphabet(const Source& source) {
  if (source.alphabet() > kMaxAlphabet) {
    throw OutOfReach(
        fmt::format("the alphabet is past this coder's limit of {} letters", kMaxAlphabet));
  }
  return source.listed_alphabet();
}

TextCoder::TextCoder(const Source& source)
    : alphabet_(text_alphabet(source)), start_(source.sample ? source.sample->start : 0) {}

Encoding TextCoder::round_trip(TextView text, State start) const {
  Encoding encoding = encode_text(text, start);
  if (!std::ranges::equal(decode_text(encoding.code, text.size(), start), text)) {
    throw RoundTripFailure("the decoder did not return the encoder's letters");
  }
  return encoding;
}

BitBuffer TextCoder::encode(std::span<const Letter> letters) const {
  const MemoryShare share(letters.size(), memory(letters.size()));
  const auto wrong = std::ranges::find_if(letters, [&](Letter x) { return x >= alphabet_; });
  if (wrong != letters.end()) {
    throw InvalidInput(fmt::format("letter {} at position {} is not in the alphabet of {}", *wrong,
                                   wrong - letters.begin(), alphabet_));
  }
  return encode_text(Text(letters.begin(), letters.end()), start_).code;
}

std::vector<Letter> TextCoder::decode(const BitBuffer& code, std::size_t letters) const {
  if (letters > kMaxTextLetters) throw RoundTripFailure("no encoder takes so many letters");
  const Text text = decode_text(code, letters, start_);
  return {text.begin(), text.end()};
}

}  // namespace redlab::universal
