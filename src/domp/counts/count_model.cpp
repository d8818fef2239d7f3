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

CountModel::CountModel(const Problem& problem, Region region, std::span<const double> edges)
    : problem_(problem), region_(std::move(region)), top_(edges.back()) {
  lp::Model model = problem.site_columns();
  for (int site = 0; site < problem.sites(); ++site) {
    if (region_.sites[site] == SiteState::kOpen) model.lower[site] = 1;
    if (region_.sites[site] == SiteState::kClosed) model.upper[site] = 0;
  }
  model.rows.push_back(problem.open_p_sites());
  add_choices(model, edges);
  add_bands(model, edges);
  link_counts(model);
  lp_ = std::make_shared<const lp::Model>(std::move(model));
}

void CountModel::add_choices(lp::Model& model, std::span<const double> edges) {
  for (int client = 0; client < problem_.clients(); ++client) {
    first_choice_.push_back(static_cast<int>(choices_.size()));
    lp::Row pays_once = lp::equal_to(1);
    for (const Choice& choice : region_.choices[client]) {
      ChoiceColumn& added = choices_.emplace_back(ChoiceColumn{choice, client});
      added.band =
          static_cast<int>(std::upper_bound(edges.begin(), edges.end(), choice.cost) - edges.begin()) - 1;
      if (choice.cost > edges[added.band]) {
        const double share = (choice.cost - edges[added.band]) / (edges[added.band + 1] - edges[added.band]);
        added.share = std::clamp(share, std::numeric_limits<double>::min(), 1 - 0x1p-53);
      }

      lp::Row needs_site = lp::at_most(0);
      for (const int site : choice.is_tail ? std::span<const int>() : sites_of(added)) {
        if (region_.sites[site] != SiteState::kClosed) needs_site.add(site, -1);
      }
      // Nothing cheaper can be open, so the client pays its first choice exactly when that site is open.
      if (pays_once.columns.empty() && needs_site.columns.size() == 1) {
        added.column = needs_site.columns.front();
      } else {
        added.column = model.add_binary(0);
        needs_site.add(added.column, 1);
        if (!choice.is_tail) model.rows.push_back(std::move(needs_site));
      }
      pays_once.add(added.column, 1);
    }
    model.rows.push_back(std::move(pays_once));
  }
  first_choice_.push_back(static_cast<int>(choices_.size()));
  by_band_.resize(edges.size());
  for (const ChoiceColumn& choice : choices_) by_band_[choice.band].push_back(&choice);
}

void CountModel::add_bands(lp::Model& model, std::span<const double> edges) {
  long double offset = static_cast<long double>(edges.front()) * problem_.tail_weight(problem_.clients());
  long double magnitude = std::abs(offset);
  for (std::size_t index = 0; index + 1 < edges.size(); ++index) {
    // N is constant from the start to the first level inside, and from the last level to the end.
    double first_inside = edges[index + 1];
    double last_level = edges[index];
    for (const ChoiceColumn* choice : by_band_[index]) {
      if (choice->share > 0) first_inside = std::min(first_inside, choice->cost);
      last_level = std::max(last_level, choice->cost);
    }
    Band band = {edges[index],
                 edges[index + 1] - edges[index],
                 region_.corridor.least_at(last_level),
                 region_.corridor.most_reaching(first_inside),
                 model.columns(),
                 last_level == edges[index]};

    const double base = problem_.tail_weight(band.least);
    double largest = 0;
    lp::Row one_count = lp::equal_to(1);
    for (int count = band.least; count <= band.most; ++count) {
      one_count.add(model.add_column(band.width * (problem_.tail_weight(count) - base), 0, 1, band.is_exact),
                    1);
      largest = std::max(largest, std::abs(problem_.tail_weight(count)));
    }
    offset += static_cast<long double>(band.width) * base;
    magnitude += band.width * largest;
    model.rows.push_back(std::move(one_count));
    bands_.push_back(band);
  }
  model.offset = static_cast<double>(offset - kCostRounding * magnitude);
}

void CountModel::link_counts(lp::Model& model) const {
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
      for (const ChoiceColumn* choice : by_band_[side]) {
        row.add(choice->column, choice->part_of(index + 1) - choice->part_of(index));
      }
    }
    merge_duplicates(row);
    model.rows.push_back(std::move(row));
  }
}

Region CountModel::region_of(const bnc::Domain& domain) const {
  Region region = region_;
  for (int site = 0; site < problem_.sites(); ++site) {
    if (domain.is_fixed(site))
      region.sites[site] = domain.lower(site) == 1 ? SiteState::kOpen : SiteState::kClosed;
  }
  for (std::vector<Choice>& own : region.choices) own.clear();
  for (const ChoiceColumn& choice : choices_) {
    if (domain.upper(choice.column) > 0)
      region.choices[choice.client].push_back(static_cast<const Choice&>(choice));
  }
  region.corridor = {problem_.clients(), {}, {}, {}};
  for (const Band& band : bands_) {
    const CountRange range = allowed_counts(band, domain);
    region.corridor.edges.push_back(band.start);
    region.corridor.least.push_back(range.least);
    region.corridor.most.push_back(range.most);
  }
  region.corridor.edges.push_back(top_);
  return region;
}

std::optional<std::vector<double>> CountModel::encode(std::span<const int> open_sites) const {
  std::vector<double> point(lp_->columns(), 0.0);
  for (const int site : open_sites) point[site] = 1;
  std::vector<const ChoiceColumn*> paid;
  for (int client = 0; client < problem_.clients(); ++client) {
    const std::span<const int> order = problem_.sites_by_cost(client);
    const auto first_open =
        std::find_if(order.begin(), order.end(), [&](int site) { return point[site] == 1; });
    const auto place = first_open - order.begin();
    const std::span<const ChoiceColumn> own = choices_of(client);
    const auto choice = std::find_if(own.begin(), own.end(),
                                     [&](const Choice& c) { return c.first <= place && place < c.end; });
    if (choice == own.end()) return std::nullopt;
    point[choice->column] = 1;
    paid.push_back(&*choice);
  }

  // The k-th dearest client pays above the share of a band at which N is k or more.
  std::sort(paid.begin(), paid.end(), [](const auto* a, const auto* b) { return a->cost > b->cost; });
  for (int index = 0; index < band_count(); ++index) {
    const Band& band = bands_[index];
    for (int count = 0; count <= problem_.clients(); ++count) {
      const double share = (count == 0 ? 1 : paid[count - 1]->part_of(index)) -
                           (count == problem_.clients() ? 0 : paid[count]->part_of(index));
      if (share == 0) continue;
      if (count < band.least || count > band.most) return std::nullopt;
      point[band.cell(count)] = share;
    }
  }
  return point;
}

}  // namespace domp::counts
