// What can be calculated about a source alone (Savari 1996, 1.1 to 1.4 and 2.21). In nats.
#pragma once

#include <map>
#include <mutex>
#include <optional>

#include "analysis/markov/chain.hpp"
#include "analysis/markov/lattice.hpp"
#include "core/sources/source.hpp"

namespace redlab {

struct SourceFacts {
  Vector probability;  // of each of Source::probabilities()
  Vector information;  // -ln of each
  Chain chain;         // F
  std::vector<double> rough_information{};

  Vector stationary{};       // pi
  Vector state_entropy{};    // H(s)
  Vector relative_reward{};  // W, with W[0] = 0
  Ball entropy{};            // H
  Ball second_moment{};      // h2: the mean square of a letter's self-information
  Ball varentropy{};         // lim Var(self-information of n letters) / n
};

// A source with its facts, each worked out once and shared between threads.
class AnalysedSource {
 public:
  explicit AnalysedSource(Source source)
      : source_(std::move(source)), classes_(closed_classes(source_.graph())) {}

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const std::vector<std::vector<State>>& classes() const { return classes_; }
  // This and the rest throw OutOfReach if there are several recurrent classes.
  [[nodiscard]] const std::vector<State>& recurrent() const;
  [[nodiscard]] bool has_entropy() const;

  // At the working precision.
  const SourceFacts& facts() const;
  const std::optional<Lattice>& lattice() const;
  // The stationary law in doubles, to start simulations from.
  [[nodiscard]] std::vector<double> rough_stationary() const;
  // The bits that can be lost in 1 - p or to a rare transition.
  [[nodiscard]] long cancellation_bits() const;

 private:
  Source source_;
  std::vector<std::vector<State>> classes_;
  mutable std::mutex mutex_;
  mutable std::map<long, SourceFacts> facts_;
  mutable std::once_flag lattice_found_;
  mutable std::optional<Lattice> lattice_;
};

// The letter probabilities and the chain of states alone; these need no recurrent class.
SourceFacts letter_facts(const Source& source);

}  // namespace redlab
