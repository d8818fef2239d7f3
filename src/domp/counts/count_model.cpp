#include "domp/counts/count_model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace domp::counts {
namespace {

/// Covers the rounding of the cells' costs and of the offset, relative to the sizes of their terms.
constexpr double kCostRounding = 0x1p-50;

}  // namespace

CountRange allowed_counts(const Band& band, const bnc::Domain& domain) {
  CountRange range = {band.least, band.most};
  while (range.least <= range.most && domain.upper(band.cell(range.least)) == 0) ++range.least;
  while (range.least < range.most && domain.upper(band.cell(range.most)) == 0) --range.most;
  return range;
}

void merge_duplicates(lp::Row& row) {
  std::vector<std::pair<int, double>> entries;
  for (std::size_t entry = 0; entry < row.columns.size(); ++entry) {
    entries.emplace_back(row.columns[entry], row.values[entry]);
  }
  std::sort(entries.begin(), entries.end());
  row.columns.clear();
  row.values.clear();
  for (std::size_t entry = 0; entry < entries.size();) {
    const int column = entries[entry].first;
    double sum = 0;
    for (; entry < entries.size() && entries[entry].first == column; ++entry) sum += entries[entry].second;
    row.add(column, sum);
  }
}

CountModel::CountModel(const Problem& problem, const Region& region, std::vector<double> edges)
    : ChoiceTable(problem, region, std::move(edges)) {
  model().rows.push_back(problem.open_p_sites());
  add_choice_rows();
  add_bands(region.corridor);
  link_counts();
}

void CountModel::add_choice_rows() {
  for (int client = 0; client < problem().clients(); ++client) {
    lp::Row pays_once = lp::equal_to(1);
    for (const ChoiceColumn& choice : choices_of(client)) {
      pays_once.add(choice.column, 1);
      if (choice.is_tail || is_site_column(choice)) continue;
      lp::Row& needs_site = model().rows.emplace_back(lp::at_most(0));
      needs_site.add(choice.column, 1);
      for (const int site : sites_of(choice)) needs_site.add(site, -model().upper[site]);
    }
    model().rows.push_back(std::move(pays_once));
  }
}

void CountModel::add_bands(const Corridor& corridor) {
  const std::vector<double>& edges = this->edges();
  lp::Sum offset;
  offset.add_product(edges.front(), problem().tail_weight(problem().clients()));
  double magnitude = std::abs(static_cast<double>(offset));
  for (std::size_t index = 0; index + 1 < edges.size(); ++index) {
    // N is constant from the start to the first level inside, and from the last level to the end.
    double first_inside = edges[index + 1];
    double last_level = edges[index];
    for (const ChoiceColumn* choice : choices_in(static_cast<int>(index))) {
      if (choice->share > 0) first_inside = std::min(first_inside, choice->cost);
      last_level = std::max(last_level, choice->cost);
    }
    Band band = {edges[index],
                 edges[index + 1] - edges[index],
                 corridor.least_at(last_level),
                 corridor.most_reaching(first_inside),
                 model().columns(),
                 last_level == edges[index]};

    const double base = problem().tail_weight(band.least);
    double largest = 0;
    lp::Row one_count = lp::equal_to(1);
    for (int count = band.least; count <= band.most; ++count) {
      one_count.add(
          model().add_column(band.width * (problem().tail_weight(count) - base), 0, 1, band.is_exact), 1);
      largest = std::max(largest, std::abs(problem().tail_weight(count)));
    }
    offset.add_product(band.width, base);
    magnitude += band.width * largest;
    model().rows.push_back(std::move(one_count));
    bands_.push_back(band);
  }
  model().offset = offset -= kCostRounding * magnitude;
}

void CountModel::link_counts() {
  // A band's mean count is the sum of the clients' parts of it. Each row is the difference between two
  // neighbouring bands, so that a choice appears in two rows at most.
  for (int index = 0; index < band_count(); ++index) {
    lp::Row row = lp::equal_to(0);
    for (const int sign : {1, -1}) {
      const int side = sign > 0 ? index : index + 1;
      if (side < band_count()) {
        const Band& band = bands_[side];
        for (int count = band.least; count <= band.most; ++count)
          row.add(band.cell(count), sign * (count - band.least));
        row.lower = row.upper -= sign * band.least;
      }
      for (const ChoiceColumn* choice : choices_in(side)) {
        row.add(choice->column, choice->part_of(index + 1) - choice->part_of(index));
      }
    }
    merge_duplicates(row);
    model().rows.push_back(std::move(row));
  }
}

Region CountModel::region_of(const bnc::Domain& domain) const {
  Region region = surviving(domain);
  for (const Band& band : bands_) {
    const CountRange range = allowed_counts(band, domain);
    region.corridor.least.push_back(range.least);
    region.corridor.most.push_back(range.most);
  }
  return region;
}

std::optional<std::vector<double>> CountModel::encode(std::span<const int> open_sites) const {
  std::vector<double> point(lp()->columns(), 0.0);
  const std::vector<const ChoiceColumn*> paid = mark_solution(open_sites, point);
  if (paid.empty()) return std::nullopt;
  // The k-th dearest client pays above the share of a band at which N is k or more.
  for (int index = 0; index < band_count(); ++index) {
    const Band& band = bands_[index];
    for (int count = 0; count <= problem().clients(); ++count) {
      const double share = (count == 0 ? 1 : paid[count - 1]->part_of(index)) -
                           (count == problem().clients() ? 0 : paid[count]->part_of(index));
      if (share == 0) continue;
      if (count < band.least || count > band.most) return std::nullopt;
      point[band.cell(count)] = share;
    }
  }
  return point;
}

}  // namespace domp::counts
