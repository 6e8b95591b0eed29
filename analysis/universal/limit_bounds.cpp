#include "analysis/universal/limit_bounds.hpp"

namespace redlab::universal {
namespace {

Ball spread(Rule rule, const Integer& alphabet, const Ball& states, const Ball& entropy) {
  return states * (Ball(alphabet) - (rule == Rule::lzw ? 0 : 1)) / (entropy * ln2());
}

Ball log_log_over_log(const Integer& size) {
  const Ball bits = log_two(Ball(size));
  return size == 2 ? 0 : log_two(bits) / bits;
}

}  // namespace

Ball lempel_ziv_bound(Rule rule, const Integer& alphabet, const Ball& states, const Ball& entropy,
                      const Ball& letters) {
  return entropy * log(spread(rule, alphabet, states, entropy) / ln2()) / log(letters);
}

Ball lempel_ziv_worst_bound(Rule rule, const Integer& alphabet, const Ball& states,
                            const Ball& entropy, const Ball& most_information,
                            const Ball& letters) {
  return most_information * (log(spread(rule, alphabet, states, entropy)) + 1) / log(letters);
}

Ball parameter_cost(const Ball& entropy, std::size_t parameters, const Integer& size) {
  return entropy * parameters * log_log_over_log(size) / 2;
}

Ball grid_pointwise_bound(std::size_t alphabet, std::size_t parameters, const Integer& size) {
  return 5 * alphabet / (2 * ln2() * sqrt(log_two(Ball(size)))) +
         alphabet * (parameters + 1) * log_log_over_log(size);
}

Ball splitting_pointwise_bound(std::size_t alphabet, std::size_t parameters, const Integer& size,
                               bool reset) {
  if (!reset) return log_log_over_log(size);
  const Ball half = Ball(parameters) / 2 + 1;
  return (1 + half * alphabet / (ln2() * (2 * alphabet - 3))) * half * log_log_over_log(size);
}

}  // namespace redlab::universal
