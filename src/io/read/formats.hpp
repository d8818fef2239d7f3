// The reader of each format. A new one is a file, a line here, and a line in read.cpp.
#pragma once

#include <string_view>

#include "io/read/contents.hpp"
#include "io/read/read.hpp"

namespace domp::io {

class Table;

[[nodiscard]] Contents read_domp(Source& source);
[[nodiscard]] Contents read_tsplib(Source& source, const ReadOptions& options);
[[nodiscard]] Contents read_orlib(Source& source);
[[nodiscard]] Contents read_matrix(Table& table, const ReadOptions& options);
[[nodiscard]] Contents read_pairs(Table& table, const ReadOptions& options);
[[nodiscard]] Contents read_points(Table& table, const ReadOptions& options);

struct Located {
  bool geographic = false;
  std::vector<Point> points;
};

/// The point of each id, from a table of ids and coordinates; `what` is "client" or "site".
[[nodiscard]] Located locate_ids(Source& source, const std::vector<std::string>& ids, std::string_view what,
                                 const ReadOptions& options);
/// From the files of --client-coordinates and --site-coordinates; one file may serve for both.
[[nodiscard]] Coordinates read_coordinates(Source& instance, const Contents& contents,
                                           const ReadOptions& options);

/// "domp" or "tsplib" if the text has their keywords, else empty.
[[nodiscard]] std::string_view keyword_format(std::string_view text);
[[nodiscard]] bool is_orlib(const Source& source);
/// "matrix", "pairs" or "points"; fails where the table could be two of them.
[[nodiscard]] std::string_view table_format(const Table& table, const ReadOptions& options);

}  // namespace domp::io
