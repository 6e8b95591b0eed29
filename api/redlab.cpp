#include "redlab/redlab.hpp"

#include "experiments/runner/runner.hpp"

namespace redlab {
namespace {

std::vector<ResultRow> table_of(const std::function<Config()>& read) {
  try {
    const Config config = read();
    const Results results = run_config(config);
    std::vector<ResultRow> table;
    for (std::size_t point = 0; point < results.points(); ++point) {
      std::map<std::string, std::string> sweep;
      for (const Variable& v : config.sweep.variables) sweep[v.name] = v.texts[v.index(point)];
      for (const Row& row : results.rows(point)) {
        table.push_back({row.subject, row.quantity, sweep, row.exact, row.asymptotic,
                         row.lower_bound, row.upper_bound, row.measured, row.ci_low, row.ci_high,
                         row.unit, row.note});
      }
    }
    return table;
  } catch (const InvalidInput& error) {
    throw InputError(error.what());
  }
}

}  // namespace

std::vector<ResultRow> run_file(const std::filesystem::path& config) {
  return table_of([&] { return load_config(config); });
}

std::vector<ResultRow> run_yaml(const std::string& text, const std::filesystem::path& folder) {
  return table_of([&] { return read_config(parse_yaml(text, "config"), folder); });
}

}  // namespace redlab
