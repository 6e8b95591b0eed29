#include "core/coders/universal/bucket_window.hpp"

namespace redlab::universal {
namespace {

// A step is an empty bucket, or 16 equal letters. Past this many a suffix array is cheaper.
constexpr std::uint64_t kStepsPerLetter = 64;
constexpr std::uint64_t kStepsPerLink = 16;
constexpr std::size_t kFetchAhead = 32;

}  // namespace

BucketWindow::BucketWindow(TextView text, std::size_t alphabet, std::size_t window)
    : text_(text),
      window_(window),
      bits_(letter_bits(std::min(window, text.size() + 1))),
      keys_(text, alphabet),
      newest_(scattered_array<Link>(std::size_t{1} << bits_)),
      older_(scattered_array<Link>(std::size_t{1} << bits_)) {}

void BucketWindow::insert_before(std::size_t position) {
  const unsigned shift = SuffixKeys::kBits - bits_;
  const std::size_t ring = low_bits(bits_);
  const std::size_t window = window_;
  Link* const newest = newest_.get();
  Link* const older = older_.get();
  for (std::size_t at = std::max(inserted_, position - std::min(position, window));
       at < position;) {
    const auto keys = keys_.from(at);
    for (std::size_t i = 0; i < keys.size() && at < position; ++i, ++at) {
      if (i + kFetchAhead < keys.size())
        __builtin_prefetch(&newest[keys[i + kFetchAhead] >> shift]);
      // A search may start there, and would look at these three chains first.
      if (i + kFetchAhead / 4 < keys.size()) {
        const std::size_t bucket = keys[i + kFetchAhead / 4] >> shift;
        for (const std::size_t near : {bucket - 1, bucket, bucket + 1}) {
          const Link first = newest[near & ring];
          __builtin_prefetch(&older[(first.after - 1) & ring * first.has_older]);
        }
      }
      Link& link = newest[keys[i] >> shift];
      older[at & ring] = link;
      link = {static_cast<std::uint32_t>(at + 1), keys[i], link.after + window > at + 1};
    }
  }
  inserted_ = position;
}

void BucketWindow::consider(Side& side, std::uint32_t gap, std::size_t start) {
  if (!side.starts.empty() && gap > side.gap) return;
  if (gap < side.gap) side.starts.clear();
  side.gap = gap;
  side.starts.push_back(start);
  __builtin_prefetch(&text_[start]);
}

std::optional<Match> BucketWindow::longest(std::size_t position, std::size_t limit) {
  insert_before(position);
  const std::size_t oldest = position - std::min(position, window_);
  const std::uint64_t allowed = kStepsPerLetter * (position + 4096);
  const std::uint32_t key = keys_.from(position)[0];
  Match best;
  const auto compare = [&](std::size_t start) {
    const std::size_t length = common_length(text_, start, position, limit);
    steps_ += length / 16;
    if (length > best.length) best = {length, position - start};
  };
  const auto goes_on = [&] { return best.length < limit && steps_ <= allowed; };
  const auto search = [&](std::size_t bucket) {
    ++steps_;
    for (Link link = newest_[bucket]; link.after > oldest && goes_on(); steps_ += kStepsPerLink) {
      const std::size_t start = link.after - 1;
      if (link.key == key) {
        compare(start);
      } else if (link.key < key) {
        consider(below_, key - link.key, start);
      } else {
        consider(above_, link.key - key, start);
      }
      link = link.has_older != 0 ? older_[start & low_bits(bits_)] : Link{};
    }
  };

  below_.starts.clear();
  above_.starts.clear();
  const std::size_t own = key >> (SuffixKeys::kBits - bits_);
  search(own);
  for (std::size_t at = own; at > 0 && below_.starts.empty() && goes_on();) search(--at);
  for (std::size_t at = own; at < low_bits(bits_) && above_.starts.empty() && goes_on();)
    search(++at);
  for (const Side* side : {&below_, &above_}) {
    for (const std::size_t start : side->starts) {
      if (goes_on()) compare(start);
    }
  }
  if (steps_ > allowed) return std::nullopt;
  return best;
}

}  // namespace redlab::universal
