// A number for each suffix of a text: its arithmetic codeword under a first-order model of the
// text, rounded down. A suffix that sorts later never has a smaller key, whatever the model; the
// better the model, the more evenly the keys are spread.
#pragma once

#include "core/coders/universal/text_coder.hpp"

namespace redlab::universal {

class SuffixKeys {
 public:
  static constexpr unsigned kBits = 31;
  static constexpr std::size_t kChunk = 4096;

  SuffixKeys(TextView text, std::size_t alphabet);

  // From `position` to the end of its chunk. Valid until the next call.
  std::span<const std::uint32_t> from(std::size_t position);

 private:
  struct Interval {
    std::uint32_t low;
    std::uint32_t width;

    [[nodiscard]] std::uint32_t at(std::uint64_t key) const { return low + (width * key >> kBits); }
  };

  void fit_model();
  // The key of the suffix at `position` given the letter before it, from that of the next suffix.
  [[nodiscard]] std::uint32_t step_back(std::size_t position, std::uint32_t rest) const {
    return intervals_[text_[position - 1] * alphabet_ + text_[position]].at(rest);
  }

  TextView text_;
  std::size_t alphabet_;
  std::vector<Interval> intervals_;   // a row for each letter before, and a last row for none
  std::vector<std::uint32_t> rests_;  // step_back's value at the end of each chunk
  std::vector<std::uint32_t> keys_;
  std::size_t chunk_ = ~std::size_t{0};
};

}  // namespace redlab::universal
