#include "core/coders/universal/incremental.hpp"

#include <cmath>

#include "core/coders/universal/decoding.hpp"
#include "core/coders/universal/node_table.hpp"

namespace redlab::universal {
namespace {

std::uint64_t edge_key(std::uint64_t node, std::uint8_t letter) { return node << 8 | letter; }

// Of all the letters of the alphabet. With those of a node's children it names the missing one.
std::uint8_t xor_of_alphabet(std::size_t alphabet) {
  std::size_t all = 0;
  for (std::size_t letter = 0; letter < alphabet; ++letter) all ^= letter;
  return all;
}

class PhraseWriter {
 public:
  PhraseWriter(Encoding& encoding, Rule rule, std::size_t alphabet, std::size_t most)
      : encoding_(encoding),
        out_(encoding.code.open(most * index_bits(dictionary_entries(rule, alphabet, most)))),
        entries_(alphabet),
        gain_(dictionary_entries(rule, alphabet, 1) - alphabet) {
    encoding.ends.reserve(most);
    encoding.widths.reserve(most);
  }

  void put(std::uint64_t index, std::size_t end) {
    const unsigned width = index_bits(entries_);
    out_.put(index, width);
    entries_ += gain_;
    encoding_.ends.push_back(end);
    encoding_.widths.push_back(width);
  }
  void close() { encoding_.code.close(out_); }

 private:
  Encoding& encoding_;
  BitWriter out_;
  std::uint64_t entries_;
  std::uint64_t gain_;
};

// Node j is phrase j. Its extension by letter c > 0 has index j (K - 1) + c, and its extension by
// letter 0 keeps the index that the phrase had. Returns whether the last phrase is whole.
bool encode_lz78(TextView text, std::size_t alphabet, NodeTable table, PhraseWriter out) {
  std::uint64_t nodes = 0;
  std::uint64_t node = 0;
  std::uint64_t hash = 0;
  std::uint64_t index = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::uint8_t letter = text[at++];
    const std::uint64_t keep = std::uint64_t{letter != 0} - 1;  // a branch here would mispredict
    index = (index & keep) | ((node * (alphabet - 1) + letter) & ~keep);
    hash = NodeTable::extend(hash, letter);
    const std::uint64_t key = edge_key(node, letter);
    NodeTable::Cell& cell = table.find(hash, key);
    node = cell.node();
    if (node == 0) {
      cell.set(key, ++nodes);
      out.put(index, at);
      hash = index = 0;
    }
  }
  if (node != 0) out.put(index, text.size());
  out.close();
  return node == 0;
}

Text decode_lz78(CodeReader in, std::size_t alphabet, std::size_t letters) {
  // The code, not the length it claims, says how many phrases there can be.
  std::uint64_t most = 0;
  for (std::uint64_t bits = 0; alphabet > 1 && bits < in.left(); ++most) {
    bits += index_bits(dictionary_entries(Rule::lz78, alphabet, most));
  }
  NodeTable last_taken(most + 1);  // the last phrase that had each index
  std::vector<std::uint32_t> ends{0};
  TextWriter text(letters);
  while (text.left() > 0) {
    const std::uint64_t entries = dictionary_entries(Rule::lz78, alphabet, ends.size() - 1);
    const std::uint64_t index = in.take(index_bits(entries));
    expect_codeword(index < entries && ends.size() >> NodeTable::kNodeBits == 0);
    NodeTable::Cell& cell = last_taken.find(NodeTable::extend(0, index), index);
    std::uint64_t node = cell.node();
    std::uint8_t letter = 0;
    if (node == 0 && index > 0) {
      node = (index - 1) / (alphabet - 1);
      letter = (index - 1) % (alphabet - 1) + 1;
    }
    if (node > 0) text.copy(ends[node - 1], ends[node] - ends[node - 1]);
    text.put(letter);
    cell.set(index, ends.size());
    ends.push_back(text.size());
  }
  return text.finish(in);
}

// In LZW node j + 1 has index j. In Gallager's code the last missing extension of a phrase takes
// over its index, so a text that ends on a replaced phrase is sent as one of its extensions.
template <bool Replaces>
void encode_lzw(TextView text, std::size_t alphabet, NodeTable table, PhraseWriter out) {
  struct Node {
    std::uint32_t index = 0;
    std::uint8_t children = 0;
    std::uint8_t missing = 0;  // the xor of their letters
  };
  const std::uint8_t all = xor_of_alphabet(alphabet);
  std::vector<Node> nodes(1);
  std::uint32_t entries = 0;
  for (; entries < alphabet; ++entries) nodes.push_back({entries, 0, all});
  const auto index_of = [&](std::uint64_t node) { return Replaces ? nodes[node].index : node - 1; };

  std::uint64_t node = text[0] + 1;
  std::uint64_t hash = NodeTable::extend(0, text[0]);
  for (std::size_t at = 1; at < text.size(); ++at) {
    const std::uint8_t letter = text[at];
    const std::uint64_t longer = NodeTable::extend(hash, letter);
    NodeTable::Cell& cell = table.find(longer, edge_key(node, letter));
    if (cell.node() != 0) {
      node = cell.node();
      hash = longer;
      continue;
    }
    out.put(index_of(node), at);
    cell.set(edge_key(node, letter), Replaces ? nodes.size() : entries + 1);
    if constexpr (Replaces) {
      nodes.push_back({entries, 0, all});
      const std::uint8_t other = nodes[node].missing ^= letter;
      if (++nodes[node].children == alphabet - 1) {
        const std::uint64_t key = edge_key(node, other);
        table.find(NodeTable::extend(hash, other), key).set(key, nodes.size());
        nodes.push_back({nodes[node].index, 0, all});
      }
    }
    ++entries;
    node = letter + 1;
    hash = NodeTable::extend(0, letter);
  }
  out.put(index_of(node), text.size());
  out.close();
}

Text decode_lzw(CodeReader in, std::size_t alphabet, bool replaces, std::size_t letters) {
  // A stretch of the text, and one more letter.
  struct Entry {
    std::uint32_t from = 0;
    std::uint32_t length = 0;
    std::uint8_t last = 0;
    std::uint8_t first = 0;
    std::uint8_t children = 0;
    std::uint8_t missing = 0;
  };
  const std::uint8_t all = xor_of_alphabet(alphabet);
  std::vector<Entry> entries(alphabet);
  for (std::size_t j = 0; j < alphabet; ++j) {
    entries[j].first = entries[j].last = j;
    entries[j].missing = all;
  }
  TextWriter text(letters);
  std::uint64_t previous = 0;
  std::uint32_t previous_start = 0;
  while (text.left() > 0) {
    // The encoder is one entry ahead, and may have used it. That entry starts as the phrase before.
    const bool behind = text.size() > 0;
    const std::uint64_t count = entries.size() + (behind ? 1 : 0);
    const std::uint64_t index = in.take(index_bits(count));
    expect_codeword(index < count);
    if (behind) {
      Entry& parent = entries[previous];
      const std::uint8_t letter = index == entries.size() ? parent.first : entries[index].first;
      const Entry grown{previous_start, parent.length + 1, letter, parent.first, 0, all};
      const std::uint8_t other = parent.missing ^= letter;
      if (replaces && ++parent.children == alphabet - 1) {
        expect_codeword(other < alphabet);
        parent = grown;
        parent.last = other;
      }
      entries.push_back(grown);
    }
    previous = index;
    previous_start = text.size();
    text.copy(entries[index].from, entries[index].length);
    text.put(entries[index].last);
  }
  return text.finish(in);
}

}  // namespace

// The shortest strings, each as often as the rule allows, and a last partial phrase.
std::uint64_t most_phrases(Rule rule, std::uint64_t alphabet, std::uint64_t letters) {
  std::uint64_t phrases = 1;
  std::uint64_t strings = most_repeats(rule, alphabet);
  for (std::uint64_t length = 1;; ++length) {
    if (strings > letters / length / alphabet) return phrases + letters / length;
    strings *= alphabet;
    phrases += strings;
    letters -= strings * length;
  }
}

std::uint64_t IncrementalCoder::most_nodes(std::uint64_t letters) const {
  const std::uint64_t phrases = most_phrases(rule_, alphabet(), letters);
  return phrases + (rule_ == Rule::gallager ? phrases / most_repeats(rule_, alphabet()) : 0);
}

double IncrementalCoder::memory(std::uint64_t letters) const {
  if (letters > kMaxTextLetters) return HUGE_VAL;
  // 32 bytes a node also keep their number within NodeTable::kNodeBits.
  return 2.25 * static_cast<double>(letters) + 32 * static_cast<double>(most_nodes(letters));
}

Encoding IncrementalCoder::encode_text(TextView text, State /*start*/) const {
  Encoding encoding;
  if (text.empty()) return encoding;
  NodeTable table(most_nodes(text.size()));
  const PhraseWriter out(encoding, rule_, alphabet(), most_phrases(rule_, alphabet(), text.size()));
  if (rule_ == Rule::lz78) {
    encoding.last_is_whole = encode_lz78(text, alphabet(), std::move(table), out);
  } else {
    const auto encode =
        rule_ == Rule::gallager && alphabet() > 1 ? encode_lzw<true> : encode_lzw<false>;
    encode(text, alphabet(), std::move(table), out);
    encoding.last_is_whole = false;
  }
  return encoding;
}

Text IncrementalCoder::decode_text(const BitBuffer& code, std::size_t letters,
                                   State /*start*/) const {
  if (rule_ == Rule::lz78) return decode_lz78(CodeReader(code), alphabet(), letters);
  return decode_lzw(CodeReader(code), alphabet(), rule_ == Rule::gallager && alphabet() > 1,
                    letters);
}

}  // namespace redlab::universal
