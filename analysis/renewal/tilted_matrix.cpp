#include "analysis/renewal/tilted_matrix.hpp"

#include <algorithm>
#include <numeric>

#include "core/errors.hpp"

namespace redlab {
namespace {

constexpr std::size_t kMaxStates = 128;

using Matrix = std::vector<Vector>;

// Solves (shift I - A) x = b from row and column `first` on. That matrix has positive pivots
// whenever the shift is above the spectral radius, so no rows are exchanged.
Vector solve_shifted(Matrix a, const Ball& shift, Vector b, std::size_t first) {
  const std::size_t n = b.size();
  for (std::size_t k = n; k-- > first;) {
    a[k][k] = shift - a[k][k];
    for (std::size_t s = first; s < k; ++s) {
      if (a[s][k].is_zero()) continue;
      const Ball share = a[s][k] / a[k][k];
      b[s].add_product(share, b[k]);
      for (std::size_t r = first; r < k; ++r) a[s][r].add_product(share, a[k][r]);
    }
  }
  for (std::size_t k = first; k < n; ++k) {
    for (std::size_t r = first; r < k; ++r) b[k].add_product(a[k][r], b[r]);
    b[k] /= a[k][k];
  }
  return b;
}

// Leaves an approximate eigenvector in `v`.
Ball spectral_radius(const Matrix& a, Vector& v) {
  v.assign(a.size(), 1);
  Ball radius = Ball::unknown();
  for (long step = 0; step < Precision::bits(); ++step) {
    Ball least = dot(a[0], v) / v[0];
    Ball most = least;
    for (std::size_t s = 1; s < a.size(); ++s) {
      const Ball ratio = dot(a[s], v) / v[s];
      least = min(least, ratio);
      most = max(most, ratio);
    }
    arb_union(radius.raw(), least.raw(), most.raw(), Precision::bits());
    if (radius.accurate_bits() > Precision::bits() - 24) break;
    // A shift a little above the bound keeps the pivots clear of zero.
    const Ball shift = (most + scaled(most, -Precision::bits() / 2)).midpoint();
    const Vector next = solve_shifted(a, shift, v, 0);
    for (std::size_t s = 0; s < a.size(); ++s) v[s] = next[s].midpoint();
    if (!std::ranges::all_of(v, &Ball::surely_positive)) break;
  }
  return radius;
}

// With 1 at `anchor`, the other rows of A v = eigenvalue v determine it.
Vector eigenvector(Matrix a, const Ball& eigenvalue, std::size_t anchor) {
  std::swap(a[0], a[anchor]);
  for (Vector& row : a) std::swap(row[0], row[anchor]);
  Vector b;
  for (const Vector& row : a) b.push_back(row[0]);
  b[0] = 1;
  Vector v = solve_shifted(std::move(a), eigenvalue, b, 1);
  std::swap(v[0], v[anchor]);
  return v;
}

}  // namespace

TiltedEigenpair tilted_eigenpair(const AnalysedSource& source, const Ball& tilt) {
  const std::vector<State>& states = source.recurrent();
  const std::size_t n = states.size();
  if (n > kMaxStates) throw OutOfReach("the tilted matrix is limited to 128 states");
  Vector powers;
  for (const Real& p : source.source().probabilities()) {
    powers.push_back(pow(p.ball(), 1 - tilt) * Ball(source.source().copies()));
  }
  Matrix a(n, Vector(n));
  Matrix transposed = a;
  for (std::size_t i = 0; i < n; ++i) {
    for (const Source::Edge& e : source.source().edges(states[i])) {
      const auto j =
          static_cast<std::size_t>(std::ranges::lower_bound(states, e.next) - states.begin());
      transposed[j][i] = a[i][j] += powers[e.value];
    }
  }
  Vector rough_right;
  Vector rough_left;
  TiltedEigenpair pair{spectral_radius(a, rough_right), Vector(source.source().states()), {}};
  spectral_radius(transposed, rough_left);
  // Without the state that matters most, the rest is furthest from having the same eigenvalue.
  std::size_t anchor = 0;
  for (std::size_t i = 1; i < n; ++i) {
    const Ball gain = rough_left[i] * rough_right[i] - rough_left[anchor] * rough_right[anchor];
    if (gain.surely_positive()) anchor = i;
  }
  pair.left = pair.right;
  const Vector right = eigenvector(a, pair.eigenvalue, anchor);
  const Vector left = eigenvector(transposed, pair.eigenvalue, anchor);
  const Ball total = std::accumulate(left.begin(), left.end(), Ball());
  for (std::size_t i = 0; i < n; ++i) {
    pair.right[states[i]] = i == 0 ? 1 : right[i] / right[0];
    pair.left[states[i]] = left[i] / total;
  }
  return pair;
}

}  // namespace redlab
