#include "core/coders/dictionaries/phrase_trial.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace redlab {
namespace {

constexpr std::size_t kChunkBits = std::size_t{1} << 17;

// An encoder and a decoder that share nothing but the codewords.
class Link {
 public:
  Link(const PhraseCoder& coder, const Source& source, State start)
      : coder_(coder),
        bits_(letter_bits(source.listed_alphabet())),
        encoder_state_(start),
        decoder_state_(start) {}

  // Sends the phrases that start among the next `count` letters. `supply(buffer, bits)` fills the
  // buffer to at least that many bits.
  template <class Supply>
  PhraseTally send(std::uint64_t count, Supply supply,
                   const std::function<void(std::uint64_t)>& on_letters = {}) {
    PhraseTally total;
    const std::size_t chunk = std::max(kChunkBits / bits_, coder_.lookahead());
    while (count > 0) {
      const std::size_t wanted = std::min<std::uint64_t>(count, chunk);
      const std::size_t until = position_ + wanted * bits_;
      supply(letters_, until + coder_.lookahead() * bits_);
      code_.clear();
      decoded_.clear();
      const std::size_t end = coder_.encode(letters_, position_, until, encoder_state_, code_);
      const std::size_t sent = (end - position_) / bits_;
      total.add(coder_.decode(code_, sent, decoder_state_, decoded_));
      if (!letters_.matches(position_, decoded_, end - position_)) {
        throw RoundTripFailure("the decoder did not return the encoder's letters");
      }
      position_ = letters_.drop_before(end);
      const std::uint64_t done = std::min<std::uint64_t>(count, sent);
      count -= done;
      if (on_letters) on_letters(done);
    }
    return total;
  }

 private:
  const PhraseCoder& coder_;
  unsigned bits_;
  State encoder_state_;
  State decoder_state_;
  BitBuffer letters_;
  BitBuffer code_;
  BitBuffer decoded_;
  std::size_t position_ = 0;
};

}  // namespace

PhraseTally run_trial(const PhraseCoder& coder, const Source& source, const Sampler& sampler,
                      const TrialPlan& plan, RandomStream& random) {
  State state = plan.start;
  const auto supply = [&](BitBuffer& letters, std::size_t bits) {
    sampler.fill(letters, bits, state, random);
  };
  Link link(coder, source, plan.start);
  link.send(plan.warm_up, supply);
  return link.send(plan.letters, supply, plan.on_letters);
}

PhraseTally run_on_sample(const PhraseCoder& coder, const Source& source) {
  if (!source.sample) throw OutOfReach("the source has no letters of its own");
  const Sample& sample = *source.sample;
  const unsigned width = letter_bits(source.listed_alphabet());
  // The model was fitted round a circle, so the letters may go round again to end the last phrase.
  std::size_t next = 0;
  const auto supply = [&](BitBuffer& letters, std::size_t bits) {
    while (letters.size() < bits) {
      letters.append(sample.letters[next], width);
      if (++next == sample.letters.size()) next = 0;
    }
  };
  PhraseTally tally = Link(coder, source, sample.start).send(sample.letters.size(), supply);

  const double borrowed = tally.letters - static_cast<double>(sample.letters.size());
  const auto last = static_cast<double>(tally.last_length);
  tally.letters -= borrowed;
  tally.squared_lengths -= last * last - (last - borrowed) * (last - borrowed);
  State state = sample.start;
  for (std::size_t i = 0; i < static_cast<std::size_t>(borrowed); ++i) {
    const Source::Edge* edge = source.edge(state, sample.letters[i % sample.letters.size()]);
    tally.information += log2(source.probability(*edge)).to_double();
    state = edge->next;
  }
  return tally;
}

}  // namespace redlab
