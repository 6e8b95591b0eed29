// Whole runs of the program: journal, tables, plots and report included.
#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include "tests/support/program.hpp"

namespace redlab {
namespace {

void run_program(benchmark::State& state, const std::vector<std::string>& arguments) {
  while (state.KeepRunning()) {
    const Outcome outcome = run_redlab(arguments);
    if (outcome.status != 0) state.SkipWithError(outcome.err.c_str());
  }
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  state.counters["peak_MB_so_far"] = static_cast<double>(usage.ru_maxrss) / 1024;
}

// Target: 10^5 points in 60 s and 500 MB, and ten times the points in about ten times as long.
void cheap_sweep(benchmark::State& state) {
  const Folder folder;
  const std::string yaml = "sweep: {p: {from: 0.005, to: 0.5, points: 100}, m: {from: 2, to: " +
                           std::to_string(state.range(0) / 100 + 1) +
                           "}}\nsource: {type: memoryless, probabilities: [p, 1 - p]}\ncodes: "
                           "[{type: tunstall, size: m}]\n";
  run_program(state, {"run", folder.write("sweep.yaml", yaml)});
}
BENCHMARK(cheap_sweep)
    ->Arg(10'000)
    ->Arg(100'000)
    ->Iterations(1)
    ->UseRealTime()
    ->Unit(benchmark::kSecond);

// Target: 2 minutes on two cores.
void reproduce_all(benchmark::State& state) { run_program(state, {"reproduce"}); }
BENCHMARK(reproduce_all)->Iterations(1)->UseRealTime()->Unit(benchmark::kSecond);

}  // namespace
}  // namespace redlab
