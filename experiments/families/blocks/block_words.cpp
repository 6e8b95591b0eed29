// What a block code does with its real codewords: it measures them and shows them.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/numbers/decimal.hpp"
#include "core/sources/sampler.hpp"
#include "experiments/families/blocks/block_code.hpp"
#include "experiments/families/blocks/tally.hpp"

namespace redlab::blocks {
namespace {

constexpr std::size_t kChunkLetters = 1 << 16;

// Independent blocks, each from state 0.
void draw_blocks(const Source& source, const Sampler& sampler, std::size_t block,
                 std::span<Letter> letters, RandomStream& random) {
  const unsigned width = letter_bits(source.listed_alphabet());
  const std::size_t run = source.states() == 1 ? letters.size() : block;
  BitBuffer packed;
  for (std::size_t at = 0; at < letters.size(); at += run) {
    State state = 0;
    packed.clear();
    sampler.fill(packed, run * width, state, random);
    for (std::size_t i = 0; i < run; ++i) {
      letters[at + i] = static_cast<Letter>(packed.read(i * width, width));
    }
  }
}

// Encodes whole blocks, decodes them, compares, and counts.
void code_blocks(const BlockCoder& coder, std::size_t block, std::span<const Letter> letters,
                 const std::vector<double>& information, double digit_bits, WordTally& tally) {
  BitBuffer code;
  for (std::size_t at = 0; at < letters.size(); at += block) {
    const BlockCoder::Word word = coder.put(letters.subspan(at, block), code);
    tally.add(static_cast<double>(word.length) * digit_bits, information[word.type]);
  }
  if (!std::ranges::equal(coder.decode(code, letters.size()), letters)) {
    throw RoundTripFailure("the block decoder returned other letters than were encoded");
  }
}

}  // namespace

std::unique_ptr<BlockCoder> BlockCode::coder() {
  check_coded_block(block_);
  static_cast<void>(source().listed_alphabet());
  return std::make_unique<BlockCoder>(source(), block_, table(), lengths(), radix_,
                                      rule_ != Rule::one_to_one);
}

void BlockCode::measure(const Simulation& simulation, Measurements& out) {
  const auto block = static_cast<std::size_t>(block_);
  const std::uint64_t blocks = simulation.letters() / block;
  if (blocks == 0) throw OutOfReach("a trial has fewer letters than one block");
  const auto words = coder();
  const Source& letter_source = source();
  const double bits = std::log2(static_cast<double>(radix_));
  std::vector<double> information_bits;
  for (std::size_t i = 0; i < table().types.size(); ++i) {
    information_bits.push_back(static_cast<double>(information().rough(table().types[i])) * bits);
  }
  const std::optional<Sample>& sample = given_->source().sample;
  std::optional<Sampler> sampler;
  if (!sample) sampler.emplace(letter_source);

  const auto trials = simulation.run([&](RandomStream& random) {
    WordTally tally(margin_.to_double());
    const std::uint64_t step = std::max<std::size_t>(1, kChunkLetters / block);
    std::vector<Letter> letters;
    for (std::uint64_t done = 0; done < blocks; done += step) {
      letters.resize(std::min(step, blocks - done) * block);
      if (sample) {
        std::copy_n(&sample->letters[done * block], letters.size(), letters.begin());
      } else {
        draw_blocks(letter_source, *sampler, block, letters, random);
      }
      code_blocks(*words, block, letters, information_bits, bits, tally);
      simulation.advance(letters.size());
    }
    return tally.totals();
  });

  std::optional<double> entropy;
  out.attempt({"redundancy"}, [&] { entropy = (law().facts().entropy / ln2()).to_double(); });
  std::optional<double> bit_cost;
  if (digit_cost_) bit_cost = digit_cost_->to_double() / bits;
  report_words(simulation, trials, {block_, entropy, bit_cost}, out);
  out.set("undershoot", undershoot_share(simulation, trials));
  if (sample && sample->letters.size() % block != 0) {
    out.note_all("the letters after the last whole block are left out");
  }
}

std::vector<Codebook> BlockCode::show() {
  Integer total;
  for (const Integer& count : table().counts) total += count;
  if (total > kMaxShownLines) {
    throw OutOfReach(fmt::format("the codebook is past the limit of {} lines", kMaxShownLines));
  }
  const auto words = coder();
  const std::vector<std::string>& names = source().letter_names;
  const char* gap = names.empty() && source().listed_alphabet() > 10 ? " " : "";
  Codebook book{fmt::format("{} codewords for blocks of {} {}", total.get_str(), block_,
                            block_ == 1 ? "letter" : "letters"),
                {"block", "probability", "length", "codeword"}};
  std::vector<Letter> block(static_cast<std::size_t>(block_));
  for (const std::uint32_t type : by_information(table().types, information()).order) {
    const std::string probability =
        decimal(Real::computed([&] { return information().probability(table().types[type]); }), 6);
    for (unsigned long rank = 0; rank < table().counts[type]; ++rank) {
      table().spell({type, rank}, block);
      std::vector<std::string> letters;
      for (const Letter j : block) letters.push_back(names.empty() ? std::to_string(j) : names[j]);
      std::vector<std::string> path;
      for (const unsigned d : words->digits(block)) path.push_back(std::to_string(digit_names_[d]));
      const std::string word = fmt::to_string(fmt::join(path, digit_names_.back() > 9 ? " " : ""));
      book.lines.push_back({path,
                            {fmt::to_string(fmt::join(letters, gap)), probability,
                             std::to_string(path.size()), word}});
    }
  }
  return {std::move(book)};
}

}  // namespace redlab::blocks
