// The command line.
#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <CLI/CLI.hpp>
#include <csignal>

#include "experiments/cli/commands.hpp"
#include "experiments/cli/mpi/launch.hpp"
#include "experiments/files/commands.hpp"

namespace redlab {
namespace {

constexpr int kFailed = 1;
constexpr int kBadInput = 2;
constexpr int kMaxThreads = 1024;

class CommandLine {
 public:
  explicit CommandLine(Transport* ranks) : ranks_(ranks) {
    app_.set_version_flag("--version", fmt::format("redlab {}", version()));
    app_.require_subcommand(0, 1);
    app_.footer(
        "Exit status: 0 done; 1 a claim, a round trip or the run failed; 2 bad input or usage.");

    CLI::App* run = with_config(command("run", "Run a config; write its table, plots and report",
                                        [this] { return run_command(options_, ranks_); }));
    run->add_option("-o,--out", options_.out,
                    "The folder to write (default: results/<name of the config>)");
    run->add_flag("--resume", options_.resume, "Complete an interrupted run in that folder");
    add_effort(run);

    CLI::App* reproduce =
        command("reproduce", "Check the built-in claims and give each a verdict", [this] {
          return reproduce_command(names_, options_.overrides.thorough,
                                   options_.out.empty() ? "results/reproduce" : options_.out);
        });
    reproduce->add_option("ID", names_, "Claims, or prefixes such as d17 (default: all)");
    reproduce->add_option("-o,--out", options_.out,
                          "The folder to write (default: results/reproduce)");
    add_effort(reproduce);

    CLI::App* list = command("list", "List the sources, channels, codes and claims", [this] {
      fmt::print("{}", format_ == "markdown" ? catalogue_markdown()
                       : format_ == "schema" ? config_schema()
                                             : catalogue_text(names_));
      return 0;
    });
    list->add_option("NAME", names_,
                     "Entries to explain in full, or sections such as codes or claims");
    list->add_option("--format", format_, "schema is a JSON Schema for configs")
        ->check(CLI::IsMember({"text", "markdown", "schema"}));

    with_config(command("show", "Print the dictionaries or codebooks of a config",
                        [this] { return show_command(config(), format_ == "dot"); }))
        ->add_option("--format", format_, "dot is a tree for Graphviz")
        ->check(CLI::IsMember({"table", "dot"}));

    command("plot", "Draw the plots and report again from stored results",
            [this] { return plot_command(options_.out); })
        ->add_option("DIR", options_.out, "A folder that `redlab run` wrote")
        ->required();

    add_file_command("encode", "Compress a file with the config's one code", encode_file);
    add_file_command("decode", "Restore a file, given the config that encoded it", decode_file);
  }

  int run(int count, char** words) {
    const bool serving = ranks_ != nullptr && ranks_->rank() > 0;
    try {
      app_.parse(count, words);
    } catch (const CLI::ParseError& error) {
      if (!serving && count > 1 && words[1][0] != '-' && app_.get_subcommands().empty())
        return no_such_command(words[1]);
      if (!serving) return app_.exit(error) == 0 ? 0 : kBadInput;
    }
    if (serving) {
      action_ = [this] {
        serve_jobs(*ranks_);
        return 0;
      };
    }
    if (!action_) {
      fmt::print(stderr, "{}", app_.help());
      return kBadInput;
    }
    const tbb::global_control most(tbb::global_control::max_allowed_parallelism, threads_);
    return tbb::task_arena(threads_).execute(action_);
  }

 private:
  int no_such_command(const std::string& word) {
    if (word == "help") {
      fmt::print("{}", app_.help());
      return 0;
    }
    if (std::error_code absent; std::filesystem::is_regular_file(word, absent))
      throw InvalidInput(fmt::format("a command is missing; try `redlab run {}`", word));
    std::vector<std::string> names;
    for (const CLI::App* known : app_.get_subcommands({})) names.push_back(known->get_name());
    throw InvalidInput(fmt::format("'{}' is not a command{}", word, suggestion(word, names)));
  }

  CLI::App* command(const std::string& name, const std::string& help,
                    const std::function<int()>& action) {
    return app_.add_subcommand(name, help)->callback([this, action] { action_ = action; });
  }

  CLI::App* with_config(CLI::App* command) {
    command->add_option("CONFIG", options_.config, "A YAML or JSON file")->required();
    command->add_option("--set", options_.overrides.settings, "Fix a sweep variable or definition")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
    return command;
  }

  void add_file_command(const std::string& name, const std::string& help,
                        decltype(&encode_file) convert) {
    CLI::App* file = with_config(command(name, help, [this, convert] {
      convert(config(), in_, options_.out);
      return 0;
    }));
    file->add_option("IN", in_, "The file to read")->required();
    file->add_option("OUT", options_.out, "The file to write")->required();
  }

  void add_effort(CLI::App* command) {
    command
        ->add_option("--threads", threads_, "Default: every core; the results do not depend on it")
        ->check(CLI::Range(1, kMaxThreads));
    command->add_flag("--thorough", options_.overrides.thorough,
                      "Use the larger sizes under the key `thorough`");
  }

  [[nodiscard]] Config config() const { return load_config(options_.config, options_.overrides); }

  Transport* ranks_;
  CLI::App app_{"Exact, asymptotic and measured redundancy of lossless source codes.", "redlab"};
  std::function<int()> action_;
  RunOptions options_;
  std::vector<std::string> names_;
  std::string format_;
  std::string in_;
  int threads_ = tbb::info::default_concurrency();
};

int status_of(const std::function<int()>& work) {
  try {
    const int status = work();
    if (std::fflush(stdout) != 0)
      throw std::system_error(errno, std::generic_category(), "cannot write the output");
    return status;
  } catch (const std::bad_alloc&) {
    std::fputs("out of memory; try a smaller size or fewer --threads\n", stderr);
    return kFailed;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return dynamic_cast<const InvalidInput*>(&error) != nullptr ? kBadInput : kFailed;
  }
}

}  // namespace
}  // namespace redlab

int main(int count, char** words) {
  using namespace redlab;
  std::signal(SIGXFSZ, SIG_IGN);  // so that a quota is reported like a full disk
  return status_of([&] {
    const std::unique_ptr<Transport> ranks = join_ranks();
    const int status = status_of([&] { return CommandLine(ranks.get()).run(count, words); });
    if (ranks && ranks->rank() == 0) dismiss_ranks(*ranks);
    return status;
  });
}
