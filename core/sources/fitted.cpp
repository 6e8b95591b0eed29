#include "core/sources/fitted.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string>

#include "core/errors.hpp"

namespace redlab {
namespace {

struct Context;
struct Follower {
  unsigned long count = 0;
  std::pair<const std::u16string, Context>* next = nullptr;
};
struct Context {
  std::map<Letter, Follower> followers;
  unsigned long count = 0;
  State number = 0;
};

}  // namespace

Source fit_source(std::vector<Letter> letters, std::size_t alphabet, std::size_t order) {
  std::u16string last;
  for (std::size_t back = order; back > 0; --back) {
    last.push_back(letters[(letters.size() - back % letters.size()) % letters.size()]);
  }
  std::map<std::u16string, Context> contexts;
  auto* const first = &*contexts.try_emplace(last).first;
  auto* current = first;
  for (const Letter letter : letters) {
    Follower& follower = current->second.followers[letter];
    ++follower.count;
    ++current->second.count;
    if (follower.next == nullptr) {
      const std::u16string shifted = (current->first + static_cast<char16_t>(letter)).substr(1);
      follower.next = &*contexts.try_emplace(shifted).first;
      if (contexts.size() > kMaxFittedStates) {
        throw InvalidInput(fmt::format("order {} is past the limit of {} contexts; lower it", order,
                                       kMaxFittedStates));
      }
    }
    current = follower.next;
  }

  State number = 0;
  for (auto& [text, context] : contexts) context.number = number++;
  std::vector<std::vector<Source::Transition>> rows;
  for (const auto& [text, context] : contexts) {
    auto& row = rows.emplace_back();
    for (const auto& [letter, follower] : context.followers) {
      row.push_back(
          {letter, follower.next->second.number, fraction(follower.count, context.count)});
    }
  }
  Source source(alphabet, rows);
  source.sample = Sample{std::move(letters), first->second.number};
  return source;
}

}  // namespace redlab
