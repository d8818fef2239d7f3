#include "io/read/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "domp/error.hpp"
#include "io/csv/table.hpp"
#include "io/read/formats.hpp"
#include "io/read/places.hpp"
#include "io/read/reshape.hpp"
#include "io/read/stand_ins.hpp"
#include "io/read/within.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// The formats that list the costs themselves.
constexpr std::string_view kListedFormats = "matrix pairs sized osrm domp tsplib";
constexpr int kPopulationDigits = 6;

/// An option that the format cannot use means that the file is not what the user thinks.
void check_options_suit(const Source& source, std::string_view format, const ReadOptions& options) {
  const auto check = [&](std::string_view name, const auto& value, std::string_view formats) {
    if (value == std::remove_cvref_t<decltype(value)>() || is_one_of(format, formats)) return;
    source.fail(fmt::format("{} does not apply to the format {}; if the file has another, give --format",
                            name, format));
  };
  check("--sites", options.sites, "points");
  check("--client-column", options.client_column, "matrix pairs points");
  check("--site-column", options.site_column, "pairs points");
  check("--cost-column", options.cost_column, "pairs osrm");
  for (const AmountKind& kind : kAmountKinds) {
    if (!options.has_coordinate_files()) check(kind.option, options.*kind.column, "matrix pairs points");
  }
  check("--id-column", options.id_column, "matrix points");
  check("--x-column", options.x_column, "points");
  check("--y-column", options.y_column, "points");
  check("--lat-column", options.lat_column, "points");
  check("--lon-column", options.lon_column, "points");
  if (!options.has_coordinate_files()) check("--surface", options.surface, "points");
  check("--skip-columns", options.skip_columns, "matrix pairs points");
  check("--short-durations", options.short_durations, "matrix pairs");
  check("--transpose", options.transpose, "matrix sized osrm domp tsplib");
  check("--no-route", options.no_route, kListedFormats);
  check("--self-cost", options.self_cost, kListedFormats);
  check("--symmetric", options.symmetric, kListedFormats);
}

/// Empty for a table, whose format takes more to tell.
std::string_view evident_format(const Source& source, const ReadOptions& options) {
  if (is_json(source)) return is_geojson(source) ? "" : "osrm";
  if (source.is_table()) return is_sized_matrix(source, options) ? "sized" : "";
  if (const std::string_view format = keyword_format(source.text()); !format.empty()) return format;
  if (is_orlib(source)) return "orlib";
  return is_sized_matrix(source, options) ? "sized" : "";
}

/// Sets `format` if it is empty.
Contents read_contents(Source& source, const ReadOptions& options, std::string& format) {
  if (format.empty()) format = evident_format(source, options);
  if (format == "matrix" && is_sized_matrix(source, options)) format = "sized";
  if (is_one_of(format, "domp orlib tsplib osrm sized")) check_options_suit(source, format, options);
  if (format == "domp") return read_domp(source);
  if (format == "orlib") return read_orlib(source, options);
  if (format == "tsplib") return read_tsplib(source, options);
  if (format == "osrm") return read_osrm(source, options);
  if (format == "sized") return read_sized_matrix(source, options);

  Table table(source, options);
  if (format.empty()) format = table_format(table, options);
  check_options_suit(source, format, options);
  if (format == "pairs") return read_pairs(table, options);
  if (format == "points") return read_points(table, options);
  if (format == "matrix") return read_matrix(table, options);
  throw InputError(fmt::format("unknown format {}", quote(format)));
}

/// What listed costs mean beyond their numbers. Each step works on the result of those before it.
void interpret_costs(Source& source, Contents& contents, const ReadOptions& options) {
  apply_no_route(source, contents, options);
  if (options.transpose) transpose(source, contents);
  settle_directions(source, contents, options);
  settle_self_pairs(source, contents, options);
  doubt_stand_ins(source, contents, options);
}

Contents read_with_coordinates(Source& source, const ReadOptions& options, std::string& format) {
  ReadOptions own = options;
  if (options.has_coordinate_files()) {  // the columns of coordinates are then in the other files
    own.x_column = own.y_column = own.lat_column = own.lon_column = std::string();
  } else if (!options.join_column.empty()) {
    source.fail("--join-column needs --client-coordinates or --site-coordinates");
  } else if (!options.client_sheet.empty() || (!options.site_sheet.empty() && options.sites.empty())) {
    source.fail(
        "--client-sheet and --site-sheet need a file of sites or of coordinates; for FILE, give --sheet");
  }
  Contents contents = read_contents(source, own, format);
  if (is_one_of(format, kListedFormats) && !contents.computed) interpret_costs(source, contents, options);
  if (options.has_coordinate_files()) add_coordinates(source, contents, options);
  return contents;
}

std::string name_of_pair(const Contents& contents, std::size_t client, std::size_t site) {
  return fmt::format("client {} and site {}", quote(contents.client_ids[client]),
                     quote(contents.site_ids[site]));
}

/// Multiplies the costs of the table by the client weights, and tells the log of the missing pairs.
void finish_costs(Source& source, Contents& contents) {
  const std::size_t sites = contents.site_ids.size();
  std::size_t given = 0;
  std::size_t first_missing = 0;
  for_each_cost(contents, source.watch(), [&](std::size_t client, std::size_t site, double& cost) {
    if (cost == kMissing) return;
    ++given;
    first_missing += first_missing == client * sites + site ? 1 : 0;
    if (!contents.cost_factors.empty()) cost = cost * contents.cost_factors[client] + 0.0;
    if (std::abs(cost) <= kMaxMagnitude) return;
    source.fail(fmt::format("the cost of {} is beyond the limit of ±{}", name_of_pair(contents, client, site),
                            kMaxMagnitude));
  });
  if (given == contents.size()) return;
  source.note(fmt::format("{} without a cost, where the site cannot serve the client; the first is {}",
                          count_of(static_cast<std::int64_t>(contents.size() - given), "pair"),
                          name_of_pair(contents, first_missing / sites, first_missing % sites)));
}

/// Empties the table.
std::shared_ptr<const Costs> take_table(CostTable& table, const Contents& contents) {
  const int clients = static_cast<int>(contents.client_ids.size());
  const int sites = static_cast<int>(contents.site_ids.size());
  return table.is_sparse() ? pair_costs(clients, sites, std::move(table.pairs))
                           : matrix_costs(clients, sites, std::move(table.costs));
}

int choose_p(const Source& source, const Contents& contents, const ReadOptions& options) {
  const std::int64_t sites = std::ssize(contents.site_ids);
  if (!options.p && !contents.p) {
    source.fail(fmt::format("it does not say how many of its {} to open; give -p", count_of(sites, "site")));
  }
  const std::int64_t p = options.p ? *options.p : *contents.p;
  if (p >= 1 && p <= sites) return static_cast<int>(p);
  std::string cause = fmt::format("p is {}, but must be between 1 and the number of sites, {}", p, sites);
  if (!source.warnings().empty()) cause += ". This may be why: " + source.warnings().front();
  if (options.p) source.fail(cause);
  source.fail(contents.p_place, cause);
}

/// A copy of the costs, if the journeys of people could not be told from what becomes of them.
std::shared_ptr<const Costs> keep_journeys(const Source& source, const Contents& contents, bool is_within) {
  const std::vector<double>& factors = contents.cost_factors;
  if (!is_within && (contents.demands.empty() || std::count(factors.begin(), factors.end(), 0.0) == 0))
    return nullptr;
  if (contents.on_demand) return contents.on_demand;
  CostTable copy = {reserve_costs(source, contents.costs.size()), contents.pairs};
  const auto sites = std::ssize(contents.site_ids);
  for (auto row = contents.costs.begin(); row != contents.costs.end(); row += sites) {
    copy.costs.insert(copy.costs.end(), row, row + sites);
    source.watch().advance(sites);
  }
  return take_table(copy, contents);
}

/// The costs of the instance, after --within and the client weights.
std::shared_ptr<const Costs> make_costs(Source& source, Contents& contents, std::optional<double> within,
                                        const std::shared_ptr<const Costs>& journeys) {
  if (within) apply_within(source, contents, *within);
  // Under --within, the pairs that a list lacks have a cost too.
  if (!contents.on_demand && !(within && contents.is_sparse())) {
    finish_costs(source, contents);
    return take_table(contents, contents);
  }
  try {
    return adjusted_costs(contents.on_demand ? contents.on_demand : journeys,
                          {.within = within, .factors = contents.cost_factors});
  } catch (const InputError& error) {
    source.fail(error.what());
  }
}

}  // namespace

std::vector<double> read_weights(const Source& source, int clients, std::optional<double> people) {
  std::vector<double> weights;
  const bool has_semicolons = source.text().find(';') != std::string_view::npos;
  const std::string_view separators = has_semicolons ? ";[]" : ",[]";
  std::string_view text = source.text();
  for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
    while (!word.empty()) {
      const std::string_view number = word.substr(0, word.find_first_of(separators));
      if (!number.empty()) weights.push_back(number_at(source, number, "weight"));
      word.remove_prefix(std::min(word.size(), number.size() + 1));
    }
  }
  if (std::ssize(weights) == clients) return weights;
  if (people) {
    if (!weights.empty() && static_cast<double>(weights.size()) <= std::ceil(*people)) return weights;
    source.fail(fmt::format("it has {}, but lambda needs at least one, and at most one per person, {}",
                            count_of(std::ssize(weights), "number"), format_number(*people)));
  }
  source.fail(fmt::format("it has {}, but lambda needs one per client, {}",
                          count_of(std::ssize(weights), "number"), clients));
}

void apply_lambda(Dataset& dataset, const std::string& spec, Watch& watch) {
  Instance& instance = dataset.instance;
  dataset.lambda = spec;
  if (spec.starts_with('@')) {
    const auto people = instance.has_demands() ? std::optional(instance.people()) : std::nullopt;
    return instance.set_weights(
        read_weights(Source::load(spec.substr(1), watch), instance.clients(), people));
  }
  const std::string name = lower(trim(spec));
  instance.set_lambda(name);
  const std::span<const double> demands = instance.demands();
  const auto peopled =
      std::count_if(demands.begin(), demands.end(), [](double demand) { return demand > 0; });
  if (name == "median" || instance.people() >= static_cast<double>(peopled)) return;
  dataset.warnings.push_back(
      fmt::format("the demands of {} add up to only {}, and a named lambda counts whole people; if the "
                  "demands are shares or "
                  "thousands, multiply them",
                  count_of(peopled, "client"), format_number(instance.people(), kPopulationDigits)));
}

Dataset read_dataset(Source source, const ReadOptions& options) {
  const std::optional<double> within = within_limit(options);
  std::string format = options.format;
  Contents contents = read_with_coordinates(source, options, format);
  if (!options.round.empty() && !contents.computed)
    source.note("--round is not used, as no distance is computed");
  const int p = choose_p(source, contents, options);
  std::vector<std::string> unreachable;
  if (options.skip_unreachable) unreachable = remove_unreachable(source, contents);
  if (!unreachable.empty() && options.lambda.empty() && !contents.lambda.empty())
    source.fail("its weights are for all clients, but --skip-unreachable leaves some out; give --lambda");
  const std::shared_ptr<const Costs> journeys = keep_journeys(source, contents, within.has_value());
  Dataset dataset{.instance = Instance(make_costs(source, contents, within, journeys), p),
                  .name = source.name(),
                  .format = format,
                  .lambda = "median",
                  .client_ids = std::move(contents.client_ids),
                  .site_ids = std::move(contents.site_ids),
                  .site_labels = std::move(contents.site_labels),
                  .cost_factors = std::move(contents.cost_factors),
                  .coordinates = std::move(contents.coordinates),
                  .notes = source.notes(),
                  .warnings = source.warnings(),
                  .unreachable_clients = std::move(unreachable),
                  .within = within,
                  .journeys = journeys ? std::optional(Instance(journeys, 1)) : std::nullopt};
  try {
    dataset.instance.set_demands(std::move(contents.demands));
  } catch (const InputError& error) {
    source.fail(fmt::format("with --demand-column {}, {}", quote(options.demand_column), error.what()));
  }
  if (!options.lambda.empty()) {
    apply_lambda(dataset, options.lambda, source.watch());
  } else if (!contents.lambda.empty()) {
    dataset.lambda = "file";
    dataset.instance.set_weights(std::move(contents.lambda));
  }
  return dataset;
}

Dataset read_dataset(const std::string& path, const ReadOptions& options, Watch& watch) {
  return read_dataset(Source::load(path, watch, options.encoding, {options.sheet}), options);
}

}  // namespace domp::io
