// The reader of each format. A new one is a file, a line here, and a line in read.cpp.
#pragma once

#include <string_view>

#include "io/read/contents.hpp"
#include "io/read/read.hpp"

namespace domp::io {

class Table;

[[nodiscard]] Contents read_domp(Source& source);
[[nodiscard]] Contents read_tsplib(Source& source, const ReadOptions& options);
[[nodiscard]] Contents read_orlib(Source& source, const ReadOptions& options);
[[nodiscard]] Contents read_osrm(Source& source, const ReadOptions& options);
[[nodiscard]] Contents read_sized_matrix(Source& source, const ReadOptions& options);
[[nodiscard]] Contents read_matrix(Table& table, const ReadOptions& options);
[[nodiscard]] Contents read_pairs(Table& table, const ReadOptions& options);
[[nodiscard]] Contents read_points(Table& table, const ReadOptions& options);

/// GeoJSON as a table, which then serves wherever a table of points does.
[[nodiscard]] TableText read_features(const Source& source);

struct Located {
  bool geographic = false;
  std::vector<Point> points;
  ClientAmounts amounts;
};

/// The point of each id, from a table of ids and coordinates; `what` is "client" or "site".
[[nodiscard]] Located locate_ids(Source& source, const std::vector<std::string>& ids, std::string_view what,
                                 const ReadOptions& options);
/// From the files of --client-coordinates and --site-coordinates; one file may serve for both. The clients'
/// file also gives the weights and the demands, if the costs' file had no such column.
void add_coordinates(Source& instance, Contents& contents, const ReadOptions& options);

/// "domp" or "tsplib" if the text has their keywords, else empty.
[[nodiscard]] std::string_view keyword_format(std::string_view text);
[[nodiscard]] bool is_orlib(const Source& source);
[[nodiscard]] bool is_json(const Source& source);
[[nodiscard]] bool is_geojson(const Source& source);
[[nodiscard]] bool is_sized_matrix(const Source& source, const ReadOptions& options);
/// "matrix", "pairs" or "points"; fails or warns where the table could be two of them.
[[nodiscard]] std::string_view table_format(const Table& table, const ReadOptions& options);

}  // namespace domp::io
