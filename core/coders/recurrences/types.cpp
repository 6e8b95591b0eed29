#include "core/coders/recurrences/types.hpp"

namespace redlab::recurrences {
namespace {

// result = size * part / whole, which is a whole number.
void take_share(Integer& result, const Integer& size, std::uint64_t part, std::uint64_t whole) {
  result = size * part;
  mpz_divexact_ui(result.get_mpz_t(), result.get_mpz_t(), whole);
}

}  // namespace

Counts type_of(std::span<const Letter> letters, std::size_t alphabet) {
  Counts type(alphabet);
  for (const Letter letter : letters) ++type[letter];
  return type;
}

Integer type_size(const Counts& type) {
  Integer size = 1;
  std::uint64_t length = 0;
  for (const std::uint64_t count : type) {
    length += count;
    if (count > 0) size *= binomial(length, count);
  }
  return size;
}

double types_of_length(double length, std::size_t letters) {
  double count = 1;
  for (std::size_t j = 1; j < letters; ++j) count *= length / static_cast<double>(j) + 1;
  return count;
}

std::size_t next_type(Counts& type) {
  std::size_t j = 0;
  while (j + 1 < type.size() && type[j] == 0) ++j;
  if (j + 1 == type.size()) return 0;
  const std::uint64_t moved = std::exchange(type[j], 0);
  type[0] = moved - 1;
  ++type[j + 1];
  return j + 1;
}

void each_type(std::size_t alphabet, std::uint64_t length,
               const std::function<void(const Counts&)>& visit) {
  Counts type(alphabet);
  type[0] = length;
  visit(type);
  while (next_type(type) > 0) visit(type);
}

Integer rank_in_type(std::span<const Letter> letters, Counts type) {
  Integer size = type_size(type);
  Integer rank;
  Integer share;
  std::uint64_t left = letters.size();
  for (const Letter letter : letters) {
    std::uint64_t before = 0;
    for (Letter j = 0; j < letter; ++j) before += type[j];
    if (before > 0) {
      take_share(share, size, before, left);
      rank += share;
    }
    take_share(size, size, type[letter]--, left--);
  }
  return rank;
}

void unrank_in_type(Integer rank, Counts type, std::span<Letter> letters) {
  Integer size = type_size(type);
  Integer share;
  std::uint64_t left = letters.size();
  for (Letter& letter : letters) {
    for (letter = 0;; ++letter) {
      if (type[letter] == 0) continue;
      take_share(share, size, type[letter], left);
      if (rank < share) break;
      rank -= share;
    }
    size.swap(share);
    --type[letter];
    --left;
  }
}

}  // namespace redlab::recurrences
