// What lies around every coder for a channel: letters in, a check of what is sent, and files.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "core/channels/channel.hpp"
#include "core/coders/stream_coder.hpp"
#include "core/sources/sampler.hpp"

namespace redlab::costs {

// Drawn letters, or those of a fitted source. A copy gives the same letters again.
class LetterFeed {
 public:
  // `start_law` and `sampler` are not used for a fitted source.
  LetterFeed(const Source& source, const Sampler* sampler, std::span<const double> start_law,
             const RandomStream& random);

  [[nodiscard]] State start() const { return start_; }
  // Valid until the next call.
  std::span<const Letter> take(std::size_t count);

 private:
  const Source* source_;
  const Sampler* sampler_;
  RandomStream random_;
  State start_;
  State state_;
  BitBuffer packed_;
  std::size_t position_ = 0;
  std::vector<Letter> letters_;
};

// Adds up the cost of what is sent, knowing nothing of the code.
class CostMeter {
 public:
  explicit CostMeter(const Channel& channel);

  // Throws RoundTripFailure at a letter that the channel forbids.
  double send(std::span<const Letter> code, State& state) const;

 private:
  struct Step {
    double cost = -1;  // negative if forbidden
    State next = 0;
  };
  std::size_t alphabet_;
  std::vector<Step> steps_;
};

// Adds up the self-information of source letters, in bits.
class InformationMeter {
 public:
  explicit InformationMeter(const Source& source);

  // The letters are ones that the source can emit.
  double read(std::span<const Letter> letters, State& state) const;

 private:
  const Source& source_;
  std::vector<double> bits_;  // of each of the source's probabilities
};

struct Meters {
  CostMeter cost;
  InformationMeter information;
};

// Codes a whole message, given the state of the source before it.
struct MessageCoder {
  std::function<std::vector<Letter>(std::span<const Letter> letters, State start)> encode;
  std::function<std::vector<Letter>(std::span<const Letter> code, State start, std::size_t letters)>
      decode;
  bool any_letter = false;  // also those that the source cannot emit
};

// The stream is the source's first state, then the channel letters in fields of equal width.
std::unique_ptr<StreamCoder> file_coder(const Source& source, const Channel& channel,
                                        MessageCoder coder);

}  // namespace redlab::costs
