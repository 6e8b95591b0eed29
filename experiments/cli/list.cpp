// `redlab list`, as text and as the reference manual.
#include <fmt/format.h>

#include <algorithm>

#include "experiments/claims/claim.hpp"
#include "experiments/cli/commands.hpp"
#include "experiments/output/terminal.hpp"

namespace redlab {
namespace {

constexpr std::array kSections{Section::source, Section::channel, Section::code, Section::analysis,
                               Section::recurrence};

const char* heading(Section section) {
  return std::array{"Sources", "Channels", "Codes", "Analyses",
                    "Recurrences"}[static_cast<std::size_t>(section)];
}

std::string default_of(const Parameter& key) {
  return key.fallback.empty() ? "required" : "default: " + key.fallback;
}

std::string about(const Quantity& quantity) {
  return quantity.meaning + (quantity.unit.empty() ? "" : " (" + quantity.unit + ")") +
         (quantity.optional ? "; ask for it under `with`" : "");
}

std::string brief(const Entry& entry) {
  std::vector<std::string> keys;
  std::vector<std::string> quantities;
  for (const Parameter& key : entry.parameters) keys.push_back(key.name);
  for (const Quantity& quantity : entry.quantities) quantities.push_back(quantity.name);
  return fmt::format("  {}\n{}{}{}", entry.name, wrapped(entry.summary, 6),
                     keys.empty() ? "" : wrapped(fmt::format("keys: {}", fmt::join(keys, ", ")), 6),
                     wrapped(fmt::format("quantities: {}", fmt::join(quantities, ", ")), 6));
}

std::string in_full(const Entry& entry) {
  std::string text = fmt::format("{} ({})\n{}Keys\n", entry.name, heading(entry.section),
                                 wrapped(entry.summary, 2));
  for (const Parameter& key : entry.parameters)
    text += fmt::format("  {} ({})\n{}", key.name, default_of(key), wrapped(key.meaning, 6));
  text += "Quantities\n";
  for (const Quantity& quantity : entry.quantities)
    text += fmt::format("  {}\n{}", quantity.name, wrapped(about(quantity), 6));
  return text + '\n';
}

std::string table_text(const std::string& text) {
  std::string escaped;
  for (const char c : text)
    escaped += c == '|' || c == '*' || c == '<' ? std::string{'\\', c} : std::string{c};
  return escaped;
}

// Each quantity is explained where it first appears, and only named after that.
std::string markdown(const Entry& entry, std::set<std::string>& explained) {
  std::string text = fmt::format("\n### {}\n\n{}\n", entry.name, table_text(entry.summary));
  if (!entry.parameters.empty()) text += "\n| key | meaning | default |\n|---|---|---|\n";
  for (const Parameter& key : entry.parameters) {
    text += fmt::format("| `{}` | {} | {} |\n", key.name, table_text(key.meaning),
                        key.fallback.empty() ? "required" : table_text(key.fallback));
  }
  std::string table;
  std::vector<std::string> again;
  for (const Quantity& quantity : entry.quantities) {
    if (explained.insert(quantity.name + about(quantity)).second)
      table += fmt::format("| `{}` | {} |\n", quantity.name, table_text(about(quantity)));
    else
      again.push_back('`' + quantity.name + '`');
  }
  if (!again.empty()) text += fmt::format("\nQuantities as above: {}.\n", fmt::join(again, ", "));
  return table.empty() ? text : text + "\n| quantity | meaning |\n|---|---|\n" + table;
}

std::string section_text(Section section) {
  std::string text = fmt::format("{}\n", heading(section));
  for (const Entry& entry : catalogue()) text += entry.section == section ? brief(entry) : "";
  return text + '\n';
}

std::string claims_text() {
  std::string text = "Claims\n";
  for (const BuiltInClaim& claim : built_in_claims())
    text += fmt::format("  {:<26}{}\n", claim.id, built_in_config(claim).title);
  return text + '\n';
}

}  // namespace

std::string catalogue_text(const std::vector<std::string>& names) {
  std::string text;
  std::vector<std::string> known;
  for (const Entry& entry : catalogue()) known.push_back(entry.name);
  for (const BuiltInClaim& claim : built_in_claims()) known.emplace_back(claim.id);
  for (const std::string& name : names) {
    const std::size_t before = text.size();
    for (const Entry& entry : catalogue())
      text += same_name(entry.name, name) ? in_full(entry) : "";
    for (const BuiltInClaim& claim : built_in_claims())
      text += same_name(claim.id, name) ? claim.text : "";
    for (const Section section : kSections)
      text += same_name(heading(section), name) ? section_text(section) : "";
    if (same_name(name, "claims")) text += claims_text();
    if (text.size() > before) continue;
    const std::string hint = suggestion(name, known);
    throw InvalidInput(
        fmt::format("'{}' is not known{}", name,
                    hint.ends_with('?') ? hint : "; `redlab list` shows every name"));
  }
  if (!names.empty()) return text;
  for (const Section section : kSections) text += section_text(section);
  return text + claims_text() +
         "`redlab list NAME` explains an entry's keys and quantities, or prints a claim's "
         "config.\n";
}

std::string catalogue_markdown() {
  std::string text =
      "# Reference\n\nEverything a config can name. This page is the output of `redlab list "
      "--format markdown`.\n";
  std::optional<Section> section;
  std::set<std::string> explained;
  for (const Entry& entry : catalogue()) {
    if (std::exchange(section, entry.section) != entry.section)
      text += fmt::format("\n## {}\n", heading(entry.section));
    text += markdown(entry, explained);
  }
  text += "\n## Claims\n\n| id | subject | from |\n|---|---|---|\n";
  for (const BuiltInClaim& claim : built_in_claims()) {
    const Config config = built_in_config(claim);
    text += fmt::format("| `{}` | {} | {} |\n", claim.id, table_text(config.title),
                        table_text(read_claim(config).citation));
  }
  return text;
}

}  // namespace redlab
