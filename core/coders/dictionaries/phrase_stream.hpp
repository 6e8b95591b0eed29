// A variable-to-fixed coder applied to a whole string: the start state, then the codewords. The
// last phrase is filled out with letters that the decoder drops.
#pragma once

#include <memory>

#include "core/coders/dictionaries/phrase_coder.hpp"
#include "core/coders/stream_coder.hpp"

namespace redlab {

class PhraseStream final : public StreamCoder {
 public:
  // With `possible_only` the coder carries just the strings that the source can emit.
  PhraseStream(std::unique_ptr<PhraseCoder> coder, const Source& source, bool possible_only)
      : coder_(std::move(coder)), source_(source), possible_only_(possible_only) {}

  [[nodiscard]] BitBuffer encode(std::span<const Letter> letters) const override;
  [[nodiscard]] std::vector<Letter> decode(const BitBuffer& code,
                                           std::size_t letters) const override;

 private:
  [[nodiscard]] State start_for(std::span<const Letter> letters) const;

  std::unique_ptr<PhraseCoder> coder_;
  const Source& source_;
  bool possible_only_;
};

}  // namespace redlab
