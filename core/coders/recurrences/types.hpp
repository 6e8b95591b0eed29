// The strings with given counts of each letter, in dictionary order.
#pragma once

#include <functional>

#include "core/coders/recurrences/letter_groups.hpp"

namespace redlab::recurrences {

Counts type_of(std::span<const Letter> letters, std::size_t alphabet);

// The multinomial coefficient.
Integer type_size(const Counts& type);

// How many types there are.
double types_of_length(double length, std::size_t letters);

// The first type has only letter 0. Of the first letter that occurs, one moves to the next letter
// and the rest to letter 0. Returns that next letter, or 0 after the last type.
std::size_t next_type(Counts& type);

// Visits each type of this length once.
void each_type(std::size_t alphabet, std::uint64_t length,
               const std::function<void(const Counts&)>& visit);

Integer rank_in_type(std::span<const Letter> letters, Counts type);
void unrank_in_type(Integer rank, Counts type, std::span<Letter> letters);

}  // namespace redlab::recurrences
