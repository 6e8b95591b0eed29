// Sends a message through a real encoder, the channel and a real decoder, and counts. Every
// function throws RoundTripFailure if the channel is disobeyed or the letters do not come back.
#pragma once

#include "core/coders/costs/arithmetic_code.hpp"
#include "core/coders/costs/channel_stream.hpp"
#include "core/coders/costs/prefix_code.hpp"

namespace redlab::costs {

struct Spending {
  void add(double more_letters, double more_cost, double more_information) {
    letters += more_letters;
    cost += more_cost;
    information += more_information;
  }
  double letters = 0;
  double cost = 0;
  double information = 0;  // bits
};

struct Bill {
  Spending whole;   // with the ending
  Spending steady;  // while the letters after the start-up were read
};

using Progress = std::function<void(std::uint64_t letters)>;

// The letters that are left out of steady-state figures.
std::uint64_t start_up(std::uint64_t letters);

Bill run_prefix_code(const PrefixCode& code, const Meters& meters, LetterFeed feed,
                     std::uint64_t letters, const Progress& progress);

Bill run_two_stage(const ArithmeticCode& code, const Meters& meters, LetterFeed feed,
                   std::uint64_t letters, const Progress& progress);

// With exact intervals or in two stages, as the code says.
Timeline trace(const ArithmeticCode& code, std::span<const Letter> letters, State start);

MessageCoder message_coder(const PrefixCode& code);
MessageCoder message_coder(const ArithmeticCode& code);

}  // namespace redlab::costs
