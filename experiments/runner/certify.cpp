#include "experiments/runner/certify.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/numbers/decimal.hpp"
#include "experiments/runner/results.hpp"

namespace redlab {
namespace {

constexpr int kAttempts = 7;
// A ball cannot prove a value to be zero or half-way between two decimals. From this attempt on,
// with four times the bits, one that still looks so is printed as such; a zero gets a note.
constexpr int kPatience = 2;

long radius_bits(const Ball& x) { return (x - x.midpoint()).magnitude_bits(); }

class Printer {
 public:
  explicit Printer(const CertifyRequest& request) : request_(request) {}

  // Returns whether every cell is settled.
  bool take(const Answers& answers, int attempt) {
    printed_.notes = answers.notes();
    printed_.general_notes = answers.general_notes();
    bool settled = true;
    for (const auto& [key, number] : answers.cells()) {
      if (printed_.cells.contains(key) || given_up_.contains(key)) continue;
      const int power = information_power(*request_.plan.part.entry, key.name);
      const bool converted = request_.config.nats && power > 0;
      const auto* rational = std::get_if<Rational>(&number);
      if (rational != nullptr && (!converted || *rational == 0)) {
        printed_.cells[key] = decimal(Real(*rational), request_.config.digits);
        continue;
      }
      const auto* rough = std::get_if<Answers::Rough>(&number);
      Ball ball = rational != nullptr ? Ball(*rational)
                  : rough != nullptr  ? rough->ball
                                      : std::get<Ball>(number);
      if (converted) ball *= pow(ln2(), Integer(power));
      if (!settle(key, ball, attempt, rough != nullptr)) settled = false;
    }
    return settled;
  }

  PrintedColumn finish(const std::string& failure) && {
    for (const auto& [key, ball] : open_) {
      if (!printed_.cells.contains(key) && !given_up_.contains(key)) give_up(key, ball);
    }
    printed_.notes.insert(printed_.notes.end(), own_notes_.begin(), own_notes_.end());
    printed_.failure = failure;
    return std::move(printed_);
  }

 private:
  bool settle(const Key& key, const Ball& ball, int attempt, bool rough) {
    const int digits = request_.config.digits;
    if (auto text = certain_decimal(ball, digits)) {
      printed_.cells[key] = *std::move(text);
      return true;
    }
    const long enough = 2 * digits_to_bits(digits) + 128;
    const auto before = open_.find(key);
    const bool stuck = attempt >= kPatience && before != open_.end() && ball.is_finite() &&
                       before->second.is_finite() && radius_bits(ball) < 0 &&
                       radius_bits(ball) > radius_bits(before->second) - 8;
    if (attempt >= kPatience && ball.contains_zero() && ball.magnitude_bits() < -enough) {
      printed_.cells[key] = "0";
      own_notes_.emplace_back(key,
                              fmt::format("zero to at least {} decimal places", enough * 3 / 10));
    } else if (attempt >= kPatience && ball.accurate_bits() > enough &&
               std::abs(ball.magnitude_bits()) < (1L << 29)) {
      printed_.cells[key] = decimal_at_tie(ball, digits);
    } else if (rough || stuck) {
      give_up(key, ball);
    } else {
      open_.insert_or_assign(key, ball);
      return false;
    }
    return true;
  }

  void give_up(const Key& key, const Ball& ball) {
    given_up_.insert(key);
    const long most = std::min<long>(request_.config.digits, ball.accurate_bits() / 3 + 1);
    for (long digits = most; digits > 0; --digits) {
      if (auto text = certain_decimal(ball, static_cast<int>(digits))) {
        printed_.cells[key] = *std::move(text);
        own_notes_.emplace_back(key, kRoughNote);
        return;
      }
    }
    const bool small = ball.is_finite() && ball.magnitude_bits() < -3;
    own_notes_.emplace_back(key, small ? fmt::format("no digit is certain; its size is below 1e-{}",
                                                     -ball.magnitude_bits() * 3 / 10)
                                       : "no digit is certain");
  }

  const CertifyRequest& request_;
  PrintedColumn printed_;
  std::map<Key, Ball> open_;
  std::set<Key> given_up_;
  std::vector<std::pair<Key, std::string>> own_notes_;
};

}  // namespace

int information_power(const Entry& entry, const std::string& quantity) {
  for (const Quantity& known : entry.quantities) {
    if (!known.name.starts_with(quantity)) continue;
    if (known.name.size() > quantity.size() && known.name[quantity.size()] != '[') continue;
    if (known.unit.starts_with("bits^2")) return 2;
    return known.unit.starts_with("bits") ? 1 : 0;
  }
  throw std::logic_error(
      fmt::format("{} has no quantity '{}' in the catalogue", entry.name, quantity));
}

std::string reason_for_stopping(const std::function<void()>& work) {
  try {
    work();
    return "";
  } catch (const OutOfReach& reason) {
    return reason.what();
  } catch (const InvalidInput& reason) {  // such as a number that grows past its limit
    return reason.what();
  }
}

std::vector<PrintedColumn> certify(const CertifyRequest& request, std::size_t columns,
                                   const std::function<void(std::span<Answers>)>& compute) {
  std::vector<Printer> printers(columns, Printer(request));
  // Whole words, so that points with like needs share a source's cached facts.
  const long first =
      (digits_to_bits(request.config.digits) + request.extra_bits + 48 + 63) / 64 * 64;
  std::string failure;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const Precision precision(first << attempt);
    std::vector<Answers> answers(columns, Answers(request.plan.with));
    failure = reason_for_stopping([&] { compute(answers); });
    bool settled = true;
    for (std::size_t i = 0; i < columns; ++i)
      settled = printers[i].take(answers[i], attempt) && settled;
    if (settled) break;
  }
  std::vector<PrintedColumn> printed;
  for (Printer& printer : printers) printed.push_back(std::move(printer).finish(failure));
  return printed;
}

}  // namespace redlab
