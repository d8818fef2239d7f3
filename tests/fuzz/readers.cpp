// The libFuzzer targets, one per reader; DOMP_FUZZ_TARGET names the one to run. A reader may refuse its input
// with an InputError that names the file. Anything else that it throws, and any unsound dataset, is a
// finding.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <set>
#include <string>

#include "domp/error.hpp"
#include "io/read/config.hpp"
#include "io/read/encoding.hpp"
#include "io/read/formats.hpp"
#include "io/read/read.hpp"
#include "io/text.hpp"
#include "support/workbook.hpp"

namespace domp::io {
namespace {

/// A small file may rightly ask for a large matrix, as a graph without edges does.
constexpr std::size_t kMostFuzzBytes = 2'000'000;
struct TooLarge {};

void require(bool condition, const char* what) {
  if (condition) return;
  std::fprintf(stderr, "finding: %s\n", what);
  std::abort();
}

bool is_utf8(std::string_view text) {
  Watch watch;
  return valid_utf8_prefix(text, watch) == text.size();
}

void check_ids(const std::vector<std::string>& ids, int count) {
  require(std::ssize(ids) == count, "an id for each");
  require(std::set(ids.begin(), ids.end()).size() == ids.size(), "distinct ids");
  for (const std::string& id : ids) require(!id.empty() && is_utf8(id), "ids of valid text");
}

void check_dataset(const Dataset& dataset) {
  const int clients = dataset.instance.clients();
  const int sites = dataset.instance.sites();
  check_ids(dataset.client_ids, clients);
  check_ids(dataset.site_ids, sites);
  require(dataset.cost_factors.empty() || std::ssize(dataset.cost_factors) == clients, "a weight for each");
  require(dataset.site_labels.empty() || std::ssize(dataset.site_labels) == sites, "a label for each");
  for (const std::string& note : dataset.notes) require(is_utf8(note), "notes of valid text");
  for (const std::string& warning : dataset.warnings) require(is_utf8(warning), "warnings of valid text");
  if (!dataset.coordinates) return;
  require(
      std::ssize(dataset.coordinates->clients) == clients && std::ssize(dataset.coordinates->sites) == sites,
      "a place for each");
}

/// The input's length varies the options, so that the samples stay ordinary files.
ReadOptions options_for(const std::string& target, std::size_t length) {
  ReadOptions options;
  if (length % 7 < 3) options.most_matrix_pairs = 0;
  if (!is_one_of(target, "detect geojson xlsx")) options.format = target;
  if (length % 2 == 0 || !is_one_of(target, "domp orlib sized")) options.p = 1;
  if (length % 3 == 0) options.duplicates = "min";
  if (length % 5 == 0 && !is_one_of(target, "domp orlib tsplib sized osrm")) options.weight_column = "weight";
  if (length % 5 == 1 && !is_one_of(target, "domp orlib tsplib sized osrm")) options.demand_column = "weight";
  if (length % 7 == 2) options.within = "4";
  if (length % 7 == 0) options.header = length % 2 == 0 ? "yes" : "no";
  if (length % 11 == 0) options.round = "floor";
  if (length % 13 == 0) options.skip_lines = 1;
  if (length % 4 == 1 && target == "points") options.sites = "examples/clinics.csv";
  if (length % 6 == 1) options.short_durations = "h:mm";
  if (length % 8 == 3) options.symmetric = true;
  if (length % 9 == 2) options.transpose = true;
  if (length % 10 == 3) options.no_route = "-1";
  if (length % 17 == 0) options.self_cost = "zero";
  if (length % 19 == 0) options.skip_columns = "2";
  options.skip_unreachable = length % 3 == 1;
  return options;
}

/// Checksums would stop nearly every mutation of an archive, so the input is the XML of its parts, with form
/// feeds between them. One input in eight then has a byte of the archive itself changed.
std::string workbook_of(std::string_view input) {
  const std::size_t hash = std::hash<std::string_view>()(input);
  test::Workbook book;
  for (std::string* part : {&book.first, &book.strings, &book.styles, &book.second, &book.tabs}) {
    if (input.empty()) break;
    *part = input.substr(0, input.find('\f'));
    input.remove_prefix(std::min(input.size(), part->size() + 1));
  }
  std::string bytes = test::zipped(book.parts(), hash % 64 == 0);
  if (hash % 8 == 0) bytes[(hash >> 16U) % bytes.size()] = static_cast<char>(hash >> 8U);
  return bytes;
}

void read_input(const std::string& target, const std::string& bytes) {
  Watch watch([](std::size_t size) {
    if (size > kMostFuzzBytes) throw TooLarge();
  });
  Source source("input", target == "xlsx" ? workbook_of(bytes) : bytes, watch);
  if (target == "geojson" && !is_json(source)) return;
  if (target == "config") {
    for (const Setting& setting : read_config(source))
      require(source.line_of(setting.place) >= 1, "a line for each");
  } else if (target == "sites") {
    const Dataset dataset{
        .instance = Instance(1, 3, {1, 2, 3}, 1), .name = "input", .site_ids = {"Mill", "2", "a,b"}};
    require(find_sites(dataset, read_site_list(source), "input").size() <= 3, "no site twice");
  } else if (target == "coordinates") {
    require(locate_ids(source, {"a", "b"}, "site", {}).points.size() == 2, "a place for each");
  } else if (target == "weights") {
    require(read_weights(source, 3).size() == 3, "a weight for each");
  } else {
    check_dataset(read_dataset(std::move(source), options_for(target, bytes.size())));
  }
}

}  // namespace
}  // namespace domp::io

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const char* target = std::getenv("DOMP_FUZZ_TARGET");
  try {
    domp::io::read_input(target != nullptr ? target : "detect", std::string(data, data + size));
  } catch (const domp::InputError& error) {
    const std::string_view message = error.what();
    domp::io::require(message.starts_with("input") || message.starts_with("examples/"), error.what());
    domp::io::require(domp::io::is_utf8(message), "a message of valid text");
  } catch (const domp::io::TooLarge&) {
  }
  return 0;
}
