#include "io/read/binary.hpp"

#include <fmt/format.h>

namespace domp::io {
namespace {

using std::string_view_literals::operator""sv;

/// dBASE III: its version, the date of the last change, and reserved zeros.
bool is_dbase(std::string_view bytes) {
  constexpr std::size_t kHeaderBytes = 32;
  constexpr std::size_t kReserved = 12;
  return bytes.size() > kHeaderBytes && bytes[0] == 3 && bytes.substr(kReserved).starts_with("\0\0"sv);
}

std::string advice_on_frame(std::string_view kind, std::string_view function) {
  return fmt::format(
      "this is {}; convert it to CSV with pandas.{}(FILE).to_csv('table.csv', index=False), or with "
      "geopandas in the same way if it holds points",
      kind, function);
}

}  // namespace

std::string advice_on_layer(std::string_view kind, std::string_view path) {
  return fmt::format(
      "this is {0}; export it from QGIS as GeoJSON or CSV, or convert it with GDAL: "
      "`ogr2ogr -t_srs EPSG:4326 places.geojson {1}` for points, `ogr2ogr table.csv {1}` for costs",
      kind, path);
}

std::string advice_on_binary(std::string_view bytes) {
  if (bytes.starts_with("\0\0\x27\x0A"sv)) return advice_on_layer("a shapefile");
  if (is_dbase(bytes)) return advice_on_layer("a dBASE table, as a shapefile has");
  if (bytes.starts_with("SQLite format 3\0"sv)) return advice_on_layer("a GeoPackage or another SQLite file");
  if (bytes.starts_with("<?xml")) return advice_on_layer("XML, such as KML or GPX");
  if (bytes.starts_with("fgb\3fgb")) return advice_on_layer("a FlatGeobuf file");
  if (bytes.starts_with("PAR1\x15") || (bytes.starts_with("PAR1") && bytes.ends_with("\0PAR1"sv)))
    return advice_on_frame("a Parquet file", "read_parquet");
  if (bytes.starts_with("ARROW1\0"sv)) return advice_on_frame("a Feather file", "read_feather");
  if (bytes.starts_with("\xD0\xCF\x11\xE0"))
    return "this is an old .xls workbook, or one with a password; save the sheet as .xlsx or CSV";
  if (bytes.starts_with("\x1F\x8B"))
    return "this is compressed; unpack it, or pipe it in: zcat FILE | domp solve -";
  return {};
}

}  // namespace domp::io
