// How far an arithmetic encoder is behind its source, and the decoder behind both (Savari 1992,
// 5.6 to 5.39). Information and cost are both in bits: cost is multiplied by the capacity.
#pragma once

#include <cmath>

#include "core/coders/costs/trials.hpp"

namespace redlab::costs {

// Sums over one message. The start-up and the last quarter are left out, unless `whole`.
struct Lags {
  Bill bill;
  // Over source letters m, where m' letters have been read when letter m can be decoded:
  double letters = 0;
  double delay = 0;              // m' - m
  double delay_information = 0;  // of letters m + 1 to m'
  double decoding_excess = 0;    // the cost that decodes m letters, less their information
  double cut_short = 0;          // the letters that only the ending decided
  // Over channel letters n:
  double sent = 0;
  double held = 0;  // the information read, less the cost of n letters
  double least_held = HUGE_VAL;
};

Lags lags_of(const Timeline& line, std::span<const Letter> letters, Context start,
             const Meters& meters, double capacity, bool whole);

}  // namespace redlab::costs
