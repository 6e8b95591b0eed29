#include "core/coders/universal/bucket_window.hpp"

#include <utility>

namespace redlab::universal {
namespace {

// A step is about the time to compare 16 letters. Past this many a suffix array is cheaper.
constexpr std::uint64_t kStepsPerLetter = 64;
constexpr std::uint64_t kStepsPerBucket = 8;
constexpr std::uint64_t kStepsPerLink = 16;
constexpr std::size_t kFetchAhead = 24;

// Four slots at a time, without branches. Keys have 31 bits, so signed lanes hold them.
using Lanes = std::int32_t __attribute__((vector_size(16)));
using UnsignedLanes = std::uint32_t __attribute__((vector_size(16)));

template <class Vector>
Vector load(const std::uint32_t* from) {
  Vector lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

Lanes larger(Lanes x, Lanes y) { return x > y ? x : y; }

// In every lane.
Lanes largest(Lanes x, Lanes y) {
  x = larger(x, y);
  x = larger(x, __builtin_shufflevector(x, x, 2, 3, 0, 1));
  return larger(x, __builtin_shufflevector(x, x, 1, 0, 3, 2));
}

}  // namespace

class BucketWindow::Search {
 public:
  Search(BucketWindow& window, std::size_t position, std::size_t limit)
      : window_(window),
        position_(position),
        limit_(limit),
        oldest_(position - std::min(position, window.window_)),
        key_(static_cast<std::int32_t>(window.keys_.from(position)[0])) {}

  std::optional<Match> run() {
    const std::size_t own = key_ >> (SuffixKeys::kBits - window_.bucket_bits_);
    const std::size_t last = low_bits(window_.bucket_bits_);
    for (const std::size_t near : {own - 1, own + 1})
      __builtin_prefetch(&window_.buckets_[near & last]);
    look_in(own);
    for (std::size_t at = own; !has_below_ && at > 0 && goes_on();) look_in(--at);
    for (std::size_t at = own; !has_above_ && at < last && goes_on();) look_in(++at);
    return within_budget() ? std::optional(best_) : std::nullopt;
  }

 private:
  [[nodiscard]] bool within_budget() const {
    return window_.steps_ <= kStepsPerLetter * (position_ + 4096);
  }
  [[nodiscard]] bool goes_on() const { return best_.length < limit_ && within_budget(); }

  void look_in(std::size_t bucket) {
    compare_nearest(window_.buckets_[bucket]);
    if (window_.buckets_[bucket].afters.back() <= oldest_) return;
    for (Link link = window_.spilt_[bucket]; link.after > oldest_ && goes_on();) {
      Bucket more{};
      for (std::size_t i = 0; i < kSlots && link.after > oldest_; ++i) {
        more.keys[i] = link.key;
        more.afters[i] = link.after;
        link = window_.older_[(link.after - 1) & low_bits(window_.ring_bits_)];
        window_.steps_ += kStepsPerLink;
      }
      compare_nearest(more);
    }
  }

  // Those with the nearest key on each side, and those with the same key.
  void compare_nearest(const Bucket& bucket) {
    constexpr std::int32_t kNone = INT32_MIN;
    const Lanes none = Lanes{} + kNone;
    const auto gaps = [&](std::size_t from) {
      return load<UnsignedLanes>(&bucket.afters[from]) > oldest_
                 ? load<Lanes>(&bucket.keys[from]) - key_
                 : none;
    };
    const Lanes x = gaps(0);
    const Lanes y = gaps(4);
    const Lanes below = largest(x < 0 ? x : none, y < 0 ? y : none);
    const Lanes above = ~largest(x > 0 ? ~x : none, y > 0 ? ~y : none);
    has_below_ = has_below_ || below[0] != kNone;
    has_above_ = has_above_ || above[0] != ~kNone;
    const auto is_near = [&](Lanes gap) { return (gap >= below) & (gap <= above) & (gap != none); };
    const Lanes bits = (is_near(x) & Lanes{1, 2, 4, 8}) | (is_near(y) & Lanes{16, 32, 64, 128});

    window_.steps_ += kStepsPerBucket;
    for (unsigned near = bits[0] | bits[1] | bits[2] | bits[3]; near != 0; near &= near - 1) {
      const std::size_t start = bucket.afters[std::countr_zero(near)] - 1;
      const std::size_t length = common_length(window_.text_, start, position_, limit_);
      window_.steps_ += length / 16;
      best_.distance = length > best_.length ? position_ - start : best_.distance;
      best_.length = std::max(length, best_.length);
      if (length == limit_) break;
    }
  }

  BucketWindow& window_;
  std::size_t position_;
  std::size_t limit_;
  std::uint32_t oldest_;
  std::int32_t key_;
  bool has_below_ = false;
  bool has_above_ = false;
  Match best_;
};

BucketWindow::BucketWindow(TextView text, std::size_t alphabet, std::size_t window)
    : text_(text),
      window_(window),
      ring_bits_(letter_bits(std::min(window, text.size() + 1))),
      bucket_bits_(std::max(ring_bits_, 2U) - 2),
      keys_(text, alphabet),
      buckets_(std::size_t{1} << bucket_bits_),
      spilt_(std::size_t{1} << bucket_bits_),
      older_(std::size_t{1} << ring_bits_) {}

void BucketWindow::insert_before(std::size_t position) {
  const unsigned shift = SuffixKeys::kBits - bucket_bits_;
  const std::size_t window = window_;
  Bucket* const buckets = &buckets_[0];
  for (std::size_t at = std::max(inserted_, position - std::min(position, window));
       at < position;) {
    const auto keys = keys_.from(at);
    for (std::size_t i = 0; i < keys.size() && at < position; ++i, ++at) {
      if (i + kFetchAhead < keys.size())
        __builtin_prefetch(&buckets[keys[i + kFetchAhead] >> shift]);
      Bucket& bucket = buckets[keys[i] >> shift];
      const Bucket before = bucket;
      if (const std::uint32_t after = before.afters.back(); after > 0 && after + window > at + 1) {
        older_[(after - 1) & low_bits(ring_bits_)] =
            std::exchange(spilt_[keys[i] >> shift], {before.keys.back(), after});
      }
      std::memcpy(&bucket.keys[1], before.keys.data(), sizeof(std::uint32_t) * (kSlots - 1));
      std::memcpy(&bucket.afters[1], before.afters.data(), sizeof(std::uint32_t) * (kSlots - 1));
      bucket.keys[0] = keys[i];
      bucket.afters[0] = at + 1;
    }
  }
  inserted_ = position;
}

std::optional<Match> BucketWindow::longest(std::size_t position, std::size_t limit) {
  insert_before(position);
  return Search(*this, position, limit).run();
}

}  // namespace redlab::universal
