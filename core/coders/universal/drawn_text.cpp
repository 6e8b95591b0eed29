#include "core/coders/universal/drawn_text.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/coders/dictionaries/growth.hpp"
#include "core/coders/universal/machine.hpp"
#include "core/errors.hpp"

namespace redlab::universal {
namespace {

std::vector<double> rough(const std::vector<Real>& law) {
  std::vector<double> result;
  for (const Real& p : law) result.push_back(p.to_double());
  return result;
}

// How often each letter left each state, a stretch of the text at a time.
class PairCounts {
 public:
  PairCounts(const Source& source, State start, std::size_t from = 0)
      : machine_(machine_of(source)), counts_(machine_.table.size()), state_(start), done_(from) {}

  void count(TextView text, std::size_t until) {
    for (; done_ < until; ++done_) {
      const std::size_t pair = state_ * machine_.alphabet + text[done_];
      ++counts_[pair];
      if (machine_.table.size() > machine_.alphabet) state_ = machine_.table[pair];
    }
  }
  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] double of(State state, std::size_t letter) const {
    return counts_[state * machine_.alphabet + letter];
  }

 private:
  Machine machine_;
  std::vector<std::uint32_t> counts_;
  State state_;
  std::size_t done_;
};

double times_log(double count) { return count > 0 ? count * std::log2(count) : 0; }

}  // namespace

TextSource::TextSource(const Source& source, SteadyLaw steady)
    : source_(source),
      alphabet_(text_alphabet(source)),
      steady_(std::move(steady)),
      start_law_(steady_.stationary) {
  if (!steady_.starts_there) {
    if (!source.start_law.empty()) start_law_ = rough(source.start_law);
    first_letter_law_ = rough(source.first_letter_law);
  }
  if (!source.sample) sampler_.emplace(source);
  for (const Real& p : source.probabilities()) {
    information_.push_back(rough_cost(p) / std::numbers::ln2);
  }
}

DrawnText TextSource::draw(std::size_t letters, RandomStream& random) const {
  if (const auto& sample = source_.sample) {
    return {Text(sample->letters.begin(), sample->letters.end()), sample->start, sample->start};
  }
  DrawnText text;
  if (first_letter_law_.empty()) {
    text.start = text.end = random.choose(start_law_);
  } else {
    text.letters.push_back(random.choose(first_letter_law_));
    text.end = source_.next(text.start, text.letters[0]);
  }
  extend(text, letters, random);
  return text;
}

void TextSource::extend(DrawnText& text, std::size_t letters, RandomStream& random) const {
  constexpr std::size_t kChunk = 1 << 16;
  const unsigned bits = letter_bits(alphabet_);
  text.letters.reserve(letters + 64);
  BitBuffer packed;
  while (text.letters.size() < letters) {
    const std::size_t from = text.letters.size();
    packed.clear();
    sampler_->fill(packed, std::min(kChunk, letters - from) * bits, text.end, random);
    const std::size_t count = packed.size() / bits;
    text.letters.resize(from + count);
    std::uint8_t* const out = &text.letters[from];
    const std::uint8_t* const in = packed.data();
    for (std::size_t i = 0; i < count; ++i) out[i] = peek_bits(in, i * bits) & low_bits(bits);
  }
}

std::vector<Information> TextSource::information(const DrawnText& text,
                                                 std::span<const std::uint64_t> lengths) const {
  std::vector<Information> result;
  if (source_.sample) {  // it may have too many states for a table
    State state = text.start;
    long double bits = 0;
    std::size_t done = 0;
    for (const std::uint64_t length : lengths) {
      for (; done < length; ++done) {
        const Source::Edge& e = *source_.edge(state, text.letters[done]);
        bits += information_[e.value];
        state = e.next;
      }
      result.push_back({static_cast<double>(bits), static_cast<double>(bits)});
    }
    return result;
  }
  const State first = given_letters() > 0 ? source_.next(text.start, text.letters[0]) : text.start;
  PairCounts counts(source_, first, given_letters());
  for (const std::uint64_t length : lengths) {
    counts.count(text.letters, length);
    double bits = 0;
    for (State s = 0; s < source_.states(); ++s) {
      for (const Source::Edge& e : source_.edges(s)) {
        bits += counts.of(s, e.letter) * information_[e.value];
      }
    }
    double centred = bits + steady_.entropy * static_cast<double>(given_letters());
    if (const auto& reward = steady_.relative_reward; !reward.empty()) {
      centred += reward[counts.state()] - reward[first];
    }
    result.push_back({bits, centred});
  }
  return result;
}

std::vector<Fit> fit_states(const Source& source, const DrawnText& text,
                            std::span<const std::uint64_t> lengths) {
  PairCounts counts(source, text.start);
  std::vector<Fit> fits;
  for (const std::uint64_t length : lengths) {
    counts.count(text.letters, length);
    double bits = 0;
    for (State s = 0; s < source.states(); ++s) {
      double visits = 0;
      double within = 0;
      for (std::size_t j = 0; j < source.listed_alphabet(); ++j) {
        visits += counts.of(s, j);
        within += times_log(counts.of(s, j));
      }
      bits += times_log(visits) - within;
    }
    fits.push_back({bits / static_cast<double>(length), static_cast<double>(source.states())});
  }
  return fits;
}

std::vector<Fit> fit_order(std::size_t order, TextView text,
                           std::span<const std::uint64_t> lengths) {
  constexpr std::size_t kMaxStrings = 1 << 24;
  std::unordered_map<std::uint64_t, std::uint32_t> counts;  // by context and letter, a byte each
  const std::uint64_t mask = ~std::uint64_t{0} >> (56 - 8 * order);
  std::uint64_t recent = 0;
  std::size_t done = 0;
  std::vector<Fit> fits;
  for (const std::uint64_t length : lengths) {
    for (; done < length; ++done) {
      recent = (recent << 8 | text[done]) & mask;
      if (done >= order) ++counts[recent];
      if (counts.size() > kMaxStrings) {
        throw OutOfReach("the strings of this order are past the limit of 2^24");
      }
    }
    std::vector<std::pair<std::uint64_t, std::uint32_t>> sorted(counts.begin(), counts.end());
    std::ranges::sort(sorted);
    Fit fit;
    for (std::size_t i = 0; i < sorted.size(); ++fit.states) {
      double visits = 0;
      double within = 0;
      for (const auto context = sorted[i].first >> 8;
           i < sorted.size() && sorted[i].first >> 8 == context; ++i) {
        visits += sorted[i].second;
        within += times_log(sorted[i].second);
      }
      fit.entropy += (times_log(visits) - within) / static_cast<double>(length - order);
    }
    fits.push_back(fit);
  }
  return fits;
}

}  // namespace redlab::universal
