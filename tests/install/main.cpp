#include <iostream>
#include <redlab/redlab.hpp>

int main() {
  const auto rows = redlab::run_yaml(
      "sweep: {m: [4]}\n"
      "source: {type: memoryless, probabilities: [0.3, 0.7]}\n"
      "codes: [{type: tunstall, size: m}]\n");
  bool found = false;
  for (const redlab::ResultRow& row : rows) {
    // The inner nodes have probabilities 1, 0.7 and 0.49.
    found = found || (row.quantity == "phrase_length" && row.sweep.at("m") == "4" &&
                      std::stod(row.exact) == 2.19);
  }
  try {
    redlab::run_yaml("sorce: {}");
  } catch (const redlab::InputError& error) {
    std::cout << "refused as it should be: " << error.what() << '\n';
    return found ? 0 : 1;
  }
  return 1;
}
