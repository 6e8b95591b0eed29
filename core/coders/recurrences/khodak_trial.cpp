#include "core/coders/recurrences/khodak_trial.hpp"

#include "core/coders/recurrences/types.hpp"
#include "core/errors.hpp"

namespace redlab::recurrences {
namespace {

constexpr std::size_t kChunkLetters = 1 << 16;

}  // namespace

KhodakTally run_khodak(const KhodakRule& rule, const KhodakDesign& design, const KhodakCoder* coder,
                       const LetterSupply& supply, std::uint64_t letters, bool clip,
                       const std::function<void(std::uint64_t)>& on_letters) {
  const auto& members = rule.letters().members();
  std::vector<Letter> index(members.back().letter + 1U);
  for (std::size_t j = 0; j < members.size(); ++j)
    index[members[j].letter] = static_cast<Letter>(j);
  KhodakTally tally;
  std::vector<Letter> buffer;
  std::vector<Letter> decoded;
  BitBuffer code;
  while (letters > 0) {
    std::size_t at = 0;
    code.clear();
    while (at < std::min<std::uint64_t>(letters, kChunkLetters)) {
      KhodakWord word(rule, design);
      while (const KhodakRule::Block* block = word.next_block()) {
        std::size_t filled = buffer.size();
        while (buffer.size() < at + word.length() + block->length) supply(buffer);
        for (; filled < buffer.size(); ++filled) buffer[filled] = index[buffer[filled]];
        word.append(
            type_of(std::span(buffer).subspan(at + word.length(), block->length), members.size()));
      }
      const auto phrase = std::span(buffer).subspan(at, word.length());
      const std::size_t counted = clip ? std::min(phrase.size(), letters - at) : phrase.size();
      const std::size_t before = code.size();
      if (coder != nullptr) coder->encode_phrase(phrase, code);
      const auto bits =
          static_cast<double>(coder != nullptr ? code.size() - before : word.code_length());
      tally.phrases += 1;
      tally.letters += static_cast<double>(counted);
      tally.squared_lengths += static_cast<double>(counted) * static_cast<double>(counted);
      tally.code_bits += bits;
      tally.information += word.information();
      for (const Letter spare : phrase.subspan(counted)) {
        tally.information -= members[spare].information;
      }
      tally.good += word.is_good() || rule.is_dyadic() ? 1 : 0;
      tally.max_excess = std::max(tally.max_excess, bits - word.information());
      at += phrase.size();
    }
    if (coder != nullptr) {
      decoded.clear();
      for (std::size_t bit = 0; bit < code.size();) coder->decode_phrase(code, bit, decoded);
      if (!std::ranges::equal(decoded, std::span(buffer).first(at))) {
        throw RoundTripFailure("the decoder did not return the encoder's letters");
      }
    }
    buffer.erase(buffer.begin(), buffer.begin() + static_cast<std::ptrdiff_t>(at));
    const std::uint64_t done = std::min<std::uint64_t>(letters, at);
    letters -= done;
    if (on_letters) on_letters(done);
  }
  return tally;
}

}  // namespace redlab::recurrences
