// A progress bar on standard error, if that is a terminal, until the end of the scope.
#pragma once

#include <functional>
#include <string>
#include <thread>

namespace redlab {

class ProgressBar {
 public:
  // `fraction` is called from another thread.
  explicit ProgressBar(std::function<double()> fraction);

 private:
  std::jthread thread_;
};

// "[#####     ]  50%  about 2 min left"
std::string progress_line(double fraction, double seconds);

}  // namespace redlab
