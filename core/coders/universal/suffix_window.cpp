#include "core/coders/universal/suffix_window.hpp"

#include <divsufsort.h>

#include <new>
#include <optional>

namespace redlab::universal {
namespace {

using Layers = std::vector<std::vector<std::uint64_t>>;

// The nearest member above or below `rank`.
std::optional<std::size_t> neighbour(const Layers& layers, std::size_t rank, bool above) {
  const auto nearest = [&](std::uint64_t word) {
    return above ? std::countr_zero(word) : 63 - std::countl_zero(word);
  };
  for (std::size_t layer = 0; layer < layers.size(); ++layer, rank /= 64) {
    const std::uint64_t side = above ? ~std::uint64_t{1} << rank % 64 : low_bits(rank % 64);
    const std::uint64_t word = layers[layer][rank / 64] & side;
    if (word == 0) continue;
    rank = rank / 64 * 64 + nearest(word);
    while (layer-- > 0) rank = rank * 64 + nearest(layers[layer][rank]);
    return rank;
  }
  return std::nullopt;
}

}  // namespace

void SuffixWindow::sort_block(std::size_t position) {
  base_ = present_ = position - std::min(position, window_);
  served_ = position + span_;
  const std::size_t size = std::min(text_.size(), served_ + window_) - base_;
  if (base_ + size == text_.size()) served_ = text_.size();
  suffixes_.resize(size);
  ranks_.resize(size);
  if (divsufsort(&text_[base_], suffixes_.data(), static_cast<saidx_t>(size)) != 0) {
    throw std::bad_alloc();
  }
  for (std::size_t rank = 0; rank < size; ++rank) ranks_[suffixes_[rank]] = rank;
  layers_.clear();
  std::size_t words = size;
  do {
    words = (words + 63) / 64;
    layers_.emplace_back(words);
  } while (words > 1);
}

void SuffixWindow::flip(std::size_t position) {
  std::size_t rank = ranks_[position - base_];
  for (auto& layer : layers_) {
    std::uint64_t& word = layer[rank / 64];
    const bool was_empty = word == 0;
    word ^= std::uint64_t{1} << rank % 64;
    if (!was_empty && word != 0) break;
    rank /= 64;
  }
}

Match SuffixWindow::longest(std::size_t position, std::size_t limit) {
  if (position >= served_) sort_block(position);
  for (; present_ < position; ++present_) {
    flip(present_);
    if (present_ >= base_ + window_) flip(present_ - window_);
  }
  Match best;
  for (const bool above : {false, true}) {
    const auto rank = neighbour(layers_, ranks_[position - base_], above);
    if (!rank) continue;
    const std::size_t start = base_ + suffixes_[*rank];
    const std::size_t length = common_length(text_, start, position, limit);
    if (length > best.length) best = {length, position - start};
  }
  return best;
}

}  // namespace redlab::universal
