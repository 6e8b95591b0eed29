// Deals a run's points and trials to several processes as they free up.
#pragma once

#include <optional>

#include "experiments/runner/runner.hpp"

namespace redlab {

// Messages between ranks. One thread at a time uses it.
class Transport {
 public:
  struct Message {
    int from = 0;
    std::string bytes;
  };
  virtual ~Transport() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  virtual void send(int to, const std::string& bytes) = 0;
  // Does not wait.
  virtual std::optional<Message> receive() = 0;
  // Ends every rank at once.
  virtual void abort(int status) = 0;
};

// For rank 0, which works as well. Calls `on_point` on this thread. If any rank fails, this says
// why and aborts them all.
void deal_jobs(Transport& transport, Runner& runner, const Config& config,
               const std::vector<Job>& jobs, const OnPoint& on_point);
// For rank 0, once, whether or not it dealt any jobs.
void dismiss_ranks(Transport& transport);

// For every other rank. Returns when dismissed.
void serve_jobs(Transport& transport);

}  // namespace redlab
