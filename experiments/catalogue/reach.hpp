// Sizes that make sense but are past a method's reach. They leave empty cells, and the run goes on.
#pragma once

#include <fmt/core.h>

#include "experiments/config/value.hpp"

namespace redlab {

// For an entry's `make`.
[[noreturn]] inline void past_reach(const Value& size, const std::string& limit) {
  throw OutOfReach(fmt::format("{} is past the limit of {}", size.name(), limit));
}

inline long integer_in_reach(const Value& size, long least, long most) {
  const Integer whole = size.integer(Integer(least));
  if (whole > most) past_reach(size, std::to_string(most));
  return whole.get_si();
}

}  // namespace redlab
