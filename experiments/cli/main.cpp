#include <fmt/core.h>

#include "experiments/catalogue/built_in.hpp"

int main() { fmt::print("redlab {}\n", redlab::version()); }
