#include "experiments/families/sources/readers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/numbers/decimal.hpp"
#include "core/sources/fitted.hpp"
#include "experiments/config/encoding.hpp"
#include "experiments/config/limits.hpp"
#include "experiments/output/files.hpp"

namespace redlab::sources {
namespace {

using Law = std::vector<Real>;
constexpr long kMaxOrder = 64;

// Pairwise, so that a formula of many terms stays shallow.
Real total(std::span<const Real> terms) {
  if (terms.size() == 1) return terms[0];
  return total(terms.first(terms.size() / 2)) + total(terms.subspan(terms.size() / 2));
}

Law read_weights(const std::vector<Value>& items) {
  if (items.size() > kMaxListedLetters) {
    items.front().fail(fmt::format("the list is past the limit of {} letters", kMaxListedLetters));
  }
  Law weights;
  for (const Value& item : items) {
    const Real& x = weights.emplace_back(item.number());
    if (x.sign() < 0) item.fail(fmt::format("it is {}, but cannot be negative", decimal(x, 10)));
  }
  return weights;
}

bool is_near_one(const Real& sum) { return compare(abs(sum - 1), Rational(1, 1'000'000'000)) <= 0; }

// Divided by its sum even if that seems to be 1, so that a law of formulas is a law for certain.
Law normalised(Law law, const Real& sum) {
  if (!sum.is_rational() && compare(sum, 1) == 0) {
    const auto irrational = std::ranges::count(law, false, &Real::is_rational);
    if (irrational > 0 && irrational < std::ssize(law)) return law;  // keeps its rationals exact
  }
  for (Real& p : law) p = p / sum;
  return law;
}

Law read_law(const std::vector<Value>& items, const std::string& advice) {
  Law law = read_weights(items);
  const Value& first = items.front();
  const Real sum = first.blame([&] { return total(law); });
  if (!is_near_one(sum)) {
    const bool whole = std::ranges::all_of(law, &Real::is_integer) && law.front().sign() == 0;
    first.fail(fmt::format("these sum to {}, not 1{}", decimal(sum, 12),
                           whole ? "; for decimals write 0.3, not 0,3" : advice));
  }
  if (compare(sum, 1) != 0) {
    first.warn(fmt::format("the sum differs from 1 by {}; normalised", decimal(sum - 1, 2)));
  }
  return normalised(std::move(law), sum);
}

std::vector<Law> read_laws(const std::vector<std::vector<Value>>& table) {
  const auto column_is_law = [&](std::size_t j) {
    Law column;
    for (const auto& row : table) column.push_back(row[j].number());
    return is_near_one(total(column));
  };
  std::vector<Law> laws;
  for (const auto& row : table) {
    try {
      laws.push_back(read_law(row, "; each row is the law of the next letter"));
    } catch (const ConfigError&) {
      for (std::size_t j = 0; j < row.size(); ++j) {
        if (!column_is_law(j)) throw;
      }
      read_law(row, "; the columns do sum to 1, so transpose the matrix: a row is the state now");
    }
  }
  return laws;
}

Source fitted(const Value& value, std::vector<Letter> letters, std::size_t alphabet) {
  const auto order = value.find("order");
  const long depth = order ? order->integer(0, kMaxOrder) : 0;
  return order.value_or(value).blame(
      [&] { return fit_source(std::move(letters), alphabet, depth); });
}

}  // namespace

std::string letter_name(const std::string& character) {
  const auto byte = static_cast<unsigned char>(character[0]);
  if (character == " ") return "␣";
  if (character == "\n") return "\\n";
  const bool printable = character.size() > 1 || (byte > ' ' && byte < 0x7f);
  return printable ? character : fmt::format("\\x{:02x}", byte);
}

Source read_memoryless(const Value& value) {
  const auto weights = value.find("weights");
  if (!weights) {
    return Source::memoryless(
        read_law(value["probabilities"].row(), "; use 'weights' to have them normalised"));
  }
  if (value.find("probabilities")) weights->fail("give either probabilities or weights");
  const Law law = read_weights(weights->row());
  const Real sum = total(law);
  if (sum.sign() == 0) weights->fail("they sum to 0; at least one must be positive");
  return Source::memoryless(normalised(law, sum));
}

Source read_uniform(const Value& value) {
  return Source::uniform(value["alphabet"].integer(Integer(1)));
}

Source read_markov(const Value& value) {
  const auto table = value["transitions"].table();
  if (table.size() != table[0].size()) {
    table[0][0].fail(
        fmt::format("the matrix has {} rows of {} entries, but must be square; a header "
                    "or row names made of numbers are ambiguous, so remove them",
                    table.size(), table[0].size()));
  }
  Source source = Source::markov(read_laws(table));
  if (const auto initial = value.find("initial"); initial && !initial->is("stationary")) {
    source.first_letter_law = read_law(initial->row(), "");
    if (source.first_letter_law.size() != table.size()) {
      initial->fail(fmt::format("it needs {} entries, one for each letter", table.size()));
    }
  }
  return source;
}

Source read_unifilar(const Value& value) {
  const std::vector<Law> emit = read_laws(value["emit"].table());
  const auto next = value["next"].table();
  if (next.size() != emit.size() || next[0].size() != emit[0].size()) {
    value["next"].fail(fmt::format("it must have {} rows of {} entries, as 'emit' has", emit.size(),
                                   emit[0].size()));
  }
  const auto state = [&](const Value& item) {
    const Integer number = item.integer(Integer(0));
    if (number >= emit.size()) {
      item.fail(fmt::format("the states are numbered from 0 to {}", emit.size() - 1));
    }
    return static_cast<State>(number.get_ui());
  };
  std::vector<std::vector<Source::Transition>> rows(emit.size());
  for (std::size_t s = 0; s < emit.size(); ++s) {
    for (std::size_t j = 0; j < emit[s].size(); ++j) {
      rows[s].push_back({static_cast<Letter>(j), state(next[s][j]), emit[s][j]});
    }
  }
  Source source(emit[0].size(), rows);
  const auto start = value.find("start");
  source.start_law.resize(emit.size());
  source.start_law[start ? state(*start) : 0] = 1;
  return source;
}

Source read_bytes(const Value& value) {
  const Value path = value["path"];
  const std::string bytes = path.blame([&] { return read_file(path.path(), kMaxSampleBytes); });
  if (bytes.empty()) {
    throw EmptyFile(path.node().place, "path: the file is empty, so no model can be fitted to it");
  }
  std::array<bool, 256> occurs{};
  for (const unsigned char byte : bytes) occurs[byte] = true;
  std::array<Letter, 256> number{};
  std::vector<std::string> names;
  for (std::size_t byte = 0; byte < occurs.size(); ++byte) {
    if (!occurs[byte]) continue;
    number[byte] = static_cast<Letter>(names.size());
    names.push_back(letter_name(std::string(1, static_cast<char>(byte))));
  }
  std::vector<Letter> letters;
  letters.reserve(bytes.size());
  for (const unsigned char byte : bytes) letters.push_back(number[byte]);
  Source source = fitted(value, std::move(letters), names.size());
  source.letter_names = std::move(names);
  return source;
}

// A string of digits is those letters. In any other, the characters that occur are numbered in
// the order of their code points.
Source read_sequence(const Value& value) {
  const Value given = value["letters"];
  std::vector<Letter> letters;
  std::vector<std::string> names;
  if (!given.is_scalar()) {
    for (const Value& item : given.row()) {
      letters.push_back(static_cast<Letter>(item.integer(0, kMaxListedLetters - 1)));
    }
  } else if (given.text().find_first_not_of("0123456789") == std::string::npos) {
    for (const char digit : given.text()) letters.push_back(static_cast<Letter>(digit - '0'));
  } else {
    const std::vector<std::string> text = characters(given.text());
    std::map<std::string, Letter> numbers;
    for (const std::string& character : text) numbers.emplace(character, 0);
    if (numbers.size() > kMaxListedLetters) given.fail("it is past the limit of 65536 letters");
    for (auto& [character, number] : numbers) {
      number = static_cast<Letter>(names.size());
      names.push_back(letter_name(character));
    }
    for (const std::string& character : text) letters.push_back(numbers[character]);
  }
  if (letters.empty()) given.fail("there are no letters, so no model can be fitted");
  long alphabet = std::ranges::max(letters) + 1;
  if (const auto size = value.find("alphabet"))
    alphabet = size->integer(alphabet, kMaxListedLetters);
  while (!names.empty() && std::ssize(names) < alphabet)
    names.push_back(fmt::format("<{}>", names.size()));
  Source source = fitted(value, std::move(letters), alphabet);
  source.letter_names = std::move(names);
  return source;
}

}  // namespace redlab::sources
