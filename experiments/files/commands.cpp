#include "experiments/files/commands.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "experiments/files/container.hpp"
#include "experiments/output/files.hpp"
#include "experiments/runner/points.hpp"

namespace redlab {
namespace {

namespace fs = std::filesystem;
using files::Container;

// A code may spend many bits on a letter.
constexpr std::uint64_t kMaxEncodedBytes = std::uint64_t{4} << 30;

class FileCoder {
 public:
  explicit FileCoder(const Config& config) : points_(config) {
    const Place& top = config.root->place;
    if (config.sweep.points > 1) {
      throw ConfigError(config.root->find("sweep")->place,
                        fmt::format("the sweep has {} points, but a file needs one code; fix each "
                                    "variable with --set NAME=VALUE",
                                    config.sweep.points));
    }
    std::vector<Instance> all = points_.at(0);
    const auto is_code = [](const Instance& x) {
      return x.plan->part.entry->section == Section::code;
    };
    if (const auto count = std::ranges::count_if(all, is_code); count != 1) {
      const Node* codes = config.root->find("codes");
      throw ConfigError(codes != nullptr ? codes->place : top,
                        fmt::format("there are {} codes, but a file needs exactly one", count));
    }
    code_ = std::move(*std::ranges::find_if(all, is_code));
    within_reach([&] {
      if (!code_.setting->source) throw OutOfReach("its source has no finite alphabet");
      alphabet_ = source().listed_alphabet();
      coder_ = code_.subject->stream_coder();
    });
  }

  [[nodiscard]] std::string encode(std::string_view bytes) const {
    Container container{type(), alphabet_, files::choose_spelling(bytes, source()), bytes.size(),
                        files::checksum(bytes)};
    within_reach([&] {
      container.code = coder_->encode(files::spell(bytes, container.spelling, alphabet_));
    });
    if (container.code.size() / 8 + 1024 > kMaxEncodedBytes) {
      throw InvalidInput("its code is past the limit of 4 GiB");
    }
    std::string packed = files::pack(container);
    if (original(files::unpack(packed)) != bytes) {
      throw RoundTripFailure("the decoder did not return the encoder's bytes");
    }
    return packed;
  }

  [[nodiscard]] std::string decode(std::string_view bytes) const {
    const Container container = files::unpack(bytes);
    if (container.code_type != type() || container.alphabet != alphabet_) {
      throw InvalidInput(
          fmt::format("it was encoded by {} with {} letters, but the config has {} with {}; use "
                      "the config that "
                      "encoded it",
                      container.code_type, container.alphabet, type(), alphabet_));
    }
    try {
      return original(container);
    } catch (const RoundTripFailure& failure) {
      throw InvalidInput(fmt::format(
          "it is intact, but was encoded with another source or other keys of {} ({}); use the "
          "config that encoded it",
          type(), failure.what()));
    }
  }

 private:
  [[nodiscard]] const Source& source() const { return code_.setting->source->source(); }
  [[nodiscard]] const std::string& type() const { return code_.plan->part.entry->name; }

  void within_reach(const std::function<void()>& work) const {
    try {
      work();
    } catch (const OutOfReach& reason) {
      throw ConfigError(code_.plan->part.node->place,
                        fmt::format("{} cannot code this file: {}", type(), reason.what()));
    }
  }

  [[nodiscard]] std::string original(const Container& container) const {
    const std::size_t count = container.length * letters_per_byte(container.spelling, alphabet_);
    std::vector<Letter> letters;
    within_reach([&] { letters = coder_->decode(container.code, count); });
    std::string bytes = files::unspell(letters, container.spelling, alphabet_);
    if (bytes.size() != container.length || files::checksum(bytes) != container.checksum) {
      throw RoundTripFailure("the decoded bytes have the wrong checksum");
    }
    return bytes;
  }

  Points points_;
  Instance code_;
  std::uint32_t alphabet_ = 0;
  std::unique_ptr<StreamCoder> coder_;
};

void convert(const Config& config, const fs::path& in, const fs::path& out,
             std::uint64_t most_bytes,
             std::string (FileCoder::*direction)(std::string_view) const) {
  std::error_code absent;
  if (fs::is_regular_file(in, absent) && fs::equivalent(in, out, absent)) {
    throw InvalidInput(fmt::format("{} is both the input and the output", in.string()));
  }
  const std::string bytes = read_file(in, most_bytes);
  const FileCoder coder(config);
  std::string result;
  try {
    result = (coder.*direction)(bytes);
  } catch (const ConfigError&) {
    throw;
  } catch (const InvalidInput& error) {
    throw InvalidInput(fmt::format("{}: {}", in.string(), error.what()));
  }
  write_file(out, result);
}

}  // namespace

void encode_file(const Config& config, const fs::path& in, const fs::path& out) {
  convert(config, in, out, files::kMaxFileLetters, &FileCoder::encode);
}

void decode_file(const Config& config, const fs::path& in, const fs::path& out) {
  convert(config, in, out, kMaxEncodedBytes, &FileCoder::decode);
}

}  // namespace redlab
