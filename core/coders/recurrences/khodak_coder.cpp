#include "core/coders/recurrences/khodak_coder.hpp"

#include <fmt/core.h>

#include "core/coders/recurrences/khodak_interval_coder.hpp"
#include "core/coders/recurrences/khodak_table_coder.hpp"
#include "core/coders/recurrences/types.hpp"
#include "core/errors.hpp"

namespace redlab::recurrences {

BitBuffer KhodakCoder::encode(std::span<const Letter> letters) const {
  const auto& members = rule_.letters().members();
  std::vector<Letter> indices;
  for (const Letter letter : letters) {
    const auto found = std::ranges::lower_bound(members, letter, {}, &LetterGroups::Member::letter);
    if (found == members.end() || found->letter != letter) {
      throw InvalidInput(fmt::format(
          "letter {} at position {} cannot occur, and the dictionary has no word for it", letter,
          indices.size()));
    }
    indices.push_back(static_cast<Letter>(found - members.begin()));
  }
  indices.resize(letters.size() + design_.cutoff + rule_.longest_block());
  BitBuffer code;
  for (std::size_t at = 0; at < letters.size();) {
    const auto rest = std::span(indices).subspan(at);
    KhodakWord word(rule_, design_);
    while (const KhodakRule::Block* block = word.next_block()) {
      word.append(type_of(rest.subspan(word.length(), block->length), members.size()));
    }
    encode_phrase(rest.first(word.length()), code);
    at += word.length();
  }
  return code;
}

std::vector<Letter> KhodakCoder::decode(const BitBuffer& code, std::size_t letters) const {
  std::vector<Letter> result;
  for (std::size_t at = 0; result.size() < letters;) decode_phrase(code, at, result);
  result.resize(letters);
  for (Letter& letter : result) letter = rule_.letters().members()[letter].letter;
  return result;
}

std::unique_ptr<KhodakCoder> make_khodak_coder(const KhodakRule& rule, const KhodakDesign& design) {
  if (rule.is_signed() || rule.is_dyadic()) return std::make_unique<KhodakTableCoder>(rule, design);
  try {
    return std::make_unique<KhodakIntervalCoder>(rule, design);
  } catch (const OutOfReach& first) {
    try {
      return std::make_unique<KhodakTableCoder>(rule, design);
    } catch (const OutOfReach& second) {
      throw OutOfReach(fmt::format("{}, and {}", first.what(), second.what()));
    }
  }
}

}  // namespace redlab::recurrences
