// A YAML document as text with places. Nothing is converted until someone asks for a type.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/errors.hpp"

namespace redlab {

struct Place {
  std::shared_ptr<const std::string> file;
  int line = 1;
  int column = 1;

  [[nodiscard]] std::string text() const;  // file:line:column
};

// Bad input whose message already starts with its place.
struct ConfigError : InvalidInput {
  ConfigError(const Place& place, const std::string& message)
      : InvalidInput(place.text() + ": " + message) {}
};

struct Node {
  enum class Kind : std::uint8_t { nothing, scalar, list, map };

  Kind kind = Kind::nothing;
  Place place;
  std::string text;         // of a scalar
  bool quoted = false;      // a scalar in quotes
  std::vector<Node> keys;   // of a map
  std::vector<Node> items;  // of a list, or a map's values

  // Null if there is no such key. Letter case, and - for _, do not matter.
  [[nodiscard]] const Node* find(std::string_view key) const;
};

// Whether two keys or type names are the same but for letter case, and - or a space for _.
bool same_name(std::string_view a, std::string_view b);

// `bytes` may be in any common encoding; `file` names it in messages.
Node parse_yaml(std::string_view bytes, const std::string& file);

}  // namespace redlab
