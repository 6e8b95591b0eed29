#include <benchmark/benchmark.h>

#include "core/sources/sampler.hpp"

namespace redlab {
namespace {

void sampler_binary(benchmark::State& timer) {
  const Source source = Source::memoryless({Rational(3, 10), Rational(7, 10)});
  const Sampler sampler(source);
  RandomStream random({});
  BitBuffer letters;
  State state = 0;
  constexpr long kLetters = 1 << 17;
  while (timer.KeepRunning()) {
    letters.clear();
    sampler.fill(letters, kLetters, state, random);
  }
  timer.SetItemsProcessed(timer.iterations() * kLetters);
}
BENCHMARK(sampler_binary);

}  // namespace
}  // namespace redlab
