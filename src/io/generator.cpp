#include "io/generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "domp/error.hpp"
#include "io/dataset.hpp"

namespace domp::io {
namespace {

// A cluster reaches at most this share of the side from its centre; a third of it is the standard deviation.
constexpr double kClusterReach = 0.15;
// In an asymmetric instance, each direction of a pair is up to this share longer than the straight line.
constexpr double kLongestDetour = 0.5;

// The standard fixes the engine's output, but not that of its distributions.
double unit_draw(std::mt19937_64& engine) { return static_cast<double>(engine() >> 11) * 0x1p-53; }

// Bell-shaped on [-1, 1].
double bell_draw(std::mt19937_64& engine) {
  double sum = 0;
  for (int term = 0; term < 3; ++term) sum += unit_draw(engine);
  return sum / 1.5 - 1;
}

/// In the unit square.
std::vector<Point> draw_points(const Recipe& recipe, std::mt19937_64& engine) {
  const bool clustered = recipe.kind == "clustered";
  std::vector<Point> centres(clustered ? recipe.clusters : recipe.n);
  for (Point& centre : centres) centre = {unit_draw(engine), unit_draw(engine)};
  if (!clustered) return centres;
  const auto near = [&](double centre) {
    return centre * (1 - 2 * kClusterReach) + kClusterReach * (1 + bell_draw(engine));
  };
  std::vector<Point> points(recipe.n);
  for (Point& point : points) {
    const Point centre = centres[engine() % centres.size()];
    point = {near(centre.x), near(centre.y)};
  }
  return points;
}

}  // namespace

void generate_instance(const Recipe& recipe, OutputFile& file) {
  if (recipe.kind != "uniform" && recipe.kind != "clustered" && recipe.kind != "asymmetric") {
    throw InputError(
        fmt::format("unknown kind \"{}\"; choose uniform, clustered or asymmetric", recipe.kind));
  }
  file.append(fmt::format(
      "NAME : {0}{1}p{2}s{3}\nCOMMENT : domp generate --kind {0} -n {1} -p {2} --seed {3} --side {4}{5}\n"
      "TYPE : DOMP\nDIMENSION : {1}\nOPEN_FACILITIES : {2}\nCOST_SECTION\n",
      recipe.kind, recipe.n, recipe.p, recipe.seed, recipe.side,
      recipe.kind == "clustered" ? fmt::format(" --clusters {}", recipe.clusters) : ""));
  std::mt19937_64 engine(recipe.seed);
  const std::vector<Point> points = draw_points(recipe, engine);
  const bool asymmetric = recipe.kind == "asymmetric";
  for (const Point from : points) {
    std::string row;
    for (const Point to : points) {
      double distance =
          recipe.side * std::sqrt((from.x - to.x) * (from.x - to.x) + (from.y - to.y) * (from.y - to.y));
      if (asymmetric) distance *= 1 + kLongestDetour * unit_draw(engine);
      row.append(std::to_string(std::max(1LL, std::llround(distance)))) += ' ';
    }
    row.back() = '\n';
    file.append(row);
  }
  file.append("LAMBDA_SECTION\n");
  const int lightest = (recipe.n + 3) / 4;
  for (int position = 1; position <= recipe.n; ++position) {
    file.append(fmt::format("{} {}\n", position, lightest + engine() % (recipe.n - lightest + 1)));
  }
}

}  // namespace domp::io
