// Boncelet's code without a tree: each letter narrows the range of codewords, as in arithmetic
// coding, until one is left. A word's codeword is its place in dictionary order.
#pragma once

#include "core/coders/dictionaries/phrase_coder.hpp"
#include "core/coders/recurrences/boncelet_split.hpp"

namespace redlab::recurrences {

class BonceletCoder final : public PhraseCoder {
 public:
  static constexpr std::size_t kMaxPhraseLetters = std::size_t{1} << 24;

  // Throws OutOfReach if a phrase may have more than kMaxPhraseLetters letters.
  explicit BonceletCoder(BonceletSplit split);

  [[nodiscard]] Integer entries() const override { return entries_; }
  [[nodiscard]] std::size_t lookahead() const override { return lookahead_; }
  std::size_t encode(const BitBuffer& letters, std::size_t from, std::size_t until, State& state,
                     BitBuffer& code) const override;
  PhraseTally decode(const BitBuffer& code, std::size_t most_letters, State& state,
                     BitBuffer& letters) const override;

 private:
  // The rest of a phrase, from a subtree whose words can be counted in a machine word.
  std::uint64_t rank_small(const BitBuffer& letters, std::size_t& at, std::uint64_t order) const;
  std::size_t unrank_small(std::uint64_t rank, std::uint64_t order, BitWriter& writer,
                           double& information) const;
  // Takes one letter off `rank`, and goes down to its subtree.
  template <class Whole>
  std::size_t next_letter(Whole& rank, Whole& order) const;

  BonceletSplit split_;
  Integer entries_;
  std::size_t code_bits_;
  unsigned letter_bits_;
  std::uint64_t small_order_;
  std::size_t lookahead_ = 0;
  std::vector<double> information_;  // of each letter, in bits
};

}  // namespace redlab::recurrences
