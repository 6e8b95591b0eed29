#include "experiments/runner/results.hpp"

#include <cstring>

namespace redlab {
namespace {

constexpr std::array kTextFields{&Row::subject, &Row::quantity, &Row::unit, &Row::note};

}  // namespace

// A point is a mark, then for each row four text numbers and seven cells that end in a comma.
void Results::set(std::size_t point, const std::vector<Row>& rows) {
  std::string packed = "+";
  for (const Row& row : rows) {
    for (const auto field : kTextFields) {
      const auto [found, fresh] = numbers_.try_emplace(row.*field, texts_.size());
      if (fresh) texts_.push_back(row.*field);
      packed.append(reinterpret_cast<const char*>(&found->second), sizeof(std::uint32_t));
    }
    for (const RowField& field : kNumberFields) (packed += row.*field.member) += ',';
  }
  packed.shrink_to_fit();
  packed_[point] = std::move(packed);
}

std::vector<Row> Results::rows(std::size_t point) const {
  std::vector<Row> rows;
  const std::string& packed = packed_[point];
  for (std::size_t at = 1; at < packed.size();) {
    Row& row = rows.emplace_back();
    for (const auto field : kTextFields) {
      std::uint32_t number = 0;
      std::memcpy(&number, &packed[at], sizeof number);
      row.*field = texts_[number];
      at += sizeof number;
    }
    for (const RowField& field : kNumberFields) {
      const std::size_t end = packed.find(',', at);
      (row.*field.member).assign(packed, at, end - at);
      at = end + 1;
    }
  }
  return rows;
}

}  // namespace redlab
