// Arb's complex matrices and special functions, under either of their paths.
#pragma once

#include "core/numbers/arb.hpp"

#if __FLINT_VERSION >= 3
#include <flint/acb_mat.h>
#include <flint/arb_hypgeom.h>
#else
#include <acb_mat.h>
#include <arb_hypgeom.h>
#endif
