#include "domp/median/parts/clustering.hpp"

#include <algorithm>
#include <utility>

namespace domp::median {
namespace {

/// Smaller shares across a border are noise of the ascent.
constexpr double kLeastTie = 0.1;
/// Chance adds up to this to the share of an open site, and the least of them starts the next region.
constexpr double kSeedNoise = 1.5;

/// How closely the groups of one cell are tied to the sites of another.
struct Coupling {
  double shares = 0;  ///< of those sites that are within the groups' prices
  int pairs = 0;      ///< within the prices
  int cell = 0;
  int other = 0;
};

std::vector<Coupling> find_couplings(const WholeCharges& charges, const Partition& cells) {
  std::vector<Coupling> couplings;
  std::vector<int> index_of(charges.sites(), -1);
  for (int cell = 0; cell < charges.sites(); ++cell) {
    const int first = static_cast<int>(couplings.size());
    for (const int group : cells.groups(cell)) {
      const ChargeList& list = charges[group];
      for (int index = 0; index < list.size() && list.charges[index] <= list.price; ++index) {
        const int other = cells.part_of(list.sites[index]);
        if (other == cell) continue;
        if (index_of[other] < first) {
          index_of[other] = static_cast<int>(couplings.size());
          couplings.push_back({.cell = cell, .other = other});
        }
        Coupling& coupling = couplings[index_of[other]];
        coupling.shares += charges.root().shares[list.sites[index]];
        ++coupling.pairs;
      }
    }
  }
  return couplings;
}

}  // namespace

void join_coupled_cells(const WholeCharges& charges, FirstSizes sizes, Partition& cells) {
  std::vector<Coupling> couplings = find_couplings(charges, cells);
  const auto open_in = [&](int site) { return cells.open_sites(cells.part_of(site)); };
  std::ranges::stable_sort(couplings, std::greater(), &Coupling::shares);
  for (const Coupling& coupling : couplings) {
    if (coupling.shares > kLeastTie && open_in(coupling.cell) + open_in(coupling.other) <= sizes.most)
      cells.merge(coupling.cell, coupling.other);
  }
  std::ranges::stable_sort(couplings, std::greater(), &Coupling::pairs);
  for (const Coupling& coupling : couplings) {
    if (std::min(open_in(coupling.cell), open_in(coupling.other)) < sizes.least)
      cells.merge(coupling.cell, coupling.other);
  }
}

void grow_regions(const WholeCharges& charges, std::span<const int> open_sites, int size, bnc::Random& random,
                  Partition& cells) {
  std::vector<Coupling> couplings = find_couplings(charges, cells);
  std::ranges::stable_sort(couplings, std::greater(), &Coupling::pairs);
  std::vector<std::vector<int>> neighbours(charges.sites());
  for (const Coupling& coupling : couplings) {
    neighbours[coupling.cell].push_back(coupling.other);
    neighbours[coupling.other].push_back(coupling.cell);
  }
  std::vector<std::pair<double, int>> seeds;
  for (const int site : open_sites) {
    if (charges.is_free(site))
      seeds.emplace_back(
          charges.root().shares[site] + std::uniform_real_distribution(0.0, kSeedNoise)(random),
          cells.part_of(site));
  }
  std::ranges::sort(seeds);

  std::vector<bool> is_taken(charges.sites(), false);
  for (const auto& [share, seed] : seeds) {
    if (is_taken[seed]) continue;
    is_taken[seed] = true;
    std::vector<int> region = {seed};
    for (std::size_t next = 0; next < region.size(); ++next) {
      for (const int cell : neighbours[region[next]]) {
        if (is_taken[cell] || cells.open_sites(cells.part_of(seed)) >= size) continue;
        is_taken[cell] = true;
        region.push_back(cell);
        cells.merge(seed, cell);
      }
    }
  }
}

}  // namespace domp::median
