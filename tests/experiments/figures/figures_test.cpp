// From a config to the script and data that gnuplot is given.
#include "experiments/figures/figures.hpp"

#include <gmock/gmock.h>

#include "experiments/runner/runner.hpp"
#include "plots/gnuplot.hpp"
#include "plots/text.hpp"

namespace redlab {
namespace {

using testing::HasSubstr;
using testing::Not;

const std::string kSource = "\nsource: {type: uniform, alphabet: 2}\n";

GnuplotFiles drawn(const std::string& yaml) {
  const Config config = read_config(parse_yaml(yaml, "test.yaml"), ".");
  const Results results = run_config(config);
  const PlotPlan plan = plots_to_draw(config, results).back();
  return gnuplot_files(make_figures(config, results, plan).at(0), "figure").value();
}

TEST(Figures, AMissingValueBreaksTheLineAndALonePointIsMarked) {
  const GnuplotFiles files = drawn(
      "sweep: {m: [8, 2, 3, 4, 6]}" + kSource +
      "codes: [{type: tunstall, size: m, when: m != 6}]\nplots: [{y: entries, columns: exact}]");
  EXPECT_EQ(files.data, "# tunstall, exact\n2 2\n3 3\n4 4\n\n\n# tunstall, exact\n8 8\n\n\n");
  EXPECT_THAT(files.script, HasSubstr("index 1 using 1:2 with points"));
}

TEST(Figures, WhereLeavesNoGap) {
  EXPECT_EQ(drawn("sweep: {m: [1, 2, 3]}" + kSource + "plots: [{y: m, where: m != 2}]").data,
            "# m\n1 1\n3 3\n\n\n");
}

TEST(Figures, HugeValuesAreDrawnByTheirLogarithm) {
  const GnuplotFiles files =
      drawn("sweep: {k: [2, 1000]}" + kSource + "plots: [{x: 10^k, y: 10^-k, log: xy}]");
  EXPECT_THAT(files.data, HasSubstr("2 -2\n1000 -1000\n"));
  EXPECT_THAT(files.script, HasSubstr("set xlabel 'log10 of 10^k'"));
  EXPECT_THAT(files.script, Not(HasSubstr("set logscale")));
}

TEST(Figures, PointsOffALogAxisAreCounted) {
  const GnuplotFiles files = drawn("sweep: {k: [-1, 0, 5]}" + kSource + "plots: [{y: k, log: y}]");
  EXPECT_EQ(files.left_out, 2);
  EXPECT_THAT(files.script, HasSubstr("set ytics (4.6, 4.8, 5, 5.2, 5.4)"));
}

TEST(Figures, DefaultsFollowTheValues) {
  EXPECT_THAT(drawn("sweep: {m: [1e6, 1e4, 100, 10]}" + kSource + "plots:").script,
              HasSubstr("set logscale x"));
  EXPECT_THAT(
      drawn("sweep: {a: [1, 2], b: [1, 9]}" + kSource + "plots: [{x: a, y: b, z: a*b^3, log: z}]")
          .script,
      HasSubstr("set logscale cb"));
}

TEST(Figures, LongWordsFitThePage) {
  EXPECT_EQ(text_width("aé冗"), 4);
  EXPECT_EQ(shortened("Код Танстолла 12", 9), "Код …а 12");
  EXPECT_EQ(gnuplot_lines("one two three", 8), R"('one two'."\n".'three')");
}

}  // namespace
}  // namespace redlab
