// The keys of each type of source with a finite alphabet.
#pragma once

#include "core/sources/source.hpp"
#include "experiments/config/value.hpp"

namespace redlab::sources {

// A `file` source with no bytes. It has no model, yet `encode` and `decode` can serve it.
struct EmptyFile : ConfigError {
  using ConfigError::ConfigError;
};

Source read_memoryless(const Value& value);
Source read_uniform(const Value& value);
Source read_markov(const Value& value);
Source read_unifilar(const Value& value);
Source read_bytes(const Value& value);
Source read_sequence(const Value& value);

// What is printed for a byte or a character.
std::string letter_name(const std::string& character);

}  // namespace redlab::sources
