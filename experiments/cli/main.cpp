#include <fmt/core.h>

#include "experiments/output/tables.hpp"
#include "experiments/runner/runner.hpp"

int main(int count, char** words) {
  using namespace redlab;
  if (count != 5) return fmt::print(stderr, "usage: redlab run CONFIG --out DIR\n"), 2;
  try {
    const Config config = load_config(words[2]);
    const Results results = run_config(config);
    std::filesystem::create_directories(words[4]);
    write_tables(config, results, "", words[4]);
  } catch (const InvalidInput& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 2;
  }
}
