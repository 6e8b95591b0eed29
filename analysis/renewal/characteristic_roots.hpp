// The complex roots of p^(1 - s) + q^(1 - s) = 1 / z, for p < q = 1 - p (Drmota and Szpankowski
// 2017, Lemma 4.5), and the terms that they add to the size and phrase length of Khodak's code.
#pragma once

#include <functional>
#include <vector>

#include "core/numbers/ball.hpp"

namespace redlab {

// The point between `low` and `high` where f passes from negative to positive, by bisection.
Ball rising_root(const std::function<Ball(const Ball&)>& f, Ball low, Ball high);

struct CharacteristicRoot {
  Ball real;
  Ball imaginary;
};

// s_0 to s_last, where s_k has imaginary part within pi / |ln p| of 2 k pi / |ln p|; s_-k is its
// conjugate. Each ball is proved to hold a root. Throws OutOfReach for a z so large that the strips
// need not hold one root each.
std::vector<CharacteristicRoot> characteristic_roots(const Ball& p, const Ball& z, long last);

// sigma_0: no root has a larger real part.
Ball rightmost_real_part(const Ball& p, const Ball& z);

struct RootSeries {
  Ball entries;
  Ball phrase_length;
};
// The residues of the Mellin transforms at the given roots, for z = 1, and at their conjugates.
// With h_k = -p^(1 - s) ln p - q^(1 - s) ln q at s = s_k, a root adds v^(1 - s) / ((1 - s) h_k) to
// the entries and v^-s / (-s h_k) to the length.
RootSeries root_series(const Ball& p, const std::vector<CharacteristicRoot>& roots,
                       const Ball& threshold);

}  // namespace redlab
