// A prefix code with exactly the codeword lengths of Khodak's variable-to-variable code, for a
// dictionary far too large to list.
#pragma once

#include <memory>

#include "core/coders/recurrences/khodak_rule.hpp"
#include "core/coders/stream_coder.hpp"

namespace redlab::recurrences {

class KhodakCoder : public StreamCoder {
 public:
  KhodakCoder(const KhodakRule& rule, const KhodakDesign& design) : rule_(rule), design_(design) {}

  // These two take letters as indices of members. The first takes one whole phrase.
  virtual void encode_phrase(std::span<const Letter> phrase, BitBuffer& code) const = 0;
  // Appends the phrase whose codeword starts at bit `at`, and moves that past it.
  virtual void decode_phrase(const BitBuffer& code, std::size_t& at,
                             std::vector<Letter>& letters) const = 0;

  // The last phrase is filled out with letters that the decoder drops.
  [[nodiscard]] BitBuffer encode(std::span<const Letter> letters) const final;
  [[nodiscard]] std::vector<Letter> decode(const BitBuffer& code, std::size_t letters) const final;

 protected:
  const KhodakRule& rule_;
  const KhodakDesign& design_;
};

inline constexpr std::uint64_t kMaxParsedPhrase = std::uint64_t{1} << 25;

// By intervals where that is proved to work, or else by tables. Throws OutOfReach if neither does.
std::unique_ptr<KhodakCoder> make_khodak_coder(const KhodakRule& rule, const KhodakDesign& design);

}  // namespace redlab::recurrences
