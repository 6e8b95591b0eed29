#include "analysis/costs/interval_table.hpp"

#include <fmt/core.h>

#include "core/errors.hpp"

namespace redlab::costs {

std::vector<StringInterval> list_intervals(const Splits& splits, State start, std::size_t length,
                                           const Vector& stretch) {
  std::vector<StringInterval> strings{{{}, start, 0, 1}};
  for (std::size_t depth = 0; depth < length; ++depth) {
    std::vector<StringInterval> longer;
    for (const StringInterval& s : strings) {
      Ball before;
      for (const Part& part : splits[s.state]) {
        longer.push_back({s.letters, part.next, s.low + before * s.width * stretch[s.state],
                          s.width * part.share.ball()});
        longer.back().letters.push_back(part.letter);
        before += part.share.ball();
      }
      if (longer.size() > kMaxListedIntervals) {
        throw OutOfReach(fmt::format("past the limit of {} strings", kMaxListedIntervals));
      }
    }
    strings = std::move(longer);
  }
  return strings;
}

Ball mismatch(const std::vector<StringInterval>& intervals) {
  Ball largest;
  Ball end;
  for (const StringInterval& s : intervals) {
    largest = max(largest, abs(s.low - end));
    end = s.low + s.width;
  }
  return max(largest, abs(1 - end));
}

}  // namespace redlab::costs
