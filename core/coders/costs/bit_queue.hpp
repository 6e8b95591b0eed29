// The binary digits between the two stages of the coder, most significant first.
#pragma once

#include <cstdint>
#include <vector>

namespace redlab::costs {

class BitQueue {
 public:
  [[nodiscard]] std::uint64_t pushed() const { return dropped_ + tail_; }
  [[nodiscard]] std::uint64_t size() const { return tail_ - head_; }

  // `count` is below 64, and `value` has no bits above it.
  void push(std::uint64_t value, unsigned count) {
    const std::size_t word = tail_ / 64;
    const unsigned used = tail_ % 64;
    if (word + 2 > words_.size()) words_.resize(2 * word + 2);
    const std::uint64_t aligned = value << 1 << (63 - count);
    words_[word] |= aligned >> used;
    words_[word + 1] = aligned << 1 << (63 - used);
    tail_ += count;
  }

  // `count` is from 1 to 63, and at most size().
  std::uint64_t pop(unsigned count) {
    const std::size_t word = head_ / 64;
    const unsigned used = head_ % 64;
    std::uint64_t aligned = words_[word] << used;
    if (used + count > 64) aligned |= words_[word + 1] >> (64 - used);
    head_ += count;
    return aligned >> (64 - count);
  }

  // Frees what has been read.
  void compact() {
    const std::uint64_t gone = head_ / 64;
    if (gone == 0) return;
    words_.erase(words_.begin(), words_.begin() + static_cast<std::ptrdiff_t>(gone));
    dropped_ += 64 * gone;
    head_ -= 64 * gone;
    tail_ -= 64 * gone;
  }

 private:
  std::vector<std::uint64_t> words_;
  std::uint64_t dropped_ = 0;
  std::uint64_t head_ = 0;
  std::uint64_t tail_ = 0;
};

}  // namespace redlab::costs
