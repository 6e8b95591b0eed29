#include "core/coders/universal/hash_ladder.hpp"

#include <array>
#include <cmath>

namespace redlab::universal {
namespace {

// Past this a suffix array is cheaper.
constexpr std::uint64_t kStepsPerLetter = 12;
constexpr double kBitsPerRung = 4.5;

// Bits per letter, from the start of the text. Only speed depends on it.
double rough_entropy(TextView text) {
  const TextView head = text.first(std::min<std::size_t>(text.size(), 1 << 16));
  std::array<double, kMaxAlphabet> counts{};
  for (const std::uint8_t letter : head) ++counts[letter];
  double entropy = 0;
  for (const double count : counts) {
    const double p = count / static_cast<double>(head.size());
    if (count > 0) entropy -= p * std::log2(p);
  }
  return entropy;
}

}  // namespace

HashLadder::HashLadder(TextView text, std::size_t alphabet, std::size_t window)
    : text_(text),
      window_(window),
      letter_bits_(letter_bits(alphabet)),
      ring_bits_(letter_bits(std::min(window, text.size() + 1))) {
  const double entropy = std::max(rough_entropy(text), 0.01);
  const long top = std::min<long>(std::lround(ring_bits_ / entropy), 63 / letter_bits_);
  const long step = std::max(1L, std::lround(kBitsPerRung / entropy));
  for (long gram = top; gram > 1; gram -= step) rungs_.push_back({static_cast<unsigned>(gram)});
  rungs_.push_back({1});
}

std::uint32_t HashLadder::chain_head(Rung& rung, std::size_t position) const {
  const unsigned gram_bits = rung.gram * letter_bits_;
  const unsigned head_bits = std::min(gram_bits, std::max(ring_bits_, 12U));
  const std::uint64_t mask = low_bits(gram_bits);
  // Grams that fit the table index it directly.
  const std::uint64_t factor =
      gram_bits == head_bits ? std::uint64_t{1} << (64 - head_bits) : 0x9e3779b97f4a7c15;

  const std::size_t oldest = position - std::min(position, window_);
  if (rung.heads.empty() || rung.inserted < oldest) {
    rung.heads.resize(std::size_t{1} << head_bits);
    rung.previous.resize(std::size_t{1} << ring_bits_);
    rung.inserted = oldest;
    rung.packed = 0;
    for (const std::uint8_t letter : text_.subspan(oldest, rung.gram)) {
      rung.packed = rung.packed << letter_bits_ | letter;
    }
  }
  std::uint32_t* const heads = rung.heads.data();
  std::uint32_t* const previous = rung.previous.data();
  const std::uint8_t* const entering = text_.data() + rung.gram;
  const std::size_t ring = low_bits(ring_bits_);
  const unsigned shift = letter_bits_;
  std::uint64_t packed = rung.packed;
  for (std::size_t at = rung.inserted; at < position; ++at) {
    std::uint32_t& head = heads[packed * factor >> (64 - head_bits)];
    previous[at & ring] = head;
    head = at + 1;
    packed = (packed << shift | entering[at]) & mask;
  }
  rung.inserted = position;
  rung.packed = packed;
  return heads[packed * factor >> (64 - head_bits)];
}

std::optional<Match> HashLadder::longest(std::size_t position, std::size_t limit) {
  const std::size_t oldest = position - std::min(position, window_);
  const std::uint64_t allowed = kStepsPerLetter * (position + 4096);
  const std::size_t ring = low_bits(ring_bits_);
  Match best;
  for (Rung& rung : rungs_) {
    if (rung.gram > limit) continue;
    for (std::size_t link = chain_head(rung, position); link > oldest && best.length < limit;
         link = rung.previous[(link - 1) & ring]) {
      if (++steps_ > allowed) return std::nullopt;
      if (text_[link - 1 + best.length] != text_[position + best.length]) continue;
      const std::size_t length = common_length(text_, link - 1, position, limit);
      steps_ += length / 16;
      if (length > best.length) best = {length, position - (link - 1)};
    }
    if (best.length >= rung.gram) break;
    limit = rung.gram - 1;
  }
  return best;
}

}  // namespace redlab::universal
