#include "analysis/recurrences/equation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/recurrences/form.hpp"
#include "core/numbers/scanner.hpp"

namespace redlab::recurrences {
namespace {

// Recursive descent. Unlike other expressions, factors may stand side by side, as in 2n/3.
class Parser : Scanner {
 public:
  Parser(std::string_view text, const NameLookup& lookup) : Scanner(text), lookup_(lookup) {}

  Recurrence whole() {
    result_.function = name();
    const bool opened = take({"("});
    result_.variable = name();
    if (result_.function.empty() || !opened || result_.variable.empty() || !take({")"}) ||
        !take({"="})) {
      throw ExpressionError("the equation must begin like T(n) =", 0);
    }
    try {
      Form right = sum();
      if (skip_spaces(); at_ < text_.size()) unexpected();
      if (right.calls.empty()) {
        fail(fmt::format("the right side must hold {}(...)", result_.function));
      }
      if (!right.rounded.empty()) {
        fail(fmt::format("floor and ceil of {} may stand only inside {}(...)", result_.variable,
                         result_.function));
      }
      result_.branches = std::move(right.calls);
      result_.toll = std::move(right.toll);
    } catch (const ExpressionError&) {
      throw;
    } catch (const InvalidInput& error) {
      throw ExpressionError(error.what(), last_atom_);
    }
    return result_;
  }

 private:
  Form sum() {
    Form value = product();
    while (true) {
      if (take({"+"})) {
        value = value + product();
      } else if (minus()) {
        value = value + Form::number(-1) * product();
      } else {
        return value;
      }
    }
  }

  Form product() {
    Form value = signed_power();
    while (true) {
      if (take({"/", "÷"})) {
        value = value * raised(signed_power(), -1);
      } else if (take({"*", "×", "·", "⋅", "∗"}) || factor_follows()) {
        value = value * signed_power();
      } else {
        return value;
      }
    }
  }

  bool factor_follows() {
    const std::size_t mark = at_;
    const bool found = is_letter(peek()) || take({"(", "⌊", "⌈", "π"});
    at_ = mark;
    return found;
  }

  Form signed_power() {
    if (++depth_ > kMaxExpressionDepth) {
      fail(fmt::format("nesting is past the limit of {} levels", kMaxExpressionDepth));
    }
    Form value;
    if (minus()) {
      value = Form::number(-1) * signed_power();
    } else {
      take({"+"});
      value = atom();
      if (take({"^", "**"})) value = raised(value, constant(signed_power()));
    }
    --depth_;
    return value;
  }

  Form atom() {
    skip_spaces();
    last_atom_ = at_;
    if (take({"("})) return closed_by(")");
    if (take({"⌊"})) return rounded(closed_by("⌋"), Rounding::down);
    if (take({"⌈"})) return rounded(closed_by("⌉"), Rounding::up);
    if (take({"π"})) return Form::number(Real::pi());
    if (is_digit(peek()) || peek() == '.') return number();
    if (is_letter(peek())) return named();
    if (at_ == text_.size()) fail("a term is missing at the end");
    unexpected();
  }

  Form closed_by(std::string_view bracket) {
    const std::size_t start = last_atom_;
    Form value = sum();
    expect(bracket);
    last_atom_ = start;
    return value;
  }

  Form number() {
    const std::size_t start = at_;
    while (is_digit(peek()) || peek() == '.' || peek() == '_') ++at_;
    const std::size_t sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && is_digit(peek(1 + sign))) {
      at_ += 1 + sign;
      while (is_digit(peek())) ++at_;
    }
    return evaluated(start);
  }

  Form named() {
    const std::size_t start = at_;
    const std::string word = name();
    if (word == result_.variable) return Form::variable();
    if (word == result_.function) return call(argument());
    if (word == "floor") return rounded(argument(), Rounding::down);
    if (word == "ceil") return rounded(argument(), Rounding::up);
    if (word == "sqrt") return raised(argument(), Rational(1, 2));
    if (word == "ln") return logarithm(log_argument());
    if (word == "log2") {
      const Form x = log_argument();
      const auto value = x.constant();
      return value ? Form::number(log2(*value)) : logarithm(x) * Form::number(1 / log(Real(2)));
    }
    if (word == "exp") return Form::number(exp(constant(argument())));
    if (word == "abs") return Form::number(abs(constant(argument())));
    if (word == "min" || word == "max") {
      expect("(");
      const Real x = constant(sum());
      expect(",");
      const Real y = constant(closed_by(")"));
      return Form::number((compare(x, y) < 0) == (word == "min") ? x : y);
    }
    return evaluated(start);
  }

  Form argument() {
    expect("(");
    return closed_by(")");
  }

  // "ln(n)" or "ln n". A power after the second could belong to either.
  Form log_argument() {
    if (take({"("})) return closed_by(")");
    if (name() != result_.variable || take({"^", "**"})) {
      fail("put the argument of the logarithm in brackets");
    }
    return Form::variable();
  }

  // A number or a name, from `start` to here.
  [[nodiscard]] Form evaluated(std::size_t start) const {
    try {
      return Form::number(evaluate(text_.substr(start, at_ - start), lookup_));
    } catch (const ExpressionError& error) {
      throw ExpressionError(error.what(), start + error.offset, error.unknown_name);
    }
  }

  [[nodiscard]] Real constant(const Form& x) const {
    if (auto value = x.constant()) return *value;
    throw InvalidInput(
        fmt::format("a number is needed here, not a function of {}", result_.variable));
  }

  std::string name() {
    skip_spaces();
    std::string word;
    while (is_letter(peek()) || (!word.empty() && is_digit(peek()))) word += text_[at_++];
    return word;
  }

  [[noreturn]] void unexpected() const {
    fail(fmt::format("'{}' is not understood; the operators are + - * / ^", text_.substr(at_)));
  }

  const NameLookup& lookup_;
  Recurrence result_;
  std::size_t last_atom_ = 0;  // where a fault in the algebra is placed
  int depth_ = 0;
};

}  // namespace

Recurrence read_equation(std::string_view text, const NameLookup& lookup) {
  if (text.size() > kMaxExpressionLength) {
    throw ExpressionError(
        fmt::format("the equation is past the limit of {} characters", kMaxExpressionLength), 0);
  }
  return Parser(text, lookup).whole();
}

}  // namespace redlab::recurrences
