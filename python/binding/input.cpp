#include "input.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "cli/problem_options.hpp"
#include "domp/error.hpp"
#include "io/read/read.hpp"
#include "io/text.hpp"

namespace domp::python {
namespace {

double weighed_cost(const Matrix& matrix, int client, int site, double cost) {
  if (std::isnan(cost) || cost == kMissing) return kMissing;
  cost = cost * (matrix.cost_factors.empty() ? 1 : matrix.cost_factors.at(client)) + 0.0;
  if (std::abs(cost) <= kMaxMagnitude) return cost;
  throw InputError(fmt::format("the cost of client {} and site {} is beyond the limit of ±{}",
                               io::quote(matrix.client_ids.at(client)), io::quote(matrix.site_ids.at(site)),
                               kMaxMagnitude));
}

/// It takes the costs out of the matrix.
Instance take_instance(Matrix& matrix, int p, io::Watch& watch) {
  const auto clients = static_cast<int>(matrix.client_ids.size());
  const auto sites = static_cast<int>(matrix.site_ids.size());
  if (matrix.pairs) {
    for (PairCost& pair : *matrix.pairs) {
      pair.cost = weighed_cost(matrix, pair.client, pair.site, pair.cost);
      watch.advance(1);
    }
    std::erase_if(*matrix.pairs, [](const PairCost& pair) { return pair.cost == kMissing; });
    return Instance::from_pairs(clients, sites, std::move(*matrix.pairs), p);
  }
  auto cost = matrix.costs.begin();
  for (int client = 0; client < clients; ++client) {
    for (int site = 0; site < sites; ++site, ++cost) *cost = weighed_cost(matrix, client, site, *cost);
    watch.advance(sites);
  }
  return {clients, sites, std::move(matrix.costs), p};
}

io::Dataset dataset_of(Matrix matrix, const std::string& name, const cli::Arguments& arguments,
                       io::Watch& watch) {
  const auto p = arguments.integer("-p", 1, kMaxSites);
  if (!p) throw InputError("a matrix does not say how many of its sites to open; give -p");
  io::Dataset dataset{.instance = take_instance(matrix, static_cast<int>(*p), watch)};
  dataset.name = name;
  dataset.format = "matrix";
  dataset.client_ids = std::move(matrix.client_ids);
  dataset.site_ids = std::move(matrix.site_ids);
  dataset.cost_factors = std::move(matrix.cost_factors);

  Instance& instance = dataset.instance;
  instance.set_demands(std::move(matrix.demands));
  io::apply_lambda(dataset, arguments.text("--lambda").value_or("median"), watch);
  for (const int site : cli::listed_sites(dataset, arguments, "--open"))
    instance.set_site_state(site, SiteState::kOpen);
  for (const int site : cli::listed_sites(dataset, arguments, "--closed")) {
    if (instance.site_state(site) == SiteState::kOpen)
      throw InputError("--open and --closed both name site " + io::quote(dataset.site_ids[site]));
    instance.set_site_state(site, SiteState::kClosed);
  }
  return dataset;
}

}  // namespace

io::Dataset Input::load(const cli::Arguments& arguments, io::Watch watch) {
  io::Dataset dataset = matrix ? dataset_of(std::move(*matrix), path, arguments, watch)
                               : cli::load_problem(path, arguments, watch);
  dataset.name = shown(dataset.name);
  for (std::string& note : dataset.notes) note = shown(note);
  for (std::string& warning : dataset.warnings) warning = shown(warning);
  if (weights) {
    if (arguments.has("--coverage")) throw InputError("with --coverage, --lambda can only be median");
    dataset.instance.set_weights(*weights);
    dataset.lambda = "array";
  }
  return dataset;
}

std::string Input::shown(std::string text) const {
  if (scratch.empty()) return text;
  for (auto at = text.find(scratch); at != std::string::npos; at = text.find(scratch, at))
    text.erase(at, scratch.size());
  return text;
}

}  // namespace domp::python
