// A prefix code with exactly the codeword lengths of Khodak's code, for a dictionary far too large
// to list. Words of one type share a length, so each class of them takes a run of codewords in a
// canonical code, and a word is ranked within its class by counting.
#pragma once

#include <map>
#include <unordered_map>

#include "core/coders/recurrences/khodak_rule.hpp"
#include "core/coders/stream_coder.hpp"

namespace redlab::recurrences {

class KhodakCoder final : public StreamCoder {
 public:
  // Throws OutOfReach at once if the tables of counts would be too large.
  KhodakCoder(const KhodakRule& rule, const KhodakDesign& design);

  // These two take letters as indices of members. The first takes one whole phrase.
  void encode_phrase(std::span<const Letter> phrase, BitBuffer& code) const;
  // Appends the phrase whose codeword starts at bit `at`, and moves that past it.
  void decode_phrase(const BitBuffer& code, std::size_t& at, std::vector<Letter>& letters) const;

  // The last phrase is filled out with letters that the decoder drops.
  [[nodiscard]] BitBuffer encode(std::span<const Letter> letters) const override;
  [[nodiscard]] std::vector<Letter> decode(const BitBuffer& code,
                                           std::size_t letters) const override;

 private:
  // The bad words of one type.
  struct Node {
    KhodakWord word;
    Integer count{};
    std::size_t run = 0;  // of these words if they are phrases, or else of their good extensions
  };
  struct Outcome {
    Counts type;
    std::uint64_t key = 0;
    Integer count;
  };
  struct Run {
    const Node* node = nullptr;
    std::size_t bits = 0;
    Integer first{};
  };

  [[nodiscard]] std::uint64_t key_of(const Counts& type) const;
  [[nodiscard]] const Node& node_of(const KhodakWord& word) const;
  const std::vector<Outcome>& outcomes_of(std::uint64_t length);
  void extend(const Node& node);
  void assign_codewords();
  [[nodiscard]] Integer size_of(const Run& run) const;
  // Calls visit(earlier node, outcome) for each way into the node, until it returns true.
  template <class Visit>
  void each_way_into(const Node& node, Visit visit) const;

  const KhodakRule& rule_;
  const KhodakDesign& design_;
  Counts key_weights_;
  std::map<std::uint64_t, std::unordered_map<std::uint64_t, Node>> levels_;  // by length and key
  std::map<std::uint64_t, std::vector<Outcome>> outcomes_;                   // by block length
  std::vector<Run> runs_;                                                    // by rising codeword
};

}  // namespace redlab::recurrences
