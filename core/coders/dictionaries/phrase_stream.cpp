#include "core/coders/dictionaries/phrase_stream.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/errors.hpp"

namespace redlab {
namespace {

constexpr std::size_t kChunkLetters = 1 << 16;

}  // namespace

// Follows every start state at once; walks that meet go on as one.
State PhraseStream::start_for(std::span<const Letter> letters) const {
  if (!possible_only_) return 0;
  std::vector<std::pair<State, State>> walks;  // where each is, and where it began
  for (State s = 0; s < source_.states(); ++s) walks.emplace_back(s, s);
  for (std::size_t i = 0; i < letters.size(); ++i) {
    std::erase_if(walks, [&](auto walk) { return !source_.edge(walk.first, letters[i]); });
    if (walks.empty()) {
      throw InvalidInput(fmt::format(
          "letter {} at position {} cannot occur there, and the dictionary has no word for it",
          letters[i], i));
    }
    for (auto& walk : walks) walk.first = source_.next(walk.first, letters[i]);
    std::ranges::sort(walks);
    walks.erase(std::ranges::unique(walks, {}, &std::pair<State, State>::first).begin(),
                walks.end());
  }
  return walks.front().second;
}

BitBuffer PhraseStream::encode(std::span<const Letter> letters) const {
  const std::size_t alphabet = source_.listed_alphabet();
  const auto stray = std::ranges::find_if(letters, [&](Letter x) { return x >= alphabet; });
  if (stray != letters.end()) {
    throw InvalidInput(fmt::format("letter {} at position {} is not in the alphabet", *stray,
                                   stray - letters.begin()));
  }
  State state = start_for(letters);
  const unsigned width = letter_bits(alphabet);
  BitBuffer packed;
  State end = state;
  for (std::size_t i = 0; i < letters.size() + coder_->lookahead(); ++i) {
    const Letter letter = i < letters.size() ? letters[i] : source_.edges(end).front().letter;
    packed.append(letter, width);
    end = source_.next(end, letter);
  }
  BitBuffer code;
  code.append(state, index_bits(source_.states()));
  const std::size_t total = letters.size() * width;
  for (std::size_t at = 0; at < total;) {
    at = coder_->encode(packed, at, std::min(total, at + kChunkLetters * width), state, code);
  }
  return code;
}

std::vector<Letter> PhraseStream::decode(const BitBuffer& code, std::size_t letters) const {
  std::size_t at = index_bits(source_.states());
  if (code.size() < at) throw RoundTripFailure("the code ends before its start state");
  auto state = static_cast<State>(code.read(0, static_cast<unsigned>(at)));
  if (state >= source_.states()) throw RoundTripFailure("the start state is not a state");

  const unsigned width = letter_bits(source_.listed_alphabet());
  const auto codeword_bits = static_cast<std::size_t>(std::max(1L, ceil_log2(coder_->entries())));
  std::vector<Letter> result;
  BitBuffer chunk;
  BitBuffer decoded;
  while (result.size() < letters) {
    // No more codewords than are sure to be needed, so that bits after the code are never read.
    const std::size_t missing = std::min(letters - result.size(), kChunkLetters);
    const std::size_t phrases = std::max<std::size_t>(1, missing / coder_->lookahead());
    const std::size_t end = at + phrases * codeword_bits;
    if (end > code.size()) throw RoundTripFailure("the code ends before the last letter");
    chunk.clear();
    decoded.clear();
    while (at < end) {
      const auto count = static_cast<unsigned>(std::min<std::size_t>(kWordBits, end - at));
      chunk.append(code.read(at, count), count);
      at += count;
    }
    coder_->decode(chunk, phrases * coder_->lookahead(), state, decoded);
    for (std::size_t bit = 0; bit < decoded.size() && result.size() < letters; bit += width) {
      result.push_back(static_cast<Letter>(decoded.read(bit, width)));
    }
  }
  return result;
}

}  // namespace redlab
