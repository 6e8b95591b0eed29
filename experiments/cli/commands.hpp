// The program's commands. Each returns its exit status, or throws: InvalidInput means status 2.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "experiments/config/config.hpp"

namespace redlab {

class Transport;

struct RunOptions {
  std::filesystem::path config;
  std::filesystem::path out;  // empty for results/<the config's name>
  Overrides overrides;
  bool resume = false;
};

// `ranks` is null for a lone process.
int run_command(const RunOptions& options, Transport* ranks);
int plot_command(const std::filesystem::path& folder);
int reproduce_command(const std::vector<std::string>& ids, bool thorough,
                      const std::filesystem::path& out);
int show_command(const Config& config, bool graphviz);

// The catalogue as text; with names, those entries in full.
std::string catalogue_text(const std::vector<std::string>& names);
// docs/reference.md
std::string catalogue_markdown();
// A JSON Schema for configs.
std::string config_schema();

// As it stands in configs/theorems.
Config built_in_config(const BuiltInClaim& claim, bool thorough = false);

}  // namespace redlab
