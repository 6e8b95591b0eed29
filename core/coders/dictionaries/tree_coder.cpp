#include "core/coders/dictionaries/tree_coder.hpp"

#include <algorithm>

#include "core/errors.hpp"

namespace redlab {

TreeCoder::TreeCoder(Dictionary trees, bool tables) : trees_(std::move(trees)) {
  const Source& source = trees_.front().source();
  letter_bits_ = letter_bits(source.listed_alphabet());
  std::vector<double> information;
  for (const Real& p : source.probabilities()) information.push_back(-log2(p).to_double());
  for (const ParseTree& tree : trees_) add_words(tree, information);
  codeword_bits_ = std::max(1U, index_bits(entries_));
  if (tables) table_ = StepTable::build(trees_, codewords_, codeword_bits_);
}

void TreeCoder::add_words(const ParseTree& tree, const std::vector<double>& letter_information) {
  std::vector<Word> strings(tree.size());
  for (NodeId id = 0; id < tree.size(); ++id) {
    const ParseTree::Node& node = tree[id];
    Word& string = strings[id];
    if (id != 0) {
      string = strings[node.parent];
      string.tail.letters |= std::uint64_t{node.letter} << string.tail.bits;
      string.tail.bits += letter_bits_;
      string.information += node.edge == ParseTree::kImpossible
                                ? HUGE_VAL
                                : letter_information[tree.last_edge(id).value];
    }
    string.length = node.depth;
    string.next = node.state;
    longest_ = std::max<std::size_t>(longest_, node.depth);
    if (node.children > 0 && string.tail.bits + letter_bits_ > kWordBits) {
      pieces_.push_back(string.tail);
      string.tail = {.before = static_cast<std::uint32_t>(pieces_.size() - 1)};
    }
  }
  Range& range = ranges_.emplace_back(Range{.first = static_cast<std::uint32_t>(words_.size())});
  auto& codewords = codewords_.emplace_back(tree.size());
  for (const NodeId id : tree.words()) {
    codewords[id] = range.count++;
    words_.push_back(strings[id]);
  }
  entries_ = std::max<std::size_t>(entries_, range.count);
}

std::size_t TreeCoder::encode(const BitBuffer& letters, std::size_t from, std::size_t until,
                              State& state, BitBuffer& code) const {
  if (table_) return table_->encode(letters, from, until, state, code);
  while (from < until) {
    const ParseTree& tree = trees_[state];
    NodeId match = 0;
    NodeId id = 0;
    std::size_t position = from;
    do {
      id = tree.child(id, static_cast<Letter>(letters.read(position, letter_bits_)));
      position += letter_bits_;
      if (tree[id].is_word) match = id;
    } while (id != 0 && tree[id].children > 0);
    if (match == 0) throw RoundTripFailure("no word of the dictionary matches the letters");
    code.append(codewords_[state][match], codeword_bits_);
    from += std::size_t{tree[match].depth} * letter_bits_;
    state = tree[match].state;
  }
  return from;
}

BitWriter TreeCoder::put_pieces(BitWriter out, std::uint32_t last,
                                std::vector<std::uint32_t>& chain) const {
  for (; last != 0; last = pieces_[last].before) chain.push_back(last);
  for (; !chain.empty(); chain.pop_back()) {
    out.put(pieces_[chain.back()].letters, pieces_[chain.back()].bits);
  }
  return out;
}

PhraseTally TreeCoder::decode(const BitBuffer& code, std::size_t most_letters, State& state,
                              BitBuffer& letters) const {
  BitWriter out = letters.open(most_letters * letter_bits_);
  const std::uint8_t* const input = code.data();
  const Word* const words = words_.data();
  const Range* const ranges = ranges_.data();
  const unsigned width = codeword_bits_;
  const std::size_t phrases = code.size() / width;
  const bool has_memory = trees_.size() > 1;
  std::vector<std::uint32_t> chain;
  std::vector<std::uint64_t> end_states(trees_.size());
  std::uint64_t* const ends = end_states.data();
  std::uint64_t count = 0;
  std::uint64_t squares = 0;
  std::uint64_t length = 0;
  double information = 0;
  State current = state;
  Range range = ranges[current];
  for (std::size_t i = 0; i < phrases; ++i) {
    const std::uint64_t codeword = peek_bits(input, i * width) & low_bits(width);
    if (codeword >= range.count) throw RoundTripFailure("a codeword is not in the dictionary");
    const Word& word = words[range.first + codeword];
    length = word.length;
    count += length;
    if (count > most_letters) throw RoundTripFailure("the decoder gave too many letters");
    if (word.tail.before != 0) out = put_pieces(out, word.tail.before, chain);
    out.put(word.tail.letters, word.tail.bits);
    squares += length * length;
    information += word.information;
    if (has_memory) {
      current = word.next;
      range = ranges[current];
      ++ends[current];
    }
  }
  letters.close(out);
  state = current;
  if (!has_memory) end_states[0] = phrases;
  return {static_cast<double>(phrases),           static_cast<double>(count),
          static_cast<double>(squares),           information,
          {end_states.begin(), end_states.end()}, length};
}

Graph TreeCoder::parse_graph() const {
  Graph graph(trees_.size());
  for (State s = 0; s < trees_.size(); ++s) {
    const ParseTree& tree = trees_[s];
    std::vector<bool> seen(trees_.size());
    // The possible letters after each string that are sure to lead to a longer word.
    std::vector<std::uint32_t> captured(tree.size());
    for (NodeId id = tree.size(); id-- > 1;) {
      const ParseTree::Node& node = tree[id];
      if (node.edge == ParseTree::kImpossible) continue;
      const bool can_stop = captured[id] < tree.source().edges(node.state).size();
      if (node.is_word || !can_stop) ++captured[node.parent];
      if (!node.is_word || !can_stop || seen[node.state]) continue;
      seen[node.state] = true;
      graph[s].push_back(node.state);
    }
  }
  return graph;
}

}  // namespace redlab
