#include "core/coders/costs/channel_stream.hpp"

#include <fmt/core.h>

#include "core/coders/dictionaries/growth.hpp"
#include "core/errors.hpp"

namespace redlab::costs {
namespace {

class FileCoder : public StreamCoder {
 public:
  FileCoder(const Source& source, const Channel& channel, MessageCoder coder)
      : source_(source),
        coder_(std::move(coder)),
        state_bits_(index_bits(source.states())),
        field_bits_(letter_bits(channel.alphabet())) {}

  [[nodiscard]] BitBuffer encode(std::span<const Letter> letters) const override {
    const State start = coder_.any_letter ? usual_start() : possible_start(letters);
    BitBuffer packed;
    packed.append(start, state_bits_);
    for (const Letter letter : coder_.encode(letters, start)) packed.append(letter, field_bits_);
    return packed;
  }

  [[nodiscard]] std::vector<Letter> decode(const BitBuffer& packed,
                                           std::size_t letters) const override {
    if (packed.size() < state_bits_ || packed.read(0, state_bits_) >= source_.states()) {
      throw RoundTripFailure("the stream does not begin with a state of the source");
    }
    std::vector<Letter> code;
    for (std::size_t at = state_bits_; at + field_bits_ <= packed.size(); at += field_bits_) {
      code.push_back(static_cast<Letter>(packed.read(at, field_bits_)));
    }
    return coder_.decode(code, static_cast<State>(packed.read(0, state_bits_)), letters);
  }

 private:
  [[nodiscard]] State usual_start() const { return source_.sample ? source_.sample->start : 0; }

  // A state from which the source can emit all the letters.
  [[nodiscard]] State possible_start(std::span<const Letter> letters) const {
    std::size_t furthest = 0;
    for (State tried = 0; tried < source_.states(); ++tried) {
      const State start = (usual_start() + tried) % source_.states();
      std::size_t read = 0;
      for (State state = start; read < letters.size(); ++read) {
        const Source::Edge* edge = source_.edge(state, letters[read]);
        if (edge == nullptr) break;
        state = edge->next;
      }
      if (read == letters.size()) return start;
      furthest = std::max(furthest, read);
    }
    throw InvalidInput(fmt::format(
        "the letter at position {} has probability 0 there, so the code has no word for it",
        furthest));
  }

  const Source& source_;
  MessageCoder coder_;
  unsigned state_bits_;
  unsigned field_bits_;
};

}  // namespace

LetterFeed::LetterFeed(const Source& source, const Sampler* sampler,
                       std::span<const double> start_law, const RandomStream& random)
    : source_(&source),
      sampler_(sampler),
      random_(random),
      start_(source.sample ? source.sample->start : static_cast<State>(random_.choose(start_law))),
      state_(start_) {}

std::span<const Letter> LetterFeed::take(std::size_t count) {
  if (source_->sample) {
    position_ += count;
    return std::span(source_->sample->letters).subspan(position_ - count, count);
  }
  const unsigned bits = letter_bits(source_->listed_alphabet());
  position_ = packed_.drop_before(position_);
  sampler_->fill(packed_, position_ + count * bits, state_, random_);
  letters_.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    letters_[i] = static_cast<Letter>(packed_.read(position_ + i * bits, bits));
  }
  position_ += count * bits;
  return letters_;
}

CostMeter::CostMeter(const Channel& channel)
    : alphabet_(channel.alphabet()), steps_(alphabet_ * channel.states()) {
  if (channel.largest_cost().to_double() > 1e140) {
    throw OutOfReach("costs are measured in doubles, up to the limit of 1e140");
  }
  for (State s = 0; s < channel.states(); ++s) {
    for (const Channel::Edge& e : channel.edges(s)) {
      steps_[s * alphabet_ + e.letter] = {e.cost.to_double(), e.next};
    }
  }
}

double CostMeter::send(std::span<const Letter> code, State& state) const {
  double total = 0;
  State now = state;
  for (const Letter letter : code) {
    if (letter >= alphabet_ || steps_[now * alphabet_ + letter].cost < 0) {
      throw RoundTripFailure("the encoder sent a letter that the channel forbids");
    }
    const Step& step = steps_[now * alphabet_ + letter];
    total += step.cost;
    now = step.next;
  }
  state = now;
  return total;
}

InformationMeter::InformationMeter(const Source& source) : source_(source) {
  for (const Real& p : source.probabilities()) bits_.push_back(rough_cost(p) / std::numbers::ln2);
}

double InformationMeter::read(std::span<const Letter> letters, State& state) const {
  double total = 0;
  State now = state;
  for (const Letter letter : letters) {
    const auto edges = source_.edges(now);
    const bool in_place = letter < edges.size() && edges[letter].letter == letter;
    const Source::Edge& edge = in_place ? edges[letter] : *source_.edge(now, letter);
    total += bits_[edge.value];
    now = edge.next;
  }
  state = now;
  return total;
}

std::unique_ptr<StreamCoder> file_coder(const Source& source, const Channel& channel,
                                        MessageCoder coder) {
  return std::make_unique<FileCoder>(source, channel, std::move(coder));
}

}  // namespace redlab::costs
