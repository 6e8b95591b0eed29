#include "tests/support/run.hpp"

#include "experiments/runner/runner.hpp"

namespace redlab {

Results run_text(const std::string& yaml) {
  return run_config(read_config(parse_yaml(yaml, "test.yaml"), "."));
}

Row row(const Results& results, const std::string& subject, const std::string& quantity,
        std::size_t point) {
  for (const Row& found : results.rows(point)) {
    if (found.subject == subject && found.quantity == quantity) return found;
  }
  throw std::runtime_error("there is no row " + subject + " " + quantity);
}

std::string refusal(const std::string& yaml) {
  try {
    const Config config = read_config(parse_yaml(yaml, "test.yaml"), ".");
    Points(config).validate();
    return "";
  } catch (const InvalidInput& error) {
    return error.what();
  }
}

double number(const std::string& cell) {
  if (cell.empty()) throw std::runtime_error("the cell is empty");
  return std::strtod(cell.c_str(), nullptr);
}

}  // namespace redlab
