// The one table that a run produces. Cells are decimal text; an empty cell is an empty string.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace redlab {

struct Row {
  std::string subject;
  std::string quantity;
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

struct RowField {
  std::string_view name;
  std::string Row::*member;
};

inline constexpr std::array<RowField, 7> kNumberFields{{{"exact", &Row::exact},
                                                        {"asymptotic", &Row::asymptotic},
                                                        {"lower_bound", &Row::lower_bound},
                                                        {"upper_bound", &Row::upper_bound},
                                                        {"measured", &Row::measured},
                                                        {"ci_low", &Row::ci_low},
                                                        {"ci_high", &Row::ci_high}}};

// Ends the note on a cell that has fewer digits than were asked for.
inline constexpr std::string_view kRoughNote = "only the digits shown are certain";

// The rows of every sweep point, packed so that a million of them fit in little memory.
class Results {
 public:
  explicit Results(std::size_t points) : packed_(points) {}

  [[nodiscard]] std::size_t points() const { return packed_.size(); }
  [[nodiscard]] bool has(std::size_t point) const { return !packed_[point].empty(); }
  [[nodiscard]] std::vector<Row> rows(std::size_t point) const;
  // Not for several threads at once.
  void set(std::size_t point, const std::vector<Row>& rows);

 private:
  std::vector<std::string> packed_;
  std::vector<std::string> texts_;  // subjects, quantities, units and notes, each kept once
  std::unordered_map<std::string, std::uint32_t> numbers_;
};

}  // namespace redlab
