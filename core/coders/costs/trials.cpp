#include "core/coders/costs/trials.hpp"

#include "core/coders/costs/exact_intervals.hpp"
#include "core/coders/costs/two_stage.hpp"

namespace redlab::costs {
namespace {

constexpr std::uint64_t kChunk = 4096;

void require(bool same) {
  if (!same) throw RoundTripFailure("the decoder did not return the letters that were encoded");
}

}  // namespace

std::uint64_t start_up(std::uint64_t letters) { return std::min(letters / 8, kChunk); }

Bill run_prefix_code(const PrefixCode& code, const Meters& meters, LetterFeed feed,
                     std::uint64_t letters, const Progress& progress) {
  const std::uint64_t block = code.block();
  const std::uint64_t skipped =
      code.channel().is_memoryless() ? 0 : start_up(letters) / block * block;
  Context sender{feed.start(), code.channel().start()};
  Context receiver = sender;
  State channel = sender.channel;
  Bill bill;
  std::vector<Letter> sent;
  std::uint64_t chunk = block;  // grows while words are short, so that memory stays small
  for (std::uint64_t done = 0; done < letters;) {
    const auto piece = feed.take(std::min(chunk, (done < skipped ? skipped : letters) - done));
    sent.clear();
    State source = sender.source;
    const double information = meters.information.read(piece, source);
    code.encode(piece, sender, sent);
    const double cost = meters.cost.send(sent, channel);
    require(std::ranges::equal(code.decode(sent, receiver, piece.size()), piece));
    bill.whole.add(static_cast<double>(piece.size()), cost, information);
    if (done >= skipped) bill.steady.add(static_cast<double>(piece.size()), cost, information);
    done += piece.size();
    progress(piece.size());
    if (chunk < kChunk && sent.size() < 64 * kChunk) chunk *= 2;
  }
  return bill;
}

Bill run_two_stage(const ArithmeticCode& code, const Meters& meters, LetterFeed feed,
                   std::uint64_t letters, const Progress& progress) {
  TwoStageEncoder encoder(code, feed.start());
  TwoStageDecoder decoder(code, feed.start());
  LetterFeed again = feed;  // the decoder may be any number of letters behind
  State channel = code.channel_model().state();
  std::vector<Letter> sent;
  std::vector<Letter> decoded;
  std::uint64_t done = 0;
  std::uint64_t checked = 0;
  const auto deliver = [&] {
    const double cost = meters.cost.send(sent, channel);
    decoder.put(sent);
    sent.clear();
    do {
      decoded.clear();
      decoder.take(decoded, std::min(kChunk, done - checked));
      require(std::ranges::equal(decoded, again.take(decoded.size())));
      checked += decoded.size();
    } while (!decoded.empty());
    return cost;
  };

  const std::uint64_t skipped = start_up(letters);
  State source = feed.start();
  Bill bill;
  while (done < letters) {
    const bool steady = done >= skipped;
    const std::uint64_t count = std::min(kChunk, (steady ? letters : skipped) - done);
    const auto piece = feed.take(count);
    const double information = meters.information.read(piece, source);
    encoder.put(piece, sent);
    done += count;
    const double cost = deliver();
    bill.whole.add(static_cast<double>(count), cost, information);
    if (steady) bill.steady.add(static_cast<double>(count), cost, information);
    progress(count);
  }
  encoder.finish(sent);
  bill.whole.cost += deliver();
  require(checked == letters);
  return bill;
}

Timeline trace(const ArithmeticCode& code, std::span<const Letter> letters, State start) {
  if (code.precision()) return two_stage_timeline(code, letters, start);
  Timeline line = encode_exactly(code, letters, start);
  require(std::ranges::equal(decode_exactly(code, line, start, letters.size()), letters));
  return line;
}

MessageCoder message_coder(const PrefixCode& code) {
  const auto encode = [&code](std::span<const Letter> letters, State start) {
    Context at{start, code.channel().start()};
    std::vector<Letter> sent;
    code.encode(letters, at, sent);
    return sent;
  };
  const auto decode = [&code](std::span<const Letter> sent, State start, std::size_t letters) {
    Context at{start, code.channel().start()};
    return code.decode(sent, at, letters);
  };
  return {encode, decode};
}

MessageCoder message_coder(const ArithmeticCode& code) {
  const auto encode = [&code](std::span<const Letter> letters, State start) {
    if (!code.precision()) return encode_exactly(code, letters, start).code;
    TwoStageEncoder encoder(code, start);
    std::vector<Letter> sent;
    encoder.put(letters, sent);
    encoder.finish(sent);
    return sent;
  };
  const auto decode = [&code](std::span<const Letter> sent, State start, std::size_t letters) {
    std::vector<Letter> decoded;
    if (code.precision()) {
      TwoStageDecoder decoder(code, start);
      decoder.put(sent);
      decoder.take(decoded, letters);
    } else {
      Timeline line{.code = {sent.begin(), sent.end()}};
      decoded = decode_exactly(code, line, start, letters);
    }
    if (decoded.size() < letters) throw RoundTripFailure("the channel letters end too soon");
    return decoded;
  };
  return {encode, decode, std::holds_alternative<AdaptiveModel>(code.source_model(0))};
}

}  // namespace redlab::costs
