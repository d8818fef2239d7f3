// TSPLIB files (Reinelt, ORSA Journal on Computing 3, 1991). Every node is a client and a site.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/read/distances.hpp"
#include "io/read/formats.hpp"
#include "io/read/keyword_file.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

struct WeightType {
  std::string_view name;
  Metric metric;
  Rounding rounding;
};

constexpr std::array kWeightTypes = {
    WeightType{"EUC_2D", Metric::kEuclidean, Rounding::kNearest},
    WeightType{"CEIL_2D", Metric::kEuclidean, Rounding::kCeiling},
    WeightType{"MAN_2D", Metric::kManhattan, Rounding::kNearest},
    WeightType{"MAX_2D", Metric::kMaximum, Rounding::kNearest},
    WeightType{"ATT", Metric::kAtt, Rounding::kCeiling},
    WeightType{"GEO", Metric::kTsplibGeo, Rounding::kFloorPlusOne},
};

/// The parts of each row that the file lists. One triangle by columns is the other by rows.
struct MatrixLayout {
  std::string_view name;
  bool below;
  bool diagonal;
  bool above;
};

constexpr std::array kMatrixLayouts = {
    MatrixLayout{"FULL_MATRIX", true, true, true},     MatrixLayout{"UPPER_ROW", false, false, true},
    MatrixLayout{"LOWER_ROW", true, false, false},     MatrixLayout{"UPPER_DIAG_ROW", false, true, true},
    MatrixLayout{"LOWER_DIAG_ROW", true, true, false}, MatrixLayout{"UPPER_COL", true, false, false},
    MatrixLayout{"LOWER_COL", false, false, true},     MatrixLayout{"UPPER_DIAG_COL", true, true, false},
    MatrixLayout{"LOWER_DIAG_COL", false, true, true},
};

template <typename Choices>
const auto& choice_at(const Source& source, std::string_view value, const Choices& choices,
                      std::vector<std::string> names = {}) {
  for (const auto& choice : choices) {
    if (choice.name == as_keyword(value)) return choice;
    names.emplace_back(choice.name);
  }
  source.fail(value, fmt::format("{} is not one of {}", quote(value), join(names, ", ")));
}

/// GEO writes degrees and minutes as DDD.MM.
double degrees_of(double value) {
  const double whole = std::trunc(value);
  return whole + 5 * (value - whole) / 3;
}

void read_nodes(const Source& source, const KeywordFile& file, const std::string& section, int size,
                bool geographic, Contents& contents) {
  std::string_view text =
      file.section(section, 3 * static_cast<std::size_t>(size),
                   fmt::format("a number and two coordinates for each of {} nodes", size));
  IdIndex nodes;
  std::vector<Point> points;
  for (int node = 0; node < size; ++node) {
    const std::string_view id = take_word(text);
    if (nodes.add(id) != node) source.fail(id, fmt::format("node {} is given twice", quote(id)));
    const double first = number_at(source, take_word(text), "coordinate");
    const double second = number_at(source, take_word(text), "coordinate");
    points.push_back(geographic ? Point{degrees_of(second), degrees_of(first)} : Point{first, second});
  }
  contents.client_ids = contents.site_ids = nodes.ids();
  contents.coordinates = Coordinates{geographic, points, points};
}

std::vector<double> read_explicit(Source& source, const KeywordFile& file, std::size_t size) {
  const MatrixLayout& layout = choice_at(source, file.get("EDGE_WEIGHT_FORMAT"), kMatrixLayouts);
  const bool full = layout.below && layout.above;
  const std::size_t count = size * (size - 1) / (full ? 1 : 2) + (layout.diagonal ? size : 0);
  std::string_view text =
      file.section("EDGE_WEIGHT_SECTION", count, fmt::format("{} of {} nodes", layout.name, size));
  std::vector<double> costs = filled_costs(source, size, size, 0);
  for (std::size_t row = 0; row < size; ++row) {
    const std::size_t end = layout.above ? size : row + 1;
    for (std::size_t column = layout.below ? 0 : row; column < end; ++column) {
      if (column == row && !layout.diagonal) continue;
      const double cost = cost_at(source, take_word(text));
      costs[row * size + column] = cost;
      if (!full) costs[column * size + row] = cost;
    }
  }
  source.note(fmt::format("read as tsplib, with EXPLICIT costs in {}", layout.name));
  return costs;
}

}  // namespace

Contents read_tsplib(Source& source, const ReadOptions& options) {
  const KeywordFile file(source,
                         "NAME COMMENT TYPE DIMENSION EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE "
                         "DISPLAY_DATA_TYPE NODE_COORD_SECTION EDGE_WEIGHT_SECTION DISPLAY_DATA_SECTION");
  const std::int64_t dimension = file.count("DIMENSION");
  check_counts(source, file.get("DIMENSION"), dimension, dimension);
  const int size = static_cast<int>(dimension);
  const std::string_view type_name = file.get("EDGE_WEIGHT_TYPE");
  Contents contents;
  if (as_keyword(type_name) == "EXPLICIT") {
    check_size(source, file.get("DIMENSION"), dimension, dimension);
    contents.costs = read_explicit(source, file, size);
    for (const char* section : {"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"}) {
      if (file.find(section)) read_nodes(source, file, section, size, false, contents);
    }
    contents.client_ids = contents.site_ids = numbered_ids(size);
    contents.is_network = contents.is_tour = true;
    return contents;
  }
  const WeightType& type = choice_at(source, type_name, kWeightTypes, {"EXPLICIT"});
  read_nodes(source, file, "NODE_COORD_SECTION", size, type.metric == Metric::kTsplibGeo, contents);
  const Rounding rounding = rounding_of(options.round, type.rounding);
  compute_distances(source, {type.metric, rounding}, options, contents);
  source.note(fmt::format("read as tsplib, with {} distances, {}", type.name, describe(rounding)));
  return contents;
}

}  // namespace domp::io
