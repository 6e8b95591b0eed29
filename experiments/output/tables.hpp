// results.csv and results.json.
#pragma once

#include <filesystem>

#include "experiments/config/config.hpp"
#include "experiments/runner/results.hpp"

namespace redlab {

inline constexpr int kResultsFormat = 1;

// Both files are on the disk before either replaces an earlier one. `identity` is the run's
// fingerprint, by which --resume knows it.
void write_tables(const Config& config, const Results& results, const std::string& identity,
                  const std::filesystem::path& folder);

struct StoredRun {
  Config config;
  Results results;
  std::string identity;
};

// From results.json. Throws InvalidInput if it is not one, or is from a later format.
StoredRun read_tables(const std::filesystem::path& folder);

// A node as JSON text; every scalar is a string.
std::string json_text(const Node& node);

}  // namespace redlab
