// A prefix code for each state of the source and of the channel, with its encoder and decoder.
#pragma once

#include <functional>

#include "core/channels/channel.hpp"
#include "core/coders/costs/block_law.hpp"

namespace redlab::costs {

// Over all pairs of states.
inline constexpr std::size_t kMaxCodewords = std::size_t{1} << 20;

// What both ends know between two words.
struct Context {
  State source = 0;
  State channel = 0;
};

class PrefixCode {
 public:
  struct Book {
    WordTree words;
    std::vector<State> states;  // of the channel, at each node
  };
  using Design = std::function<Sketch(const BlockLaw&, State channel_state)>;

  // Throws OutOfReach past kMaxCodewords.
  PrefixCode(const Source& source, const Channel& channel, std::size_t block, const Design& design);

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const Channel& channel() const { return channel_; }
  [[nodiscard]] std::size_t block() const { return block_; }
  [[nodiscard]] const BlockLaw& law(State state) const { return laws_[state]; }
  [[nodiscard]] const Book& book(Context at) const {
    return books_[at.source * channel_.states() + at.channel];
  }
  [[nodiscard]] Context after(Context at, Symbol symbol) const {
    return {law(at.source).blocks[symbol].next, book(at).states[book(at).words.leaves()[symbol]]};
  }

  // Appends channel letters. A last partial block is padded.
  void encode(std::span<const Letter> letters, Context& at, std::vector<Letter>& code) const;
  // Throws RoundTripFailure if `code` does not hold that many letters.
  std::vector<Letter> decode(std::span<const Letter> code, Context& at, std::size_t letters) const;

 private:
  const Source& source_;
  const Channel& channel_;
  std::size_t block_;
  std::vector<BlockLaw> laws_;
  std::vector<Book> books_;
};

}  // namespace redlab::costs
