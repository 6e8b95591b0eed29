#include "experiments/output/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "experiments/figures/figures.hpp"
#include "experiments/output/agreement.hpp"
#include "experiments/output/files.hpp"
#include "experiments/output/yaml_text.hpp"
#include "plots/gnuplot.hpp"

namespace redlab {
namespace {

namespace fs = std::filesystem;
using Look = TableCell::Look;

constexpr std::size_t kReportRows = 400;
constexpr std::size_t kMaxSvgBytes = std::size_t{64} << 20;
constexpr std::array kFigureFiles{"svg", "png", "pdf", "gp", "dat"};

std::string figure_name(std::size_t number) { return fmt::format("figure-{}", number); }

// gnuplot writes in a folder of its own, so that a figure in plots/ is always whole.
void draw(const Figure& figure, const fs::path& plots, Findings& findings) {
  const std::string name = figure_name(findings.figures.size() + 1);
  auto files = gnuplot_files(figure, name);
  if (!files) {
    findings.problems.push_back(fmt::format("the plot of {} has no points to draw{}",
                                            figure.y_label,
                                            figure.log_x || figure.log_y ? " on a log scale" : ""));
    return;
  }
  const auto report = [&](const std::string& problem) {
    if (std::ranges::count(findings.problems, problem) == 0) findings.problems.push_back(problem);
  };
  if (const std::string missing = replace_characters_without_font(files->script);
      !missing.empty()) {
    report(
        fmt::format("no installed font has {}, so the figures show '?'; install one (Debian: "
                    "fonts-noto) and run `redlab plot` on the folder",
                    missing));
  }
  const fs::path scratch = plots / ".drawing";
  fs::remove_all(scratch);
  fs::create_directories(scratch);
  write_file(scratch / (name + ".gp"), files->script);
  write_file(scratch / (name + ".dat"), files->data);
  const std::string problem = run_gnuplot(scratch / (name + ".gp"));
  DrawnFigure drawn{name, "", figure.title + ": " + figure.y_label, figure.remark};
  if (files->left_out > 0) {
    drawn.remark += fmt::format(
        " {} points are left out: a log scale shows only those above 0, and no "
        "scale those past 10^4932.",
        files->left_out);
  }
  if (problem.empty())
    drawn.svg = read_file(scratch / (name + ".svg"), kMaxSvgBytes);
  else
    report(problem);
  for (const std::string ending : kFigureFiles) {
    const std::string file = name + "." + ending;
    if (problem.empty() || ending == "gp" || ending == "dat")
      fs::rename(scratch / file, plots / file);
    else
      fs::remove(plots / file);
  }
  fs::remove_all(scratch);
  findings.figures.push_back(std::move(drawn));
}

void draw_all(const Config& config, const Results& results, const fs::path& plots,
              Findings& findings) {
  for (const PlotPlan& plan : plots_to_draw(config, results)) {
    for (const Figure& figure : make_figures(config, results, plan)) draw(figure, plots, findings);
  }
  // An earlier run's further figures would pass for this one's.
  for (std::size_t number = findings.figures.size() + 1;
       fs::exists(plots / (figure_name(number) + ".gp")); ++number) {
    for (const char* ending : kFigureFiles)
      fs::remove(plots / (figure_name(number) + "." + ending));
  }
}

void add_verdicts(Page& page, const std::vector<Judgement>& judgements) {
  TableRows rows;
  for (const Judgement& one : judgements) {
    const Check& check = one.check;
    const std::string surprise =
        one.as_expected() ? "" : "expected " + verdict_name(check.expected);
    const std::string control = one.control
                                    ? fmt::format("With the deliberately wrong {}: {}.",
                                                  check.control->text, verdict_name(*one.control))
                                    : "";
    rows.push_back({{verdict_name(one.verdict), look_of(one.verdict), surprise},
                    {check.name + (check.form.empty() ? "" : " (" + check.form + " form)"),
                     Look::text, check.formula},
                    {one.figures, Look::text, control}});
  }
  page.table({"verdict", "check", "deciding figures"}, rows);
}

void add_table(Page& page, const Config& config, const Results& results, std::size_t most_rows) {
  const std::size_t per_point = std::max<std::size_t>(results.rows(results.points() - 1).size(), 1);
  const auto points = spread(results.points(), std::max<std::size_t>(most_rows / per_point, 1));
  std::vector<std::string> columns;
  for (const Variable& variable : config.sweep.variables) columns.push_back(variable.name);
  columns.insert(columns.end(),
                 {"subject", "quantity", "exact", "asymptotic", "measured", "bounds", "note"});
  TableRows rows;
  bool cut = points.size() < results.points();
  for (const std::size_t point : points) {
    for (const Row& row : results.rows(point)) {
      cut = cut || rows.size() == 2 * most_rows;
      if (rows.size() == 2 * most_rows) break;
      auto& cells = rows.emplace_back();
      for (const Variable& v : config.sweep.variables)
        cells.push_back({v.labels[v.index(point)], Look::number});
      cells.insert(cells.end(), {{row.subject},
                                 {row.quantity, Look::text, row.unit},
                                 row.exact.size() > 30 ? TableCell{.small = row.exact}
                                                       : TableCell{row.exact, Look::number},
                                 {short_number(row.asymptotic), Look::number},
                                 {measured_text(row), Look::number},
                                 {bounds_text(row), Look::number},
                                 {"", Look::text, row.note}});
    }
  }
  if (cut)
    page.remark(
        fmt::format("This shows {} rows, from {} of the {} sweep points; results.csv has them all.",
                    rows.size(), points.size(), results.points()));
  page.table(columns, rows);
}

}  // namespace

TableCell::Look look_of(Verdict verdict) {
  return std::array{Look::good, Look::doubtful, Look::bad}[static_cast<std::size_t>(verdict)];
}

void validate_presentation(const Config& config) {
  // A misspelt definition is refused even if nothing uses it.
  std::vector<const SubjectPlan*> subjects;
  for (const SubjectPlan& plan : config.subjects) subjects.push_back(&plan);
  const Scope scope;
  for (const auto& [name, node] : config.definitions)
    check_formula(config, Value(*node, scope, name), false, true, subjects);
  read_claim(config);
  read_plots(config);
}

Page report_section(const Config& config, const Results& results, const Findings& findings,
                    const std::string& folder, std::size_t most_rows) {
  Page page;
  page.remark(findings.claim.citation);
  page.paragraph(findings.claim.statement);
  if (!findings.judgements.empty()) add_verdicts(page, findings.judgements);
  for (const std::string& problem : findings.problems) page.paragraph("Note: " + problem + ".");
  for (const DrawnFigure& figure : findings.figures) {
    if (figure.svg.empty()) continue;
    page.figure(figure.svg, figure.description);
    page.remark(figure.remark);
    std::vector<TableCell> files;
    for (const char* ending : kFigureFiles) {
      files.push_back(
          {.text = ending, .link = fmt::format("{}plots/{}.{}", folder, figure.name, ending)});
    }
    page.links(files);
  }
  Page table;
  for (const std::string& sentence : agreement(results)) table.paragraph(sentence);
  add_table(table, config, results, most_rows);
  table.links({{.text = "results.csv", .link = folder + "results.csv"},
               {.text = "results.json", .link = folder + "results.json"}});
  folder.empty() ? page.append(table) : page.folded("Table", table);
  Page text;
  text.code(yaml_text(*config.root));
  page.folded("Config", text);
  return page;
}

Findings present(const Config& config, const Results& results, const fs::path& folder) {
  Findings findings{read_claim(config)};
  findings.judgements = judge(config, results, findings.claim);
  draw_all(config, results, folder / "plots", findings);
  const std::string title = config.title.empty() ? "redlab results" : config.title;
  Page page;
  page.heading(1, title);
  if (!findings.judgements.empty())
    page.paragraph("Verdict: " + overall_text(findings.judgements) + ". " + kEvidenceNotProof);
  page.append(report_section(config, results, findings, "", kReportRows));
  page.remark(
      fmt::format("redlab {}. Every printed digit of an exact value is guaranteed. The exact, "
                  "asymptotic and measured values are computed independently.",
                  version()));
  write_file(folder / "report.html", page.html(title));
  return findings;
}

}  // namespace redlab
