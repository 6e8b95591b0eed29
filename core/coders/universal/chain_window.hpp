// Longest matches from chains of equal words, for texts of many letters that are nearly uniform.
//
// There nearly every stem of s letters occurs in the window, and a word of s + 1 only a few times.
// So a match is one of the word's occurrences, or else the stem's latest. A word keeps its newest
// occurrences and their next letters together, so most searches read one cache line, fetched early.
#pragma once

#include <array>
#include <optional>

#include "core/coders/universal/match.hpp"
#include "core/coders/universal/scattered_array.hpp"

namespace redlab::universal {

class ChainWindow {
 public:
  // Whether the text starts nearly uniform, and some s would do.
  static bool suits(TextView text, std::size_t alphabet, std::size_t window);

  ChainWindow(TextView text, std::size_t alphabet, std::size_t window);

  // As MatchFinder::longest. Empty once the search has cost more than a step a letter.
  std::optional<Match> longest(std::size_t position, std::size_t limit);

 private:
  struct Stems {
    Stems(std::size_t alphabet, std::size_t window);

    std::size_t length = 0;
    std::size_t count = 1;
  };

  static constexpr std::size_t kSlots = 6;
  // The newest first. Positions are stored plus one, so that 0 is none.
  struct alignas(32) Word {
    std::array<std::uint32_t, kSlots> afters;
    std::uint64_t next_letters;  // a byte each
  };

  [[nodiscard]] std::size_t stem_at(std::size_t position) const;
  void insert_before(std::size_t position);

  TextView text_;
  std::size_t alphabet_;
  std::size_t window_;
  std::size_t mask_;
  Stems stems_;
  ScatteredArray<std::uint32_t> by_stem_;  // the latest of each
  ScatteredArray<Word> by_word_;
  ScatteredArray<std::uint32_t> older_;  // of the same word, by position round a ring
  std::size_t ahead_ = 0;                // the stem kFetchAhead letters past inserted_
  std::size_t stem_ = 0;                 // and that at inserted_
  std::size_t inserted_ = 0;
  std::int64_t spare_steps_;
};

}  // namespace redlab::universal
