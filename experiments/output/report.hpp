// The figures and report.html of a run.
#pragma once

#include "experiments/claims/judge.hpp"
#include "plots/page.hpp"

namespace redlab {

struct DrawnFigure {
  std::string name;  // its files are plots/<name>.*
  std::string svg;   // empty if gnuplot did not draw it
  std::string description;
  std::string remark;
};

// What is derived from the rows.
struct Findings {
  Claim claim;
  std::vector<Judgement> judgements;
  std::vector<DrawnFigure> figures;
  std::vector<std::string> problems;  // with the figures
};

// Throws ConfigError if the checks or plots could not be made from any results.
void validate_presentation(const Config& config);

// Judges the checks, and writes the folder's plots and report.html.
Findings present(const Config& config, const Results& results, const std::filesystem::path& folder);

// A run's part of a report. `folder` leads from the page to the run's files.
Page report_section(const Config& config, const Results& results, const Findings& findings,
                    const std::string& folder, std::size_t most_rows);

TableCell::Look look_of(Verdict verdict);

inline constexpr const char* kEvidenceNotProof =
    "A finite computation is evidence, not proof. \"Reproduced\" means that the computed values "
    "behave as the statement says they should, at the sizes tried.";

}  // namespace redlab
