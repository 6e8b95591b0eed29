#include "core/coders/universal/machine.hpp"

#include "core/errors.hpp"

namespace redlab::universal {

Machine one_state_machine(const Source& source) {
  const std::size_t alphabet = std::max<std::size_t>(2, text_alphabet(source));
  return {alphabet, std::vector<State>(alphabet)};
}

Machine machine_of(const Source& source) {
  Machine machine{one_state_machine(source).alphabet, {}};
  if (machine.alphabet * source.states() > 1U << 24) {
    throw OutOfReach("states times letters is past the limit of 2^24");
  }
  for (State s = 0; s < source.states(); ++s) {
    for (std::size_t j = 0; j < machine.alphabet; ++j) machine.table.push_back(source.next(s, j));
  }
  return machine;
}

}  // namespace redlab::universal
