// Stationary laws and expected rewards of finite Markov chains, in ball arithmetic.
#pragma once

#include <utility>
#include <vector>

#include "core/numbers/ball.hpp"
#include "core/sources/graph.hpp"

namespace redlab {

using Vector = std::vector<Ball>;

// Row s lists (r, probability) for the transitions that are truly positive, each r once.
using Chain = std::vector<std::vector<std::pair<State, Ball>>>;

Graph graph_of(const Chain& chain);

// The stationary law on one recurrent class; exactly zero off it.
Vector stationary_law(const Chain& chain, const std::vector<State>& recurrent);

// x = reward + P x with x[goal] = 0: the reward collected until `goal`, which every state reaches.
Vector reward_until(const Chain& chain, const Vector& reward, State goal);

Ball dot(const Vector& x, const Vector& y);

}  // namespace redlab
