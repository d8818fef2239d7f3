#include "solver/checkpoint/fingerprint.hpp"

#include <fmt/format.h>

#include <bit>

#include "domp/costs.hpp"
#include "domp/population.hpp"

namespace domp::solver {
namespace {

/// The finaliser of Steele, Lea and Flood's SplitMix64, with the constants of Stafford's variant 13.
std::uint64_t mixed(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

/// `index` counts from 0. Adding 0 turns -0 into 0.
std::uint64_t term(std::uint64_t index, double value) {
  return mixed(mixed(index + 1) ^ std::bit_cast<std::uint64_t>(value + 0.0));
}

std::uint64_t hash_of(const Costs& costs) {
  std::uint64_t hash = 0;
  const auto sites = static_cast<std::uint64_t>(costs.sites());
  const ComputedCosts* computed = as_computed(costs);
  if (computed != nullptr && costs.clients() * sites > kMaxPairs) {
    std::uint64_t index = 0;
    computed->define([&](double number) { hash -= term(index++, number); });
    return hash;
  }
  std::vector<double> row(costs.is_quick() ? sites : 0);
  for (int client = 0; client < costs.clients(); ++client) {
    if (row.empty()) {
      for (const SiteCost& pair : costs.cheapest(client, costs.sites()))
        hash += term(client * sites + pair.site, pair.cost);
      continue;
    }
    costs.fill_row(client, row);
    for (std::uint64_t site = 0; site < sites; ++site)
      hash += row[site] != kMissing ? term(client * sites + site, row[site]) : 0;
  }
  return hash;
}

}  // namespace

Fingerprint fingerprint_of(const Instance& instance) {
  Fingerprint print = {instance.clients(), instance.sites(), instance.p(), hash_of(instance.source())};
  std::uint64_t position = 0;
  for (const double weight : instance.weights()) print.weights += term(position++, weight);
  // Named weights of a population are not listed.
  if (instance.weights().empty()) {
    for (const Lambda::Piece& piece : instance.population()->lambda.pieces()) {
      for (const double value : {piece.to, piece.weight, piece.step})
        print.weights -= term(position++, value);
    }
  }
  position = 0;
  for (const double demand : instance.demands()) print.demands += term(position++, demand);
  for (int site = 0; site < instance.sites(); ++site) {
    const SiteState state = instance.site_state(site);
    if (state != SiteState::kFree) print.states += term(site, state == SiteState::kOpen ? 1 : 0);
  }
  return print;
}

std::string difference(const Fingerprint& saved, const Fingerprint& present) {
  if (saved.clients != present.clients || saved.sites != present.sites) {
    return fmt::format("it has {} clients and {} sites, not {} and {}", saved.clients, saved.sites,
                       present.clients, present.sites);
  }
  if (saved.p != present.p) return fmt::format("it has p = {}, not {}", saved.p, present.p);
  if (saved.costs != present.costs) return "it has other costs";
  if (saved.demands != present.demands) return "it has other demands";
  if (saved.weights != present.weights) return "it has other weights";
  if (saved.states != present.states) return "it has other sites forced open or closed";
  return {};
}

}  // namespace domp::solver
