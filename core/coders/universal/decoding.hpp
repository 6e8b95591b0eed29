// The two ends of a decoder, both checked: the bits it reads and the letters it writes.
#pragma once

#include <algorithm>
#include <cstring>

#include "core/coders/universal/text_coder.hpp"
#include "core/errors.hpp"

namespace redlab::universal {

inline void expect_codeword(bool valid) {
  if (!valid) throw RoundTripFailure("the code holds a codeword that no encoder writes");
}

class CodeReader {
 public:
  explicit CodeReader(const BitBuffer& code) : code_(code) {}

  [[nodiscard]] std::size_t left() const { return code_.size() - position_; }
  // At most kWordBits bits.
  std::uint64_t take(unsigned count) {
    if (count > left()) throw RoundTripFailure("the code ends before its last letter");
    position_ += count;
    return code_.read(position_ - count, count);
  }
  Integer take_integer(std::size_t count) {
    Integer value;
    for (std::size_t done = 0; done < count; done += kWordBits) {
      value += Integer(take(std::min<std::size_t>(kWordBits, count - done))) << done;
    }
    return value;
  }
  void expect_end() const {
    if (left() != 0) throw RoundTripFailure("the code goes on after its last letter");
  }

 private:
  const BitBuffer& code_;
  std::size_t position_ = 0;
};

// What CodeReader::take_integer reads.
inline void append_integer(BitBuffer& code, Integer value, std::size_t count) {
  for (std::size_t done = 0; done < count; done += kWordBits, value >>= kWordBits) {
    code.append(value.get_ui() & low_bits(kWordBits),
                std::min<std::size_t>(kWordBits, count - done));
  }
}

// Grows with the letters decoded, and drops those past the length of the text.
class TextWriter {
 public:
  explicit TextWriter(std::size_t letters) : letters_(letters) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t left() const { return letters_ - size_; }
  [[nodiscard]] TextView since(std::size_t from) const { return {&text_[from], size_ - from}; }

  void put(std::uint8_t letter) {
    if (make_room(1) == 1) text_[size_++] = letter;
  }
  // The copy may run into itself.
  void copy(std::size_t from, std::size_t count) {
    for (count = make_room(count); count > 0;) {
      const std::size_t piece = std::min(count, size_ - from);
      std::memcpy(&text_[size_], &text_[from], piece);
      size_ += piece;
      count -= piece;
    }
  }
  // For when none are left.
  Text finish(const CodeReader& in) {
    in.expect_end();
    return std::move(text_);
  }

 private:
  std::size_t make_room(std::size_t count) {
    count = std::min(count, left());
    if (size_ + count > text_.size()) {
      const std::size_t room = std::min(letters_, 4 * (size_ + count));
      text_.reserve(room);
      text_.resize(room);
    }
    return count;
  }

  std::size_t letters_;
  std::size_t size_ = 0;
  Text text_;
};

}  // namespace redlab::universal
