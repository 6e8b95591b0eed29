#include "core/coders/dictionaries/compact_coder.hpp"

#include <algorithm>
#include <ranges>

#include "core/errors.hpp"

namespace redlab {
namespace {

constexpr std::uint64_t kMaxEntries = std::uint64_t{1} << 31;
constexpr std::uint64_t kMaxWordLength = std::uint64_t{1} << 26;

// The first child of `id` for which `is_before` fails, or the end of its children.
template <class IsBefore>
NodeId first_child_not(const InnerTree& nodes, NodeId id, IsBefore is_before) {
  const auto children = std::views::iota(nodes[id].first_child, nodes[id + 1].first_child);
  return *std::ranges::partition_point(children, is_before);
}

}  // namespace

CompactCoder::CompactCoder(const Growth& growth) : growth_(growth), source_(growth.source()) {
  require_growable(growth);
  letter_bits_ = letter_bits(source_.listed_alphabet());
  for (const Real& p : source_.probabilities()) information_.push_back(-log2(p).to_double());
  for (State s = 0; s < source_.states(); ++s) add_tree(s);
  codeword_bits_ = std::max(1U, index_bits(entries_));
}

void CompactCoder::add_tree(State start) {
  auto& [nodes, surplus] = trees_.emplace_back(Tree{grow_inner_tree(growth_, start), {}});
  surplus.resize(nodes.size() - 1);
  std::vector<std::uint64_t> gained(surplus.size());
  std::vector<std::uint64_t> length(surplus.size());  // of the longest way from a node to a word
  for (auto id = static_cast<NodeId>(surplus.size()); id-- > 0;) {
    for (NodeId child = nodes[id].first_child; child < nodes[id + 1].first_child; ++child) {
      gained[id] += gained[child];
      surplus[child] = static_cast<std::uint32_t>(gained[id]);
      length[id] = std::max(length[id], length[child]);
    }
    length[id] += growth_.run(nodes[id].entered);
    if (nodes[id].is_word) continue;
    gained[id] += growth_.gain(growth_.landing(nodes[id].entered)).get_ui();
    ++length[id];
  }
  if (gained[0] >= kMaxEntries || length[0] > kMaxWordLength) {
    throw OutOfReach("the coder is limited to 2^31 words a state, of up to 2^26 letters");
  }
  surplus[0] = static_cast<std::uint32_t>(gained[0]);
  entries_ = std::max<std::size_t>(entries_, gained[0] + 1);
  longest_ = std::max<std::size_t>(longest_, length[0]);
}

std::uint32_t CompactCoder::place_of(State state, std::size_t edge) const {
  return growth_.rule().prune ? static_cast<std::uint32_t>(edge)
                              : source_.edges(state)[edge].letter;
}

std::uint64_t CompactCoder::encode_phrase(const BitBuffer& letters, std::size_t& at,
                                          State& state) const {
  const Tree& tree = trees_[state];
  std::uint64_t codeword = 0;
  for (NodeId id = 0;;) {
    at += std::size_t{growth_.run(state)} * letter_bits_;
    const State here = state = growth_.landing(state);
    if (tree.nodes[id].is_word) return codeword;
    const auto letter = static_cast<Letter>(letters.read(at, letter_bits_));
    at += letter_bits_;
    const Source::Edge* edge = source_.edge(here, letter);
    if (edge == nullptr && growth_.rule().prune) {
      throw RoundTripFailure("no word of the dictionary matches the letters");
    }
    const auto edges = source_.edges(here);
    const NodeId child = first_child_not(
        tree.nodes, id, [&](NodeId c) { return edges[tree.nodes[c].edge].letter < letter; });
    codeword += tree.surplus_before(id, child);
    codeword += edge == nullptr ? letter : place_of(here, edge - edges.data());
    state = edge == nullptr ? source_.next(here, letter) : edge->next;
    if (child == tree.nodes[id + 1].first_child || &edges[tree.nodes[child].edge] != edge) {
      return codeword;
    }
    id = child;
  }
}

std::size_t CompactCoder::encode(const BitBuffer& letters, std::size_t from, std::size_t until,
                                 State& state, BitBuffer& code) const {
  while (from < until) code.append(encode_phrase(letters, from, state), codeword_bits_);
  return from;
}

template <class Emit>
void CompactCoder::spell(std::uint64_t codeword, State start, Emit emit) const {
  const Tree& tree = trees_[start];
  if (codeword > tree.surplus[0]) throw RoundTripFailure("a codeword is not in the dictionary");
  for (NodeId id = 0;;) {
    State state = tree.nodes[id].entered;
    for (; growth_.run(state) > 0; state = source_.edges(state).front().next) {
      emit(source_.edges(state).front().letter);
    }
    if (tree.nodes[id].is_word) return;
    const auto place = [&](NodeId c) { return place_of(state, tree.nodes[c].edge); };
    const NodeId child = first_child_not(
        tree.nodes, id, [&](NodeId c) { return place(c) + tree.surplus[c] < codeword; });
    codeword -= tree.surplus_before(id, child);
    const auto edges = source_.edges(state);
    if (child == tree.nodes[id + 1].first_child || codeword < place(child)) {
      return emit(growth_.rule().prune ? edges[codeword].letter : static_cast<Letter>(codeword));
    }
    emit(edges[tree.nodes[child].edge].letter);
    codeword -= place(child);
    id = child;
  }
}

PhraseTally CompactCoder::decode(const BitBuffer& code, std::size_t most_letters, State& state,
                                 BitBuffer& letters) const {
  PhraseTally tally{.end_states = std::vector<double>(trees_.size())};
  BitWriter out = letters.open(most_letters * letter_bits_);
  std::size_t count = 0;
  for (std::size_t at = 0; at + codeword_bits_ <= code.size(); at += codeword_bits_) {
    const std::size_t before = count;
    spell(code.read(at, codeword_bits_), state, [&](Letter letter) {
      if (++count > most_letters) throw RoundTripFailure("the decoder gave too many letters");
      out.put(letter, letter_bits_);
      const Source::Edge* edge = source_.edge(state, letter);
      tally.information += edge == nullptr ? HUGE_VAL : information_[edge->value];
      state = edge == nullptr ? source_.next(state, letter) : edge->next;
    });
    tally.last_length = count - before;
    tally.squared_lengths += static_cast<double>(tally.last_length * tally.last_length);
    ++tally.phrases;
    ++tally.end_states[state];
  }
  letters.close(out);
  tally.letters = static_cast<double>(count);
  return tally;
}

// The words are the root and the children of inner nodes, less the inner nodes.
Graph CompactCoder::parse_graph() const {
  Graph graph(trees_.size());
  for (State s = 0; s < trees_.size(); ++s) {
    std::vector<long> words(trees_.size());
    std::vector<long> expanded(trees_.size());
    words[s] = 1;
    for (const InnerNode& node : std::span(trees_[s].nodes).first(trees_[s].surplus.size())) {
      --words[node.entered];
      ++(node.is_word ? words : expanded)[growth_.landing(node.entered)];
    }
    for (State u = 0; u < trees_.size(); ++u) {
      if (expanded[u] == 0) continue;
      for (const Source::Edge& e : source_.edges(u)) words[e.next] += expanded[u];
    }
    for (State r = 0; r < trees_.size(); ++r) {
      if (words[r] > 0) graph[s].push_back(r);
    }
  }
  return graph;
}

}  // namespace redlab
