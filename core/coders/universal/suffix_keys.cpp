#include "core/coders/universal/suffix_keys.hpp"

#include <algorithm>
#include <numeric>

namespace redlab::universal {

SuffixKeys::SuffixKeys(TextView text, std::size_t alphabet)
    : text_(text), alphabet_(alphabet), rests_(text.size() / kChunk + 1) {
  fit_model();
  std::uint32_t rest = 0;
  for (std::size_t at = text.size(); at-- > kChunk;) {
    rest = step_back(at, rest);
    if (at % kChunk == 0) rests_[at / kChunk - 1] = rest;
  }
}

void SuffixKeys::fit_model() {
  constexpr std::size_t kPairs = 1 << 16;
  std::vector<double> counts((alphabet_ + 1) * alphabet_);
  const std::span alone = std::span(counts).last(alphabet_);
  std::ranges::fill(alone, 0.01);
  // Runs of pairs, spread over the text.
  const std::size_t stride = 64 * (text_.size() / kPairs + 1);
  for (std::size_t from = 1; from < text_.size(); from += stride) {
    for (std::size_t at = from; at < std::min(from + 64, text_.size()); ++at) {
      ++counts[text_[at - 1] * alphabet_ + text_[at]];
      ++alone[text_[at]];
    }
  }
  // A row with few counts falls back on the law of single letters.
  const auto prior = static_cast<double>(alphabet_);
  const double share = prior / std::accumulate(alone.begin(), alone.end(), 0.0);
  const auto room = static_cast<double>((1UL << kBits) - 2 * alphabet_);
  for (auto row = counts.begin(); row != counts.end(); row += std::ssize(alone)) {
    const double scale = room / std::accumulate(row, row + std::ssize(alone), prior);
    std::uint32_t low = 0;
    for (std::size_t j = 0; j < alphabet_; ++j) {
      const auto width = static_cast<std::uint32_t>((row[j] + share * alone[j]) * scale) + 1;
      intervals_.push_back({low, width});
      low += width;
    }
  }
}

std::span<const std::uint32_t> SuffixKeys::from(std::size_t position) {
  if (position / kChunk != chunk_) {
    chunk_ = position / kChunk;
    const std::size_t start = chunk_ * kChunk;
    keys_.resize(std::min(kChunk, text_.size() - start));
    const Interval* const alone = &intervals_[alphabet_ * alphabet_];
    std::uint32_t rest = rests_[chunk_];
    for (std::size_t i = keys_.size(); i-- > 0;) {
      keys_[i] = alone[text_[start + i]].at(rest);
      if (i > 0) rest = step_back(start + i, rest);
    }
  }
  return std::span(keys_).subspan(position % kChunk);
}

}  // namespace redlab::universal
