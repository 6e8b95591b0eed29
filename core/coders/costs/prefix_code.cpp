#include "core/coders/costs/prefix_code.hpp"

#include <fmt/core.h>

#include <numeric>

#include "core/errors.hpp"

namespace redlab::costs {

PrefixCode::PrefixCode(const Source& source, const Channel& channel, std::size_t block,
                       const Design& design)
    : source_(source), channel_(channel), block_(block) {
  static_cast<void>(source.listed_alphabet());
  if (block > kMaxListedBlock) {
    throw OutOfReach(fmt::format("words are listed for blocks of up to {}", kMaxListedBlock));
  }
  const std::vector<double> counts = count_blocks(source, block);
  if (std::accumulate(counts.begin(), counts.end(), 0.0) * channel.states() > kMaxCodewords) {
    throw OutOfReach(fmt::format("the code is past the limit of {} words", kMaxCodewords));
  }
  std::size_t nodes = 0;
  for (State s = 0; s < source.states(); ++s) {
    laws_.push_back(list_blocks(source, s, block));
    for (State start = 0; start < channel.states(); ++start) {
      Book book{WordTree(design(laws_.back(), start)), {start}};
      for (const Sketch::Node& node : std::span(book.words.nodes()).subspan(1)) {
        book.states.push_back(channel.edge(book.states[node.parent], node.letter)->next);
      }
      nodes += book.states.size();
      if (nodes > 4 * Sketch::kMaxNodes) {
        throw OutOfReach(
            fmt::format("the code trees are past the limit of {} nodes", 4 * Sketch::kMaxNodes));
      }
      books_.push_back(std::move(book));
    }
  }
}

void PrefixCode::encode(std::span<const Letter> letters, Context& at,
                        std::vector<Letter>& code) const {
  for (std::size_t read = 0; read < letters.size();) {
    const Symbol symbol = law(at.source).letters.parse(letters, read, true);
    if (symbol == WordTree::kNone) {
      throw InvalidInput(fmt::format("the letter at position {} is impossible there", read));
    }
    book(at).words.spell(symbol, code);
    at = after(at, symbol);
  }
}

std::vector<Letter> PrefixCode::decode(std::span<const Letter> code, Context& at,
                                       std::size_t letters) const {
  std::vector<Letter> decoded;
  for (std::size_t read = 0; decoded.size() < letters;) {
    const Symbol symbol = book(at).words.parse(code, read, false);
    if (symbol == WordTree::kNone) throw RoundTripFailure("the channel letters are no codeword");
    law(at.source).letters.spell(symbol, decoded);
    at = after(at, symbol);
  }
  decoded.resize(letters);
  return decoded;
}

}  // namespace redlab::costs
