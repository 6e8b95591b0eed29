// Counter-based random words: Threefry-4x64-20 (Salmon, Moraes, Dror and Shaw 2011).
// A stream depends on its key alone, not on threads or on the instruction set.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace redlab {

struct StreamKey {
  std::uint64_t seed = 0;
  std::uint64_t point = 0;
  std::uint64_t trial = 0;
  std::uint64_t purpose = 0;
};

enum class InstructionSet : std::uint8_t { portable, avx2, avx512 };

// Those this processor has, the fastest last.
const std::vector<InstructionSet>& available_instruction_sets();

class RandomStream {
 public:
  static constexpr std::size_t kBatch = 256;

  explicit RandomStream(StreamKey key, InstructionSet set = available_instruction_sets().back())
      : key_(key), set_(set) {}

  // The next words: at least one and at most `most`.
  std::span<const std::uint64_t> take(std::size_t most);

  // Uniform on [0, 1).
  double uniform() { return static_cast<double>(take(1)[0] >> 11) * 0x1p-53; }

  // An index with probability in proportion to its weight.
  std::size_t choose(std::span<const double> weights);

 private:
  StreamKey key_;
  InstructionSet set_;
  std::uint64_t counter_ = 0;
  std::size_t used_ = kBatch;
  alignas(64) std::array<std::uint64_t, kBatch> words_{};
};

}  // namespace redlab
