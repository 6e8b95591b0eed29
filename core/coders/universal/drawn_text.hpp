// The letters of one trial, and their self-information.
#pragma once

#include <optional>

#include "core/coders/universal/text_coder.hpp"
#include "core/sources/sampler.hpp"

namespace redlab::universal {

struct DrawnText {
  Text letters;
  State start = 0;  // the state before the first letter
  State end = 0;    // and after the last
};

// What simulation needs from the analysis of a source, in bits. A fitted source needs none of it.
struct SteadyLaw {
  std::vector<double> stationary{};
  bool starts_there = false;  // whatever start the source has of its own
  // These two are for a source that does not start in its stationary law.
  std::vector<double> relative_reward{};
  double entropy = 0;
};

struct Information {
  double bits = 0;  // -log2 P(letters | start); given the first letter, if that has its own law
  // bits + W(last state) - W(first state): its mean is n times the entropy from any start.
  double centred = 0;
};

class TextSource {
 public:
  TextSource(const Source& source, SteadyLaw steady);

  // At least so many letters; for a fitted source, its own.
  [[nodiscard]] DrawnText draw(std::size_t letters, RandomStream& random) const;
  // Draws on, to at least this length.
  void extend(DrawnText& text, std::size_t letters, RandomStream& random) const;

  // Of the first n letters, for each of some rising n.
  [[nodiscard]] std::vector<Information> information(const DrawnText& text,
                                                     std::span<const std::uint64_t> lengths) const;
  // The letters that Information::bits leaves out: 0 or 1.
  [[nodiscard]] std::size_t given_letters() const { return first_letter_law_.empty() ? 0 : 1; }

 private:
  const Source& source_;
  std::size_t alphabet_;
  SteadyLaw steady_;
  std::optional<Sampler> sampler_;
  std::vector<double> start_law_;
  std::vector<double> first_letter_law_;
  std::vector<double> information_;  // of each of the source's probabilities
};

// For each of some rising n, how well the best model of a kind fits the first n letters.
struct Fit {
  double entropy = 0;  // bits per letter
  double states = 0;
};
// With the next-state function of this source (Savari 1996, Lemma 4.4).
std::vector<Fit> fit_states(const Source& source, const DrawnText& text,
                            std::span<const std::uint64_t> lengths);
// With the `order` letters before as the state; the first so many are not counted (Theorem 4.5).
inline constexpr long kMaxEmpiricalOrder = 7;
std::vector<Fit> fit_order(std::size_t order, TextView text,
                           std::span<const std::uint64_t> lengths);

}  // namespace redlab::universal
