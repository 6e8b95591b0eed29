// redlab as a library: run a config and get its table. This header is the whole installed API.
#pragma once

#include <filesystem>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)

namespace redlab {

// A row of results.csv. Numbers are decimal text, so that no digit is lost; an empty cell is "".
struct ResultRow {
  std::string subject;
  std::string quantity;
  std::map<std::string, std::string> sweep;  // the value of each variable
  std::string exact;
  std::string asymptotic;
  std::string lower_bound;
  std::string upper_bound;
  std::string measured;
  std::string ci_low;
  std::string ci_high;
  std::string unit;
  std::string note;
};

// A config is wrong, or past a limit. The message starts with file:line:column where there is one.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// These write no files, and leave `plots` and `checks` aside. A failed round trip throws
// std::runtime_error.
std::vector<ResultRow> run_file(const std::filesystem::path& config);
// Paths in the text are relative to `folder`.
std::vector<ResultRow> run_yaml(const std::string& text, const std::filesystem::path& folder = ".");

}  // namespace redlab

#pragma GCC visibility pop
