// The papers' bounds on the redundancy of universal codes, without their vanishing terms. All are
// in bits per letter, take entropies in bits, and hold only in the limit.
#pragma once

#include "core/coders/universal/incremental.hpp"

namespace redlab::universal {

// (h / ln n) log2(R g log2(e) / H), with H and h in nats, and g = K for LZW and K - 1 otherwise.
// With h = H it is Savari 1996, Theorem 4.2, and with an empirical H, Theorems 4.3 and 4.5.
Ball lempel_ziv_bound(Rule rule, const Integer& alphabet, const Ball& states, const Ball& entropy,
                      const Ball& letters);
// Corollary 4.1: h is the most information in one letter, and e stands in place of log2(e).
Ball lempel_ziv_worst_bound(Rule rule, const Integer& alphabet, const Ball& states,
                            const Ball& entropy, const Ball& most_information, const Ball& letters);

// The rest are from Visweswariah, Kulkarni and Verdu 2001. `parameters` is k (a - 1).
// H parameters log log M / (2 log M): Theorems 1 and 2, and with two more parameters Theorem 4.
Ball parameter_cost(const Ball& entropy, std::size_t parameters, const Integer& size);
// Above the empirical entropy: Theorem 3, and Theorems 5 (with reset) and 6.
Ball grid_pointwise_bound(std::size_t alphabet, std::size_t parameters, const Integer& size);
Ball splitting_pointwise_bound(std::size_t alphabet, std::size_t parameters, const Integer& size,
                               bool reset);

inline Ball log_two(const Ball& x) { return log(x) / ln2(); }

}  // namespace redlab::universal
