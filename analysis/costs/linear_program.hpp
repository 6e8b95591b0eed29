// A minimisation for GLPK. Its answers are doubles: guesses that the caller must verify.
#pragma once

#include <cmath>
#include <memory>
#include <utility>
#include <vector>

struct glp_prob;

namespace redlab::costs {

// In this thread's processor time, so that other work does not change what a search finds.
struct Deadline {
  double seconds = 0;
};
Deadline after_seconds(double seconds);
bool has_passed(Deadline deadline);

// It must stay on the thread that made it. A bound may be infinite.
class LinearProgram {
 public:
  using Terms = std::vector<std::pair<int, double>>;  // each column at most once

  LinearProgram();

  int add_column(double least, double most, double price, bool integer = false);
  int add_row(const Terms& terms, double least, double most);

  // Without the integer constraints, from the last basis. Returns whether it found the optimum.
  bool solve(Deadline deadline);
  [[nodiscard]] double objective() const;
  [[nodiscard]] double value(int column) const;
  // The change in the objective for each unit that the row's bound rises.
  [[nodiscard]] double dual(int row) const;

  // Returns whether it found any solution in time.
  bool solve_in_integers(Deadline deadline);
  [[nodiscard]] bool is_set(int column) const;

 private:
  std::unique_ptr<glp_prob, void (*)(glp_prob*)> problem_;
};

}  // namespace redlab::costs
