// The three ways a computation ends without an answer.
#pragma once

#include <stdexcept>

namespace redlab {

// The request makes no sense. Whoever knows where it was written adds the place.
struct InvalidInput : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The request is sound but has no answer here. It becomes an empty cell with this note.
struct OutOfReach : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A decoder did not return what its encoder was given.
struct RoundTripFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace redlab
