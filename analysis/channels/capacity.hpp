// The capacity C of a channel and its Perron vector v (Savari 1992, 5.21 to 5.23):
//   v[s] = sum over the letters j of exp(-C c[s][j]) v[S[s][j]].
// In nats per unit cost, with v[0] = 1.
#pragma once

#include <memory>
#include <vector>

#include "core/channels/channel.hpp"

namespace redlab {

// Cheap to make and to copy: the numbers are worked out when first asked for, to any precision.
class ChannelCapacity {
 public:
  explicit ChannelCapacity(const Channel& channel);

  [[nodiscard]] const Real& nats() const { return nats_; }
  [[nodiscard]] const Real& eigenvector(State state) const { return eigenvector_[state]; }
  // The largest ratio of two entries of the eigenvector (v*, 5.33), at the working precision.
  [[nodiscard]] Ball spread() const;
  // For each state and edge, exp(-C cost) v[next] / v[state]: the law of the letters that attains
  // the capacity, and the part of an interval that the letter gets (5.24).
  [[nodiscard]] std::vector<std::vector<Real>> shares() const;

 private:
  class Solver;
  std::shared_ptr<Solver> solver_;
  Real nats_;
  std::vector<Real> eigenvector_;
};

}  // namespace redlab
