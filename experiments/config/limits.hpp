// Limits on input, well above real use. docs/config.md states them.
#pragma once

#include <cstddef>

namespace redlab {

inline constexpr std::size_t kMaxConfigBytes = std::size_t{4} << 20;
inline constexpr std::size_t kMaxTableBytes = std::size_t{32} << 20;
inline constexpr std::size_t kMaxSampleBytes = std::size_t{256} << 20;
inline constexpr std::size_t kMaxNesting = 32;
inline constexpr std::size_t kMaxValues = 1'100'000;  // in a config, aliases expanded, or a table
inline constexpr std::size_t kMaxSweepPoints = 1'000'000;
inline constexpr std::size_t kMaxDefinitions = 200;
inline constexpr std::size_t kMaxSubjects = 1000;
inline constexpr long kMaxTrials = 1'000'000;
inline constexpr long kMaxTrialLetters = 1'000'000'000'000'000;

}  // namespace redlab
