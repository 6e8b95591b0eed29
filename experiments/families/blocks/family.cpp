// Fixed-to-variable codes: Drmota and Szpankowski 2017, chapters 2, 3 and 7.
#include "experiments/catalogue/reach.hpp"
#include "experiments/families/blocks/subjects.hpp"

namespace redlab {
namespace blocks {
namespace {

Parameter block_parameter() { return {"block", "letters in a block, up to 10^15", "1"}; }

Quantity denominator_quantity() {
  return {"denominator", "", "M of the rational case; 0 in the irrational case"};
}

Entry block_code(Rule rule, std::string name, std::string summary,
                 std::vector<Quantity> more = {}) {
  more.insert(more.begin(),
              {denominator_quantity(),
               {"kraft_sum", "", "the sum of 2^-length over all codewords", true},
               {"undershoot", "",
                "the probability that a codeword is more than `margin` bits shorter than its "
                "block's self-information",
                true}});
  return {.name = std::move(name),
          .summary = std::move(summary),
          .parameters = {block_parameter(), {"margin", "for undershoot, in bits", "1"}},
          .quantities = code_quantities(more),
          .takes = {.reducible = true, .channel = rule == Rule::huffman},
          .make = [rule](const Value& value, const Setting& setting) {
            return make_block_code(rule, value, setting);
          }};
}

Entry geometric() {
  return {.section = Section::source,
          .name = "geometric",
          .summary = "Independent whole numbers: i has probability (1 - ratio) ratio^i.",
          .parameters = {{"ratio", "above 0 and below 1"}},
          .quantities = {{"entropy", "bits/letter", "the entropy of a number"},
                         {"varentropy", "bits^2/letter", "the variance of self-information"},
                         {"lattice_span", "bits", "the period of self-information; 0 if none"}},
          .build = build_geometric,
          .make = make_geometric};
}

Entry golomb() {
  return {.name = "golomb",
          .summary =
              "A unary quotient and a truncated binary remainder (Drmota and Szpankowski "
              "2017, section 3.1.3).",
          .parameters = {{"divisor", "a whole number from 1", "the optimal one"}},
          .quantities = code_quantities({{"divisor", "", "the divisor in use"}}),
          .takes = {.finite = false, .geometric = true},
          .make = make_golomb};
}

Entry fourier_terms() {
  return {
      .section = Section::analysis,
      .name = "fourier",
      .summary =
          "The Fourier series of Shannon's excess, with Vaaler's bounds (Drmota and "
          "Szpankowski 2017, 3.5 and Lemma 3.10).",
      .parameters = {block_parameter(), {"harmonics", "how many terms, up to 100000", "8"}},
      .quantities = {{"partial_sum", "bits",
                      "1/2 and the terms, between Vaaler's bounds on the excess"},
                     denominator_quantity(),
                     {"term[h]", "bits", "what harmonic h adds to the series", true},
                     {"amplitude[h]", "bits",
                      "|E exp(2 pi i h log2 P)| / (pi h), the most it could add", true},
                     {"spectral_radius[h]", "", "of the matrix A_h of Theorem 3.13", true},
                     {"alpha[i]", "", "alpha_jk of Theorem 3.9, with i = j * letters + k", true}},
      .takes = {.reducible = true},
      .make = make_fourier};
}

}  // namespace

long read_block(const Value& value) {
  const auto block = value.find("block");
  return block ? integer_in_reach(*block, 1, 1'000'000'000'000'000) : 1;
}

}  // namespace blocks

void add_blocks(Catalogue& all) {
  using namespace blocks;
  all.push_back(geometric());
  all.push_back(block_code(
      Rule::shannon, "shannon",
      "Rounds each block's self-information up (Drmota and Szpankowski 2017, section 3.1.1)."));
  all.push_back(block_code(
      Rule::huffman, "huffman",
      "The prefix code of least mean length, on any channel whose letters cost alike (Drmota and "
      "Szpankowski 2017, section 3.1.2).",
      {{"cost", "cost/letter", "channel cost per source letter, if there is a channel"},
       {"excess_cost", "cost/letter", "cost - entropy / capacity"}}));
  all.push_back(block_code(
      Rule::minimax, "minimax_shannon",
      "The prefix code of least worst-case excess (Drmota and Szpankowski 2017, Theorem 3.14)."));
  all.push_back(block_code(
      Rule::one_to_one, "one_to_one",
      "Gives the j-th likeliest block floor(log2 j) bits, and is not a prefix code (Drmota and "
      "Szpankowski 2017, chapter 7).",
      {{"typical_rank", "", "for two letters, the blocks with at most n p of the rarer one",
        true}}));
  all.push_back(golomb());
  all.push_back(fourier_terms());
}

}  // namespace redlab
