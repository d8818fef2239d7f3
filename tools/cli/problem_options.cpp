#include "problem_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "domp/error.hpp"
#include "io/read/config.hpp"
#include "io/read/read.hpp"
#include "io/text.hpp"

namespace domp::cli {
namespace {

struct ProblemOption {
  Parameter parameter;
  std::string io::ReadOptions::*field = nullptr;  // null if it takes more than copying
  bool io::ReadOptions::*flag = nullptr;
};

std::vector<ProblemOption> problem_options() {
  using io::ReadOptions;
  std::vector<ProblemOption> options;
  std::string group = "Problem";
  const auto add = [&](const char* name, const char* value, std::string ReadOptions::*field, const char* help,
                       std::vector<std::string> choices = {}) {
    options.push_back({{name, value, help, group, false, false, std::move(choices)}, field});
  };
  const auto add_flag = [&](const char* name, bool ReadOptions::*flag, const char* help) {
    options.push_back({{name, "", help, group}, nullptr, flag});
  };
  add("-p", "N", nullptr, "Sites to open, those of --open included. Overrides the file.");
  add("--lambda", "SPEC", &ReadOptions::lambda,
      "Weights of the sorted costs, cheapest first: median, center, centrum:K, anticentrum:K, trimmed:A:B, "
      "centdian:W, percentile:Q, rising, falling, gini, range, cycle:V1:V2:... or @FILE. A count may be a "
      "share, as in centrum:10%. Default: the file's, else median.");
  add("--open", "IDS", nullptr, "Sites that must be open, separated by commas, or @FILE.");
  add("--closed", "IDS", nullptr, "Sites that may not be open.");
  add("--sites", "FILE", &ReadOptions::sites,
      "Candidate sites for a file of points. Default: the clients themselves.");
  add("--client-coordinates", "FILE", &ReadOptions::client_coordinates,
      "A table of points that places the clients by their ids, to give a map to a table of costs.");
  add("--site-coordinates", "FILE", &ReadOptions::site_coordinates,
      "The same for the sites. Either file may place both.");
  add("--demand-column", "NAME", &ReadOptions::demand_column,
      "Each client counts as so many people. It may be in the file of coordinates.");
  add("--within", "T", &ReadOptions::within,
      "A cost counts as 0 up to T, else as 1: median is then the demand not covered.");
  add("--weight-column", "NAME", &ReadOptions::weight_column,
      "The clients' weights, which multiply their costs. The column may be in the file of coordinates. "
      "Default: none.");
  add("--round", "RULE", &ReadOptions::round,
      "Rounding of computed distances. Default: TSPLIB's own rule for its files, else none.",
      {"none", "floor", "nearest"});
  add("--no-route", "VALUE", &ReadOptions::no_route,
      "A cost of this value, such as -1, is a missing pair. With none, every number is a cost.");
  add("--self-cost", "RULE", &ReadOptions::self_cost,
      "The cost from a place to itself. Default: zero if the file leaves out all of them, else as given.",
      {"zero", "given"});
  add_flag("--symmetric", &ReadOptions::symmetric, "A pair that is given one way holds both ways.");
  add_flag("--one-way", &ReadOptions::one_way, "A pair that is given one way holds that way only.");
  add_flag("--transpose", &ReadOptions::transpose, "The rows of the matrix are sites.");
  add_flag("--skip-unreachable", &ReadOptions::skip_unreachable,
           "Leave out the clients that no site reaches, and list them.");

  group = "Reading, where the content does not tell";
  add("--format", "NAME", &ReadOptions::format, "The format.",
      {"domp", "orlib", "tsplib", "matrix", "pairs", "points", "sized", "osrm"});
  add("--sheet", "NAME", &ReadOptions::sheet, "The sheet of an .xlsx workbook, by its name or its number.");
  add("--client-sheet", "NAME", &ReadOptions::client_sheet, "The same for --client-coordinates.");
  add("--site-sheet", "NAME", &ReadOptions::site_sheet, "The same for --sites or --site-coordinates.");
  add("--client-column", "NAME", &ReadOptions::client_column,
      "The clients' ids. A column is given by its name or its number.");
  add("--site-column", "NAME", &ReadOptions::site_column, "The sites' ids.");
  add("--cost-column", "NAME", &ReadOptions::cost_column,
      "The costs of a list of pairs; durations or distances for OSRM.");
  add("--id-column", "NAME", &ReadOptions::id_column, "The ids of points, or of the rows of a matrix.");
  add("--join-column", "NAME", &ReadOptions::join_column, "The ids in a file of coordinates.");
  add("--x-column", "NAME", &ReadOptions::x_column, "The first coordinate of points in a plane.");
  add("--y-column", "NAME", &ReadOptions::y_column, "The second.");
  add("--lat-column", "NAME", &ReadOptions::lat_column, "The latitude of points on the globe, in degrees.");
  add("--lon-column", "NAME", &ReadOptions::lon_column, "Their longitude.");
  add("--surface", "NAME", &ReadOptions::surface, "Whether x and y, or WKT points, are degrees on the globe.",
      {"globe", "plane"});
  add("--skip-columns", "NAMES", &ReadOptions::skip_columns, "Columns to ignore, separated by commas.");
  add("--duplicates", "RULE", &ReadOptions::duplicates,
      "Which of two costs of a pair, or two weights or demands of a client, counts. Default: error.",
      {"error", "first", "last", "min", "max"});
  add("--encoding", "NAME", &ReadOptions::encoding, "The text's encoding, such as GBK or WINDOWS-1251.");
  add("--delimiter", "NAME", &ReadOptions::delimiter, "What separates the cells.",
      {"comma", "semicolon", "tab", "pipe", "space"});
  add("--decimal", "MARK", &ReadOptions::decimal, "The decimal mark.", {"point", "comma"});
  add("--short-durations", "FORM", &ReadOptions::short_durations, "What a cost such as 12:30 means.",
      {"h:mm", "m:ss"});
  add("--header", "ANSWER", &ReadOptions::header, "Whether the first row names the columns.", {"yes", "no"});
  add("--row-labels", "ANSWER", &ReadOptions::row_labels, "Whether a matrix has ids in its first column.",
      {"yes", "no"});
  add("--skip-lines", "N", nullptr, "Lines above the table to ignore.");
  add_flag("--exact-ids", &ReadOptions::exact_ids,
           "Accept ids that look like slips: 'North' beside 'north', 1 beside 01, or a row of sums.");
  return options;
}

io::ReadOptions read_options(const Arguments& arguments) {
  io::ReadOptions options;
  for (const ProblemOption& option : problem_options()) {
    if (option.field != nullptr) options.*option.field = arguments.text(option.parameter.name).value_or("");
    if (option.flag != nullptr) options.*option.flag = arguments.has(option.parameter.name);
  }
  if (const auto p = arguments.integer("-p", 1, kMaxSites)) options.p = static_cast<int>(*p);
  if (arguments.has("--coverage")) {
    options.p = 1;  // until it is known
    options.lambda = "median";
  }
  options.skip_lines =
      static_cast<int>(arguments.integer("--skip-lines", 0, std::numeric_limits<int>::max()).value_or(0));
  return options;
}

void force_sites(io::Dataset& dataset, const Arguments& arguments) {
  Instance& instance = dataset.instance;
  const std::vector<int> open = listed_sites(dataset, arguments, "--open");
  const std::vector<int> closed = listed_sites(dataset, arguments, "--closed");
  for (const int site : open) instance.set_site_state(site, SiteState::kOpen);
  for (const int site : closed) {
    if (instance.site_state(site) == SiteState::kOpen) {
      throw InputError(
          fmt::format("site {} is in both --open and --closed", io::quote(dataset.site_ids[site])));
    }
    instance.set_site_state(site, SiteState::kClosed);
  }
  if (arguments.has("--coverage") && !open.empty()) instance.set_p(static_cast<int>(open.size()));
  if (std::ssize(open) > instance.p()) {
    throw InputError(
        fmt::format("--open names {} sites, but p, which includes them, is {}", open.size(), instance.p()));
  }
  if (instance.sites() - std::ssize(closed) < instance.p()) {
    throw InputError(fmt::format("--closed leaves {}, but p is {}",
                                 io::count_of(instance.sites() - std::ssize(closed), "site"), instance.p()));
  }
}

}  // namespace

void add_file_parameter(Command& command) {
  command.parameters.push_back(
      {.name = "FILE",
       .help = "A CSV, .xlsx, GeoJSON, OSRM, .domp, OR-Library or TSPLIB file, or - for standard input.",
       .required = true});
}

void add_problem_parameters(Command& command) {
  for (ProblemOption& option : problem_options()) command.parameters.push_back(std::move(option.parameter));
}

Parameter& parameter_named(Command& command, const std::string& name) {
  return *std::find_if(command.parameters.begin(), command.parameters.end(),
                       [&](const Parameter& parameter) { return parameter.name == name; });
}

io::Dataset load_problem(const std::string& path, const Arguments& arguments, io::Watch watch) {
  io::Dataset dataset = io::read_dataset(path, read_options(arguments), watch);
  force_sites(dataset, arguments);
  return dataset;
}

std::vector<int> listed_sites(const io::Dataset& dataset, const Arguments& arguments,
                              const std::string& option) {
  const std::string ids = arguments.text(option).value_or("");
  if (!ids.starts_with('@')) return io::find_sites(dataset, ids, option);
  io::Watch watch;
  return io::find_sites(dataset, io::read_site_list(io::Source::load(ids.substr(1), watch)),
                        option + " " + ids);
}

std::vector<io::Setting> problem_settings(const Arguments& arguments) {
  std::vector<io::Setting> settings;
  for (const ProblemOption& option : problem_options()) {
    const std::string& name = option.parameter.name;
    if (const auto value = arguments.text(name))
      settings.push_back({name.substr(name.find_first_not_of('-')), *value});
  }
  if (const auto share = arguments.text("--coverage")) settings.push_back({"coverage", *share});
  return settings;
}

}  // namespace domp::cli
