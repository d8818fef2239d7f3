#include "io/report/report.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <cstdio>
#include <deque>
#include <random>

#include "io/report/chart.hpp"
#include "io/report/map_view.hpp"
#include "io/report/markup.hpp"
#include "io/report/plots.hpp"
#include "io/report/tree_view.hpp"

namespace domp::io {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

/// Every point is a client and a site.
Dataset dataset_at(const std::vector<Point>& points, bool geographic) {
  const int n = static_cast<int>(points.size());
  std::vector<double> costs;
  for (const Point a : points) {
    for (const Point b : points) costs.push_back(std::hypot(a.x - b.x, a.y - b.y));
  }
  Dataset dataset{Instance(n, n, costs, 1)};
  for (int point = 0; point < n; ++point) dataset.client_ids.push_back(std::to_string(point + 1));
  dataset.site_ids = dataset.client_ids;
  dataset.coordinates = Coordinates{geographic, points, points};
  return dataset;
}

Result result_with(const Dataset& dataset, const std::vector<int>& open_sites) {
  Result result;
  result.status = Status::kOptimal;
  result.solution = evaluate(dataset.instance, open_sites);
  result.bound = result.solution->objective;
  return result;
}

/// Where the map puts each of the points, all open.
std::vector<Point> places_on_map(const std::vector<Point>& points, bool geographic) {
  const Dataset dataset = dataset_at(points, geographic);
  std::vector<int> all;
  for (int site = 0; site < std::ssize(points); ++site) all.push_back(site);
  const std::string map = map_view(dataset, evaluate(dataset.instance, all));
  std::vector<Point> places;
  for (std::size_t at = map.find("\"translate("); at != std::string::npos;
       at = map.find("\"translate(", at + 1)) {
    Point& place = places.emplace_back();
    EXPECT_EQ(std::sscanf(map.c_str() + at, "\"translate(%lf %lf", &place.x, &place.y), 2);
  }
  return places;
}

/// A random binary tree with an odd number of nodes, deep in places.
History random_tree(int nodes) {
  History history;
  std::mt19937 random(1);
  std::deque<NodeReport> open(1);
  for (std::int64_t made = 1; !open.empty();) {
    if (random() % 8 == 0) std::swap(open.back(), open[random() % open.size()]);
    NodeReport node = open.back();
    open.pop_back();
    const bool branches = made < nodes && (open.empty() || random() % 100 < 55);
    node.outcome = branches ? "branched" : "pruned";
    node.branch = branches ? "sites" : "";
    for (int child = 0; branches && child < 2; ++child)
      open.push_back({0, made++, node.id, node.depth + 1, 0, 0, "", ""});
    history.record(node);
  }
  return history;
}

void expect_only_numbers(const std::string& page) {
  for (const char* word : {"nan", "inf"})
    EXPECT_THAT(page, Not(::testing::ContainsRegex(std::string("[^a-z]") + word + "[^a-z]")));
}

TEST(Markup, WritesNumbersForPeople) {
  EXPECT_EQ(readable(129214), "129,214");
  EXPECT_EQ(readable(-123456789012), "-123,456,789,012");
  EXPECT_EQ(readable(1234.5678, 6), "1,234.57");
  EXPECT_EQ(readable(12345.678, 3), "12,346");
  EXPECT_EQ(readable(1.5e-9), "1.5e-09");
  EXPECT_EQ(readable(std::nullopt), "–");
}

TEST(Axis, HasRoundTicks) {
  EXPECT_THAT(Axis("", 3, 97).ticks(), ElementsAre(20, 40, 60, 80));
  EXPECT_THAT(Axis("", -0.5, 2.5, Axis::Scale::kWholeNumbers).ticks(), ElementsAre(0, 1, 2));
  const Axis logarithmic("", 1, 100, Axis::Scale::kLogarithmic);
  EXPECT_THAT(logarithmic.ticks(), ElementsAre(1, 2, 5, 10, 20, 50, 100));
  EXPECT_DOUBLE_EQ(logarithmic.fraction(10), 0.5);
}

TEST(Chart, MakesRoomForLongTicks) {
  const auto margin = [](double low, double high) {
    const std::string svg = Chart("", Axis("x", 0, 1), Axis("y", low, high)).svg();
    const std::string shift = "translate(";
    return std::stod(svg.substr(svg.find(shift) + shift.size()));
  };
  EXPECT_EQ(margin(0, 1), margin(0, 100'000));
  EXPECT_GT(margin(-900'000'001, -900'000'000), margin(0, 1));
}

TEST(Report, KeepsTheUsersTextAsText) {
  Dataset dataset = dataset_at({{0, 0}, {3, 4}}, false);
  const std::string markup = "<b title=\"x\">&'";
  dataset.name = dataset.lambda = markup;
  dataset.client_ids = dataset.site_ids = dataset.site_labels = dataset.notes = {markup, markup + "2"};
  Result result = result_with(dataset, {0});
  result.status = Status::kInfeasible;
  result.unserved_client = 1;
  const std::string page = html_report({&dataset, result}, {});
  EXPECT_THAT(page, Not(HasSubstr("<b ")));
  EXPECT_THAT(page, HasSubstr("site &#60;b title=&#34;x&#34;&#62;&#38;&#39;, cost 5<"));
}

TEST(Report, HasEverySectionAndLoadsNothing) {
  const Dataset dataset = dataset_at({{0, 0}, {3, 4}, {6, 8}}, true);
  Result result = result_with(dataset, {1});
  result.statistics.components = {{"probing", 1, 7, 2}, {"lp", 3, 1200, 0}};
  const std::string page = html_report({&dataset, result}, random_tree(9));
  for (const char* title : {"Map", "Open sites", "Sorted costs and weights", "Bounds over time",
                            "Time per component", "Search tree"}) {
    EXPECT_THAT(page, HasSubstr(std::string("<h2>") + title + "</h2>"));
  }
  EXPECT_THAT(page, HasSubstr("75.0%</td><td>3.000</td><td>1,200</td>"));
  for (const char* link : {"src=", "href=", "url(", "@import"}) EXPECT_THAT(page, Not(HasSubstr(link)));
}

TEST(Report, ExplainsAnInfeasibleInstance) {
  Result result;
  result.status = Status::kInfeasible;
  result.infeasibility = "p is too small";
  const Dataset dataset = dataset_at({{0, 0}}, false);
  const std::string page = html_report({&dataset, result}, {});
  EXPECT_THAT(page, HasSubstr("p is too small"));
  EXPECT_THAT(page, Not(HasSubstr("<svg")));
}

TEST(Report, SaysSoIfTheInputWasNotRead) {
  EXPECT_THAT(html_report({}, {}), HasSubstr("stopped while reading"));
}

TEST(Report, DrawsDegenerateAndExtremeData) {
  for (const double size : {0.0, 1e-300, 1e-9, 1.0, 1e99}) {
    for (const double weight : {0.0, -1.0, 1e99}) {
      Dataset dataset = dataset_at({{0, 0}, {size, 0}}, false);
      dataset.instance.set_weights({weight, weight});
      expect_only_numbers(html_report({&dataset, result_with(dataset, {0})}, random_tree(1)));
    }
  }
}

TEST(SortedCosts, PairsEachCostWithItsWeight) {
  Dataset dataset = dataset_at({{9, 0}, {0, 0}, {2, 0}}, false);
  dataset.instance.set_weights({7, -1, 3});
  const std::string plot = sorted_costs_plot(dataset.instance, *result_with(dataset, {1}).solution);
  EXPECT_THAT(plot, HasSubstr("position 2: cost 2, weight -1<"));
  EXPECT_THAT(plot, HasSubstr("position 3: cost 9, weight 3<"));
}

TEST(Map, HasNorthUpAndOneScale) {
  // At 60° north, two degrees of longitude are as long as one of latitude.
  const std::vector<Point> places = places_on_map({{10, 59.5}, {12, 59.5}, {10, 60.5}}, true);
  ASSERT_EQ(places.size(), 3);
  EXPECT_GT(places[1].x - places[0].x, 100);
  EXPECT_NEAR(places[1].x - places[0].x, places[0].y - places[2].y, 0.05);
}

TEST(Map, JoinsPointsAcrossTheDateLine) {
  const std::vector<Point> places = places_on_map({{178, -17}, {179.5, -17}, {-179, -17}}, true);
  ASSERT_EQ(places.size(), 3);
  EXPECT_NEAR(places[1].x - places[0].x, places[2].x - places[1].x, 0.05);
}

TEST(History, ThinsSamplesButKeepsBothEnds) {
  History history;
  Progress progress;
  for (int step = 0; step <= 50'000; ++step) {
    progress.seconds = step / 1000.0;
    progress.bound = step;
    history.record(progress);
  }
  EXPECT_LE(history.samples().size(), History::kMaxSamples);
  EXPECT_GE(history.samples().size(), History::kMaxSamples / 2);
  EXPECT_EQ(history.samples().front().bound, 0);
  EXPECT_EQ(history.samples().back().bound, 50'000);
}

TEST(TreeView, ShowsEachNodeOfASmallTree) {
  const History history = random_tree(41);
  const std::vector<TreeGlyph> glyphs = lay_out_tree(history, 21);
  ASSERT_EQ(glyphs.size(), 41);
  for (const TreeGlyph& glyph : glyphs) {
    EXPECT_FALSE(glyph.collapsed);
    EXPECT_EQ(history.nodes()[glyph.node].parent,
              glyph.parent < 0 ? -1 : history.nodes()[glyphs[glyph.parent].node].id);
  }
}

TEST(TreeView, AccountsForAHundredThousandNodesInASmallPicture) {
  const History history = random_tree(100'001);
  int nodes = 0;
  std::vector<std::pair<double, double>> leaves;
  for (const TreeGlyph& glyph : lay_out_tree(history, 100)) {
    nodes += glyph.collapsed ? glyph.size : 1;
    if (glyph.collapsed || glyph.size == 1)
      leaves.emplace_back(glyph.x - glyph.width / 2, glyph.x + glyph.width / 2);
  }
  EXPECT_EQ(nodes, 100'001);
  ASSERT_EQ(leaves.size(), 100);
  std::sort(leaves.begin(), leaves.end());
  double edge = 0;
  for (const auto& [left, right] : leaves) {
    EXPECT_NEAR(left, edge, 1e-9);
    EXPECT_GE(right - left, 0.005);
    edge = right;
  }
  EXPECT_NEAR(edge, 1, 1e-9);
  EXPECT_LT(tree_view(history).size(), 200'000);
}

TEST(TreeView, JoinsEarlyChildrenAndSeparatesRestarts) {
  History history;
  history.record(NodeReport{0, 1, 0, 1, 0, 0, "pruned", ""});
  history.record(NodeReport{0, 0, -1, 0, 0, 0, "branched", "counts"});
  history.record(NodeReport{0, 0, -1, 0, 0, 0, "branched", "sites"});
  history.record(NodeReport{0, 1, 0, 1, 0, 0, "pruned", ""});
  history.record(NodeReport{0, 2, 0, 1, 0, 0, "solved", ""});
  std::vector<int> trees;
  for (const TreeGlyph& glyph : lay_out_tree(history, 100)) {
    if (glyph.parent < 0) trees.push_back(glyph.size);
  }
  EXPECT_THAT(trees, ElementsAre(2, 3));
  ASSERT_EQ(lay_out_tree(history, 1).size(), 1);
  EXPECT_EQ(lay_out_tree(history, 1)[0].size, 3);
}

}  // namespace
}  // namespace domp::io
