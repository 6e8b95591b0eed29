// The codes with one list of words for all states: dictionary, merged_tunstall and welch_gallager.
#include <fmt/format.h>

#include <set>

#include "analysis/dictionaries/longest_match.hpp"
#include "analysis/dictionaries/welch_gallager.hpp"
#include "analysis/renewal/limits.hpp"
#include "analysis/renewal/tilted_matrix.hpp"
#include "core/coders/dictionaries/word_lists.hpp"
#include "experiments/families/dictionaries/phrase_code.hpp"

namespace redlab::dictionaries {
namespace {

class WordList final : public PhraseCode {
 public:
  WordList(const Setting& setting, ParseTree tree, Real tilt)
      : PhraseCode(setting), tree_(std::move(tree)), tilt_(std::move(tilt)) {}

  void exact(Answers& out) override {
    const MatchLaw law = longest_match_law(trees(), analysed().facts());
    write(law.facts, out);
    if (out.wants("tilted_mean")) out.set("tilted_mean", tilted_mean(law));
  }

 private:
  Dictionary trees() override { return from_every_state(tree_); }
  [[nodiscard]] bool is_pruned() const override { return !parses_everything(tree_); }
  [[nodiscard]] bool looks_ahead() const override { return is_plural(tree_); }

  // The ratio of the two sums in equation D.2.
  [[nodiscard]] Ball tilted_mean(const MatchLaw& law) const {
    const TiltedEigenpair pair = tilted_eigenpair(analysed(), tilt_.ball());
    Ball sum;
    for (const WordUse& use : law.words) {
      sum += use.probability * exp(tilt_.ball() * use.information) * pair.right[use.end] /
             pow(pair.eigenvalue, Integer(use.length));
    }
    return sum / dot(law.facts.parse_state, pair.right);
  }

  ParseTree tree_;
  Real tilt_;
};

Spelling read_word(const Value& word, long alphabet) {
  Spelling letters;
  if (word.is_list()) {
    for (const Value& letter : word.list()) {
      letters.push_back(static_cast<Letter>(letter.integer(0, alphabet - 1)));
    }
  } else {
    for (const char digit : word.text()) {
      if (digit < '0' || digit > '9' || digit - '0' >= alphabet) {
        word.fail(fmt::format(
            "a word is a string of digits or a list of letters, each from 0 to {}", alphabet - 1));
      }
      letters.push_back(static_cast<Letter>(digit - '0'));
    }
  }
  if (letters.empty()) word.fail("a word needs at least one letter");
  return letters;
}

std::unique_ptr<Subject> make_word_list(const Value& keys, const Setting& setting) {
  const Source& source = setting.source->source();
  const Value list = keys["words"];
  if (source.alphabet() > kMaxListedLetters) {
    list.fail(fmt::format("a list of words is limited to {} different letters", kMaxListedLetters));
  }
  std::set<Spelling> words;
  for (const Value& word : list.list()) {
    if (!words.insert(read_word(word, source.alphabet().get_si())).second) {
      word.fail("this word is in the list twice");
    }
  }
  if (words.empty()) list.fail("the list needs at least one word");
  ParseTree tree = word_tree(source, {words.begin(), words.end()});
  if (const auto stuck = find_unparsable(tree)) {
    list.fail(fmt::format(
        "the words cannot parse a string that begins {}{}; add it or one of its prefixes",
        fmt::join(stuck->letters, source.alphabet() > 10 ? " " : ""),
        source.states() > 1 ? fmt::format(" (from state {})", stuck->start) : ""));
  }
  const auto tilt = keys.find("tilt");
  return std::make_unique<WordList>(setting, std::move(tree), tilt ? read_tilt(*tilt) : Real(1));
}

class MergedTunstall final : public PhraseCode {
 public:
  MergedTunstall(const Setting& setting, Integer size, std::vector<Real> shares)
      : PhraseCode(setting), size_(std::move(size)), shares_(std::move(shares)) {}

  void exact(Answers& out) override {
    for (State s = 0; s < source().states() && source().states() <= kMaxListedStates; ++s) {
      out.set({"share", s}, shares()[s]);
    }
    write_trees(trees(), out);
  }

  // Theorem 2.7, and equation 2.40 with the recurrent states alone, since parsing stays in them.
  void bounds(Answers& lower, Answers& upper) override {
    PhraseCode::bounds(lower, upper);
    if (!analysed().has_entropy() || analysed().lattice()) {
      return upper.note("excess", "Theorems 2.7 and 2.8 need positive entropy and no lattice");
    }
    const Vector& reward = analysed().facts().relative_reward;
    Ball least = reward[analysed().recurrent().front()];
    std::optional<Ball> most;
    bool bounded = true;
    for (const State s : analysed().recurrent()) {
      least = min(least, reward[s]);
      bounded = bounded && shares()[s].sign() > 0;
      const Ball term = reward[s] - log(shares()[s].ball());
      most = max(most.value_or(term), term);
    }
    const Ball constant = tunstall_state_constant(analysed());
    lower.set("excess", (constant + least) / ln2());
    if (bounded) upper.set("excess", (constant + *most) / ln2());
    lower.note("excess", "the bounds hold only in the limit");
  }

 private:
  // Equation 2.41, unless the config gave others.
  const std::vector<Real>& shares() {
    if (!shares_.empty()) return shares_;
    if (source().states() > kMaxSharedStates) {
      throw OutOfReach("the default shares are limited to 2048 states");
    }
    const long complexity = extra_bits();
    const auto power_of = [analysed = shared()](State s) {
      return exp(analysed->facts().relative_reward[s]);
    };
    const Real total = Real::computed(
        [power_of, states = source().states()] {
          Ball sum;
          for (State s = 0; s < states; ++s) sum += power_of(s);
          return sum;
        },
        complexity);
    for (State s = 0; s < source().states(); ++s) {
      shares_.push_back(Real::computed([=] { return power_of(s) / total.ball(); }, complexity));
    }
    return shares_;
  }

  Dictionary trees() override {
    if (!tree_) {
      std::vector<Integer> sizes;
      for (const Real& share : shares()) sizes.push_back(floor(share * Real(size_)));
      tree_ = merged_tree(source(), sizes);
    }
    return from_every_state(*tree_);
  }

  static constexpr State kMaxSharedStates = 2048;
  Integer size_;
  std::vector<Real> shares_;
  std::optional<ParseTree> tree_;
};

std::unique_ptr<Subject> make_merged(const Value& keys, const Setting& setting) {
  const Source& source = setting.source->source();
  const Integer size = keys["size"].size(source.alphabet());
  std::vector<Real> shares;
  if (const auto given = keys.find("shares")) {
    Real total;
    for (const Value& share : given->row())
      total = total + shares.emplace_back(share.probability());
    if (shares.size() != source.states()) {
      given->fail(
          fmt::format("there must be one share for each of the {} states", source.states()));
    }
    if (compare(total, 1) != 0) given->fail("the shares must sum to 1");
  }
  return std::make_unique<MergedTunstall>(setting, size, std::move(shares));
}

class WelchGallager final : public PhraseCode {
 public:
  WelchGallager(const Setting& setting, Real threshold)
      : PhraseCode(setting), threshold_(std::move(threshold)) {}

  void exact(Answers& out) override {
    const auto by_words = [&] { write(longest_match_law(trees(), analysed().facts()).facts, out); };
    if (source().probabilities().size() > kMaxValues) return by_words();
    write(welch_gallager_facts(analysed(), threshold_), out);
    const std::vector<std::string> listed{"length_law", "state_length", "state_information",
                                          "inner_nodes"};
    if (std::ranges::any_of(listed, [&](const auto& name) { return out.wants(name); })) {
      out.attempt(listed, by_words);
    }
  }

  void asymptotic(Answers& out) override {
    write_limit(welch_gallager_limit(analysed(), threshold_), out);
  }

 private:
  Dictionary trees() override { return {welch_gallager_tree(source(), threshold_)}; }
  [[nodiscard]] bool is_pruned() const override {
    return source().edges(0).size() < source().listed_alphabet();
  }
  [[nodiscard]] bool looks_ahead() const override { return true; }

  static constexpr std::size_t kMaxValues = 32;
  Real threshold_;
};

std::unique_ptr<Subject> make_welch_gallager(const Value& keys, const Setting& setting) {
  const Source& source = setting.source->source();
  if (source.states() > 1) keys.fail("welch_gallager needs a memoryless source");
  const Real threshold = keys["threshold"].positive();
  if (compare(threshold, 1 / source.probabilities().back()) < 0) {
    keys["threshold"].fail(fmt::format(
        "the threshold must be at least 1 over the least letter probability, about {:.6g}",
        (1 / source.probabilities().back()).to_double()));
  }
  return std::make_unique<WelchGallager>(setting, threshold);
}

}  // namespace

void add_listed_codes(Catalogue& all) {
  all.push_back(
      {.name = "merged_tunstall",
       .summary = "One dictionary for all states: the union of their Tunstall trees (Savari 1996, "
                  "section 2.3).",
       .parameters = {{"size", "the most entries", ""},
                      {"shares", "each state's part of the size; they sum to 1", "equation 2.41"}},
       .quantities = phrase_quantities({{"share[s]", "", "the part of the size given to state s"}}),
       .make = make_merged});
  all.push_back(
      {.name = "dictionary",
       .summary = "Any list of words, parsed by longest match (Savari 1996, sections 2.1 and 5.1).",
       .parameters = {{"words", "each a string of digits or a list of letters", ""},
                      {"tilt", "x, for tilted_mean", "1"}},
       .quantities = phrase_quantities({{"tilted_mean", "",
                                         "the mean of e^(x I) nu[end] / eigenvalue^length over "
                                         "that of nu[start], which Theorem "
                                         "D.1 says is 1",
                                         true}}),
       .make = make_word_list});
  all.push_back(
      {.name = "welch_gallager",
       .summary = "Khodak's words without their last letters, parsed by longest match "
                  "(Savari 1996, section 5.2).",
       .parameters = {{"threshold", "e to the tau; no word is less likely than 1 over it", ""}},
       .quantities = phrase_quantities(),
       .make = make_welch_gallager});
}

}  // namespace redlab::dictionaries
