// `redlab run` and `redlab plot`.
#include <fmt/core.h>
#include <unistd.h>

#include <csignal>

#include "experiments/cli/commands.hpp"
#include "experiments/cli/progress.hpp"
#include "experiments/output/journal.hpp"
#include "experiments/output/report.hpp"
#include "experiments/output/tables.hpp"
#include "experiments/output/terminal.hpp"
#include "experiments/runner/cluster.hpp"

namespace redlab {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kResumeHint =
    "\nFinished points are kept; complete the run with --resume.\n";

// The journal is written as points finish, so there is nothing to save here.
extern "C" void on_interrupt(int signal) {
  [[maybe_unused]] const auto written =
      write(STDERR_FILENO, kResumeHint.data(), kResumeHint.size());
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void compute(Points& points, Results& results, Journal& journal, Transport* ranks) {
  Runner runner(points);
  const std::vector<Job> jobs = runner.jobs(results);
  double total = 0;
  for (const Job& job : jobs) total += static_cast<double>(job.size());
  if (const auto done = results.points() - static_cast<std::size_t>(total); done > 0) {
    fmt::print(stderr, "Resuming: {} of {} points are done.\n", done, results.points());
  }
  std::atomic<double> finished = 0;
  const ProgressBar bar(
      [&] { return std::max(runner.progress(), finished.load()) / std::max(total, 1.0); });
  const OnPoint keep = [&](std::size_t point, const std::vector<Row>& rows) {
    journal.add(point, rows);
    results.set(point, rows);
    finished += 1;
  };
  ranks != nullptr ? deal_jobs(*ranks, runner, points.config(), jobs, keep)
                   : runner.run(jobs, keep);
}

void refuse_to_replace(const fs::path& input, const fs::path& folder) {
  for (const char* name : {"results.csv", "results.json", "report.html"}) {
    if (std::error_code absent; fs::equivalent(input, folder / name, absent)) {
      throw InvalidInput(fmt::format(
          "the run would write over its own input {}; choose another --out", input.string()));
    }
  }
}

int conclude(const Config& config, const Results& results, const fs::path& folder) {
  const Findings findings = present(config, results, folder);
  fmt::print("{}", summary(config, results));
  if (!findings.judgements.empty()) {
    fmt::print("\n{}\nVerdict: {}. A finite computation is evidence, not proof.\n",
               verdict_lines(findings.judgements), overall_text(findings.judgements));
  }
  fmt::print("Table: {}\nReport: {}\n", (folder / "results.csv").string(),
             (folder / "report.html").string());
  for (const std::string& problem : findings.problems) fmt::print(stderr, "warning: {}\n", problem);
  return all_as_expected(findings.judgements) ? 0 : 1;
}

}  // namespace

int run_command(const RunOptions& options, Transport* ranks) {
  Overrides overrides = options.overrides;
  overrides.early_check = [](const Config& ends) {
    validate_presentation(ends);
    Points(ends).validate_ends();
  };
  const Config config = load_config(options.config, overrides);
  validate_presentation(config);
  Points points(config);
  points.validate();
  for (const std::string& warning : points.warnings()) fmt::print(stderr, "{}\n", warning);
  const std::string identity = run_identity(points);

  const fs::path folder = options.out.empty() ? "results" / options.config.stem() : options.out;
  refuse_to_replace(options.config, folder);
  for (const fs::path& input : points.files()) refuse_to_replace(input, folder);
  const FolderLock lock(folder);
  if (options.resume && !fs::exists(Journal::path_in(folder)) &&
      fs::exists(folder / "results.json")) {
    const StoredRun stored = read_tables(folder);
    if (stored.identity != identity) {
      throw InvalidInput(
          fmt::format("the config, a --set or a file that it reads has changed since the finished "
                      "run in {}; run without --resume to replace that",
                      folder.string()));
    }
    fmt::print(stderr, "This run was already complete.\n");
    write_tables(config, stored.results, identity, folder);
    return conclude(config, stored.results, folder);
  }
  if (const auto aside = options.resume ? std::nullopt : set_journal_aside(folder)) {
    fmt::print(stderr,
               "Starting afresh. An unfinished run's journal is kept as {}; to --resume that run, "
               "name it journal.jsonl again.\n",
               aside->string());
  }
  Results results(config.sweep.points);
  Journal journal(folder, identity, results);
  for (const int signal : {SIGINT, SIGTERM}) {
    if (std::signal(signal, on_interrupt) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  try {
    compute(points, results, journal, ranks);
    write_tables(config, results, identity, folder);
  } catch (const std::system_error& error) {
    throw std::runtime_error(error.what() +
                             std::string(kResumeHint.substr(0, kResumeHint.size() - 1)));
  }
  journal.remove();
  return conclude(config, results, folder);
}

int plot_command(const fs::path& given) {
  const fs::path folder = fs::is_regular_file(given) && given.stem() == "results"
                              ? (given.has_parent_path() ? given.parent_path() : ".")
                              : given;
  if (std::error_code absent; fs::exists(Journal::path_in(folder), absent)) {
    fmt::print(stderr, "The last run in this folder is unfinished; complete it with --resume.\n");
  }
  const StoredRun stored = read_tables(folder);
  const FolderLock lock(folder);
  const Findings findings = present(stored.config, stored.results, folder);
  for (const std::string& problem : findings.problems) fmt::print(stderr, "warning: {}\n", problem);
  fmt::print("Report: {}\n", (folder / "report.html").string());
  return std::ranges::count(findings.figures, "", &DrawnFigure::svg) == 0 ? 0 : 1;
}

}  // namespace redlab
