// The part of a Dirichlet series that a toll n^a (ln n)^b adds past its cut, with u = ln n.
#pragma once

#include <complex>

namespace redlab::recurrences {

// The integral of e^(-z u) u^b from u = `from` on. For z = 0, b is below -1.
std::complex<double> tail_integral(std::complex<double> z, double b, double from);

// The sum of e^(-z u) u^b over u = from, from + step, ... Throws OutOfReach if it is too slow.
double tail_sum(double z, double b, double from, double step);

}  // namespace redlab::recurrences
