#include "core/coders/recurrences/boncelet_coder.hpp"

#include "core/coders/recurrences/whole_bits.hpp"
#include "core/errors.hpp"

namespace redlab::recurrences {

BonceletCoder::BonceletCoder(BonceletSplit split)
    : split_(std::move(split)),
      entries_(split_.entries()),
      code_bits_(static_cast<std::size_t>(ceil_log2(entries_))),
      letter_bits_(letter_bits(split_.letters())),
      small_order_((std::uint64_t{1} << 62) / split_.letters()) {
  double likeliest = 0;
  for (const Real& p : split_.probabilities()) {
    likeliest = std::max(likeliest, p.to_double());
    information_.push_back(p.sign() > 0 ? -log2(p).to_double() : 0);
  }
  // A letter takes order y to at most p y + 2, and to at most y - 1.
  double depth = bit_length(split_.order()) > 60 ? 0x1p60 : split_.order().get_d() - 1;
  if (likeliest < 1) {
    depth = std::min(depth, (rough_log(split_.order()) + 2) / (1 - likeliest) + 4);
  }
  if (depth > kMaxPhraseLetters) {
    throw OutOfReach("the coder is limited to phrases of 2^24 letters");
  }
  lookahead_ = static_cast<std::size_t>(depth);
}

std::uint64_t BonceletCoder::rank_small(const BitBuffer& letters, std::size_t& at,
                                        std::uint64_t order) const {
  std::uint64_t rank = 0;
  std::size_t position = at;
  if (split_.letters() == 2) {
    const RoundedLine& line = split_.first_line();
    const std::uint8_t* bytes = letters.data();
    for (; order > 1; ++position) {
      // Masks, since a branch on the letter would be mispredicted.
      const std::uint64_t right = -(peek_bits(bytes, position) & 1);
      const std::uint64_t left = BonceletSplit::clamped(line, order);
      rank += left & right;
      order = (left ^ right) + ((order + 1) & right);
    }
  }
  for (; order > 1; position += letter_bits_) {
    const std::size_t letter = letters.read(position, letter_bits_);
    const std::uint64_t low = split_.cut(letter, order);
    rank += letter + (split_.letters() - 1) * (low - 1);
    order = split_.cut(letter + 1, order) - low + 1;
  }
  at = position;
  return rank;
}

std::size_t BonceletCoder::encode(const BitBuffer& letters, std::size_t from, std::size_t until,
                                  State& /*state*/, BitBuffer& code) const {
  if (code_bits_ <= kWordBits) {
    const std::uint64_t order = split_.order().get_ui();
    while (from < until) {
      code.append(rank_small(letters, from, order), static_cast<unsigned>(code_bits_));
    }
    return from;
  }
  while (from < until) {
    Integer rank;
    Integer order = split_.order();
    for (; order > small_order_; from += letter_bits_) {
      const std::size_t letter = letters.read(from, letter_bits_);
      const Integer low = split_.cut(letter, order);
      rank += letter + (split_.letters() - 1) * (low - 1);
      order = split_.cut(letter + 1, order) - low + 1;
    }
    rank += rank_small(letters, from, order.get_ui());
    append_whole(code, rank, code_bits_);
  }
  return from;
}

template <class Whole>
std::size_t BonceletCoder::next_letter(Whole& rank, Whole& order) const {
  const std::size_t others = split_.letters() - 1;
  std::size_t letter = 0;
  Whole low = 1;
  Whole high = order - 1;
  for (std::size_t end = split_.letters(); end - letter > 1;) {
    const std::size_t middle = (letter + end) / 2;
    Whole cut = split_.cut(middle, order);
    if (middle + others * (cut - 1) <= rank) {
      letter = middle;
      low = std::move(cut);
    } else {
      end = middle;
      high = std::move(cut);
    }
  }
  rank -= letter + others * (low - 1);
  order = high - low + 1;
  return letter;
}

std::size_t BonceletCoder::unrank_small(std::uint64_t rank, std::uint64_t order, BitWriter& writer,
                                        double& information) const {
  std::size_t length = 0;
  BitWriter out = writer;
  if (split_.letters() == 2) {
    const RoundedLine& line = split_.first_line();
    std::size_t ones = 0;
    for (; order > 1; ++length) {
      const std::uint64_t left = BonceletSplit::clamped(line, order);
      const std::uint64_t letter = rank >= left ? 1 : 0;
      out.put(letter, 1);
      ones += letter;
      rank -= left & -letter;
      order = (left ^ -letter) + ((order + 1) & -letter);
    }
    information += static_cast<double>(length - ones) * information_[0] +
                   static_cast<double>(ones) * information_[1];
  }
  for (; order > 1; ++length) {
    const std::size_t letter = next_letter(rank, order);
    out.put(letter, letter_bits_);
    information += information_[letter];
  }
  writer = out;
  return length;
}

PhraseTally BonceletCoder::decode(const BitBuffer& code, std::size_t most_letters, State& /*state*/,
                                  BitBuffer& letters) const {
  PhraseTally tally;
  std::size_t total = 0;
  for (std::size_t at = 0; at + code_bits_ <= code.size(); at += code_bits_) {
    BitWriter writer = letters.open(lookahead_ * letter_bits_);
    std::size_t length = 0;
    if (code_bits_ <= kWordBits) {
      const std::uint64_t rank = code.read(at, static_cast<unsigned>(code_bits_));
      if (rank >= entries_) throw RoundTripFailure("a codeword is not in the dictionary");
      length = unrank_small(rank, split_.order().get_ui(), writer, tally.information);
    } else {
      Integer rank = read_whole(code, at, code_bits_);
      if (rank >= entries_) throw RoundTripFailure("a codeword is not in the dictionary");
      Integer order = split_.order();
      for (; order > small_order_; ++length) {
        const std::size_t letter = next_letter(rank, order);
        writer.put(letter, letter_bits_);
        tally.information += information_[letter];
      }
      length += unrank_small(rank.get_ui(), order.get_ui(), writer, tally.information);
    }
    letters.close(writer);
    total += length;
    if (total > most_letters) throw RoundTripFailure("the code holds too many letters");
    tally.phrases += 1;
    tally.squared_lengths += static_cast<double>(length) * static_cast<double>(length);
    tally.last_length = length;
  }
  tally.letters = static_cast<double>(total);
  tally.end_states = {tally.phrases};
  return tally;
}

}  // namespace redlab::recurrences
