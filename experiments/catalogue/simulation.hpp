// Independent trials, with the same results however they are shared out.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "analysis/markov/source_analysis.hpp"
#include "analysis/statistics/estimate.hpp"
#include "core/sources/random_stream.hpp"

namespace redlab {

// What a trial counted. Plain numbers, so that it can travel between processes.
using Totals = std::vector<double>;

class Simulation {
 public:
  using Trial = std::function<Totals(RandomStream&)>;
  // Gives the totals at each of several rising lengths.
  using NestedTrial =
      std::function<std::vector<Totals>(RandomStream&, std::span<const std::uint64_t>)>;

  virtual ~Simulation() = default;

  // Per trial. A fitted source has one trial, on its own letters.
  [[nodiscard]] virtual std::uint64_t letters() const = 0;
  [[nodiscard]] virtual double confidence() const = 0;
  // For work outside the trials, such as a pilot run.
  [[nodiscard]] virtual RandomStream side_stream() const = 0;

  // Runs the trials on several threads, and returns them in order. One call to this or to
  // run_nested serves a whole measurement.
  [[nodiscard]] virtual std::vector<Totals> run(const Trial& trial) const = 0;
  // The same, but one pass serves all the sweep points that differ only in letters().
  [[nodiscard]] virtual std::vector<Totals> run_nested(const NestedTrial& trial) const = 0;
  // A long trial may report the letters it has done since last time, for the progress bar.
  virtual void advance(std::uint64_t letters) const = 0;

  // A smooth function of the totals summed over trials, such as t[0] / t[1], with its interval.
  // Shorter totals count as padded with zeros.
  [[nodiscard]] Estimate estimate(const std::vector<Totals>& trials,
                                  const std::function<double(const Totals&)>& statistic) const;
};

}  // namespace redlab
