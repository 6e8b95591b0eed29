#include "core/coders/blocks/types.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/errors.hpp"
#include "core/memory_budget.hpp"

namespace redlab::blocks {
namespace {

constexpr double kBytesPerType = 250;

}  // namespace

void tidy(std::vector<Term>& terms) {
  std::ranges::sort(terms, {}, &Term::value);
  for (std::size_t i = 1; i < terms.size(); ++i) {
    if (terms[i].value == terms[i - 1].value) {
      terms[i].times += std::exchange(terms[i - 1].times, 0);
    }
  }
  std::erase_if(terms, [](const Term& term) { return term.times == 0; });
}

void TypeList::add(Type type) {
  terms_.insert(terms_.end(), type.begin(), type.end());
  ends_.push_back(terms_.size());
}

void check_table_size(double types, double bits_each) {
  if (types > kMaxTypes) {
    throw OutOfReach(fmt::format("the blocks are past the limit of {:.0f} types", kMaxTypes));
  }
  if (types * bits_each > kMaxCountBits) {
    throw OutOfReach(
        fmt::format("the counts of the types are past the limit of {:.0f} bits", kMaxCountBits));
  }
  expect_memory(types * (kBytesPerType + bits_each / 4));  // the lengths copy the counts
}

std::vector<Integer> multiplicities(const Source& source) {
  std::vector<Integer> letters(source.probabilities().size());
  for (const Source::Edge& e : source.edges(0)) letters[e.value] += source.copies();
  return letters;
}

std::unique_ptr<TypeTable> list_types(const Source& source, long block) {
  if (source.states() == 1) return memoryless_types(source, block);
  auto table = two_state_types(source, block);
  return table ? std::move(table) : path_types(source, block);
}

}  // namespace redlab::blocks
