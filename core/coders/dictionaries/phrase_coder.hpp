// What a trial needs of any variable-to-fixed coder.
#pragma once

#include <cstddef>
#include <vector>

#include "core/bit_buffer.hpp"
#include "core/numbers/integer.hpp"
#include "core/sources/graph.hpp"

namespace redlab {

// Totals over decoded phrases.
struct PhraseTally {
  double phrases = 0;
  double letters = 0;
  double squared_lengths = 0;
  double information = 0;            // bits
  std::vector<double> end_states{};  // phrases ending in each state
  std::size_t last_length = 0;

  void add(const PhraseTally& other, double times = 1) {
    phrases += times * other.phrases;
    letters += times * other.letters;
    squared_lengths += times * other.squared_lengths;
    information += times * other.information;
    end_states.resize(other.end_states.size());
    for (std::size_t s = 0; s < end_states.size(); ++s)
      end_states[s] += times * other.end_states[s];
    last_length = other.last_length;
  }
};

class PhraseCoder {
 public:
  virtual ~PhraseCoder() = default;

  // Of the largest dictionary.
  [[nodiscard]] virtual Integer entries() const = 0;
  // The most letters the encoder looks at for one phrase.
  [[nodiscard]] virtual std::size_t lookahead() const = 0;

  // Encodes the phrases that start at bit `from` and before bit `until`, and returns the bit after
  // the last. `letters` reaches lookahead() letters past `until`.
  virtual std::size_t encode(const BitBuffer& letters, std::size_t from, std::size_t until,
                             State& state, BitBuffer& code) const = 0;

  // Appends the letters of all codewords. Throws RoundTripFailure on a codeword that is not one,
  // or on more than `most_letters` letters.
  virtual PhraseTally decode(const BitBuffer& code, std::size_t most_letters, State& state,
                             BitBuffer& letters) const = 0;

  // Which states can follow which at parsing points.
  [[nodiscard]] virtual Graph parse_graph() const { return {{0}}; }
};

}  // namespace redlab
