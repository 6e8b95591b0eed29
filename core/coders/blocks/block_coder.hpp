// A canonical code with given lengths. Short blocks go through tables, and long ones are ranked
// within their type. A digit of the code takes letter_bits(radix) bits of the stream.
#pragma once

#include <vector>

#include "core/coders/blocks/lengths.hpp"
#include "core/coders/stream_coder.hpp"

namespace redlab::blocks {

// Throws OutOfReach for a block that is too long to code.
void check_coded_block(long block);

// Refers to its source and table.
class BlockCoder : public StreamCoder {
 public:
  struct Word {
    std::size_t type = 0;
    long length = 0;  // in digits
  };

  // Without `prefix_free` the words of each length are numbered from 0, and in a stream each
  // follows a field that holds its length.
  BlockCoder(const Source& source, long block, const TypeTable& table, const Lengths& lengths,
             unsigned long radix, bool prefix_free);

  // Appends the codeword of a block of positive probability.
  Word put(std::span<const Letter> block, BitBuffer& code) const;
  // Reads one block and moves `position` past it. Throws RoundTripFailure if there is none.
  void get(const BitBuffer& code, std::size_t& position, std::span<Letter> block) const;

  // A last short block is filled up with likely letters.
  [[nodiscard]] BitBuffer encode(std::span<const Letter> letters) const override;
  [[nodiscard]] std::vector<Letter> decode(const BitBuffer& code,
                                           std::size_t letters) const override;

  // The digits of a block's codeword.
  [[nodiscard]] std::vector<unsigned> digits(std::span<const Letter> block) const;

 private:
  struct Range {
    std::uint32_t type = 0;
    long length = 0;
    Integer first_rank;
    Integer first_word;
  };
  // The ranges with one length.
  struct Level {
    long length = 0;
    std::size_t begin = 0;
    std::size_t end = 0;
    Integer end_word;
  };
  // A codeword as the stream holds it.
  struct Tabled {
    Word word;
    std::uint64_t bits = 0;
    unsigned width = 0;
    bool ready = false;
  };

  void build_tables();
  [[nodiscard]] std::size_t table_index(std::span<const Letter> block) const;
  Word put_ranked(std::span<const Letter> block, BitBuffer& code) const;
  void get_ranked(const BitBuffer& code, std::size_t& position, std::span<Letter> block) const;
  void write_digits(Integer word, long length, BitBuffer& code) const;
  void read_digits(const BitBuffer& code, std::size_t& position, long count, Integer& word) const;

  const Source& source_;
  const TypeTable& table_;
  std::size_t block_;
  unsigned long radix_;
  unsigned digit_bits_;
  unsigned letter_bits_;
  bool prefix_free_;
  unsigned length_bits_ = 0;
  std::vector<Range> ranges_;           // by length, then by word
  std::vector<std::uint32_t> by_type_;  // into ranges_: by type, then by rank
  std::vector<Level> levels_;
  std::vector<Tabled> words_;          // by table_index; empty for long blocks
  std::vector<std::int32_t> lookups_;  // from the next bits of the stream into words_, or -1
};

}  // namespace redlab::blocks
