// The Fourier series of Shannon's excess E<log2 P(block)> (Drmota and Szpankowski 2017, 3.5 and
// 3.48). Its terms need only powers of the matrix A_h, whose entries are p exp(2 pi i h log2 p).
#pragma once

#include <optional>
#include <vector>

#include "core/sources/source.hpp"

namespace redlab::fourier {

// Throws OutOfReach if this many powers of A_h are too much work.
void check_reach(const Source& source, long block, long harmonics);

// E exp(2 pi i h log2 P(block)), for a block that starts in state 0: equation 3.58.
struct Harmonic {
  Ball cosine;
  Ball sine;
  Ball modulus;
};
Harmonic harmonic(const Source& source, long block, long h);

// What harmonic h adds to the series, which starts from 1/2.
Ball series_term(const Harmonic& harmonic, long h);

// Lemma 3.10 (Vaaler 1985), from harmonics 1 to H. They hold at every block length.
struct VaalerBounds {
  Ball lower;
  Ball upper;
};
VaalerBounds vaaler_bounds(const std::vector<Harmonic>& harmonics);

// Of A_h. Empty if its eigenvalues cannot be told apart at this precision.
std::optional<Ball> spectral_radius(const Source& source, long h);

}  // namespace redlab::fourier
