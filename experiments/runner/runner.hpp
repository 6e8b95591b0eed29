// Works through a config's points on this process's threads.
#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <span>

#include "experiments/runner/points.hpp"
#include "experiments/runner/results.hpp"

namespace redlab {

// The points that differ only in how many letters are simulated. They share their random streams.
using Job = std::vector<std::size_t>;

// Trials done elsewhere: by point and subject, then by trial, then by length.
using TrialStore =
    std::map<std::pair<std::size_t, std::size_t>, std::map<std::uint64_t, std::vector<Totals>>>;

using OnPoint = std::function<void(std::size_t point, const std::vector<Row>& rows)>;

class Runner {
 public:
  explicit Runner(Points& points);

  // Those with a point that `done` lacks.
  [[nodiscard]] std::vector<Job> jobs(const Results& done) const;

  // `on_point` is called by one thread at a time.
  void run(std::span<const Job> jobs, const OnPoint& on_point, const TrialStore& known = {});
  // Only the trials numbered share, share + shares, ... of one job.
  TrialStore run_trials(const Job& job, std::uint64_t share, std::uint64_t shares);

  // Points done by this runner, with parts of those under way.
  [[nodiscard]] double progress() const { return progress_; }

 private:
  class Trials;
  [[nodiscard]] std::uint64_t stream_point(std::size_t point) const;
  void run_job(const Job& job, const OnPoint& on_point, const TrialStore& known);

  Points& points_;
  const Config& config_;
  std::set<const Variable*> length_only_;
  std::atomic<double> progress_ = 0;
};

// Validates the config and runs all of it.
Results run_config(const Config& config);

}  // namespace redlab
