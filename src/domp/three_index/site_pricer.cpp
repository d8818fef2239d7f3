#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "domp/best_sites.hpp"
#include "domp/common/site_states.hpp"
#include "domp/margins.hpp"
#include "domp/three_index/pricers.hpp"

namespace domp::three_index {
namespace {

class SitePricer : public bnc::Pricer {
 public:
  explicit SitePricer(std::shared_ptr<const Layout> layout)
      : layout_(std::move(layout)), positions_(layout_->positions()), grids_(layout_->sites()) {
    std::vector<std::size_t> offsets;
    for (const Pair& pair : layout_->pairs()) {
      offsets.push_back(grids_[pair.site].size());
      grids_[pair.site].resize(offsets.back() + positions_, -1);
    }
    for (int position = 0; position < positions_; ++position) {
      for (int column = layout_->begin(position); column < layout_->end(position); ++column) {
        grids_[layout_->pair(column).site][offsets[layout_->rank(column)] + position] = column;
      }
    }
  }
  [[nodiscard]] std::string_view name() const override { return "site pricing"; }

  [[nodiscard]] std::vector<bnc::Pattern> decompose(bnc::Point point) const override {
    std::vector<bnc::Pattern> patterns;
    for (int site = 0; site < layout_->sites(); ++site) patterns.push_back({site});
    for (int column = layout_->sites(); column < layout_->columns(); ++column) {
      if (point[column] > 0) patterns[layout_->pair(column).site].push_back(column);
    }
    std::erase_if(patterns, [&](const bnc::Pattern& pattern) { return point[pattern.front()] == 0; });
    return patterns;
  }

  void price(const bnc::Domain& domain, lp::Proof& proof,
             std::vector<bnc::Pattern>& patterns) const override {
    std::vector<double> table;
    for (int site = 0; site < layout_->sites(); ++site) {
      if (domain.upper(site) == 0) continue;
      fill_table(site, domain, proof.reduced_costs, table);
      patterns.push_back(best_pattern(site, table));
      move_costs_to_site(site, domain, table, proof);
    }
    // A closed site serves nobody, whatever the domain says of its pairs.
    for (int column = layout_->sites(); column < layout_->columns(); ++column) {
      if (domain.upper(layout_->pair(column).site) == 0) proof.reduced_costs[column] = 0;
    }
    centre_site_costs(domain, proof);
  }

 private:
  [[nodiscard]] int pairs_of(int site) const { return static_cast<int>(grids_[site].size() / positions_); }
  [[nodiscard]] int column_at(int site, int pair, int position) const {
    return grids_[site][static_cast<std::size_t>(pair) * positions_ + position];
  }
  [[nodiscard]] std::size_t cell(int pairs, int positions) const {
    return static_cast<std::size_t>(pairs) * (positions_ + 1) + positions;
  }

  /// table[cell(a, k)] is the cheapest way to match some of the site's first a pairs to rising positions
  /// below k: leave out pair a - 1, or position k - 1, or match the two.
  void fill_table(int site, const bnc::Domain& domain, std::span<const double> costs,
                  std::vector<double>& table) const {
    table.assign(cell(pairs_of(site) + 1, 0), 0.0);
    for (int pair = 0; pair < pairs_of(site); ++pair) {
      for (int position = 0; position < positions_; ++position) {
        double best = std::min(table[cell(pair, position + 1)], table[cell(pair + 1, position)]);
        const int column = column_at(site, pair, position);
        if (column >= 0 && domain.upper(column) > 0) {
          best = std::min(best, table[cell(pair, position)] + costs[column]);
        }
        table[cell(pair + 1, position + 1)] = best;
      }
    }
  }

  [[nodiscard]] bnc::Pattern best_pattern(int site, std::span<const double> table) const {
    bnc::Pattern pattern;
    for (int pairs = pairs_of(site), positions = positions_; pairs > 0 && positions > 0;) {
      if (table[cell(pairs, positions)] == table[cell(pairs - 1, positions)]) {
        --pairs;
      } else if (table[cell(pairs, positions)] == table[cell(pairs, positions - 1)]) {
        --positions;
      } else {
        pattern.push_back(column_at(site, --pairs, --positions));
      }
    }
    pattern.push_back(site);
    std::reverse(pattern.begin(), pattern.end());
    return pattern;
  }

  /// A matching is a path through the table, whose entries fall along it. So it costs at least the last entry
  /// plus, for each match, the amount by which that step misses the table's value.
  void move_costs_to_site(int site, const bnc::Domain& domain, std::span<const double> table,
                          lp::Proof& proof) const {
    constexpr double kRounding = 4 * kEpsilon;
    std::vector<double>& costs = proof.reduced_costs;
    for (int pair = 0; pair < pairs_of(site); ++pair) {
      for (int position = 0; position < positions_; ++position) {
        const int column = column_at(site, pair, position);
        if (column < 0 || domain.upper(column) == 0) continue;
        const double step = table[cell(pair, position)] + costs[column];
        costs[column] = (step - table[cell(pair + 1, position + 1)]) * (1 - kRounding);
      }
    }
    proof.constant -= kRounding * ((positions_ + 1) * std::abs(table.back()) + std::abs(costs[site]));
    costs[site] += table.back();
  }

  /// Exactly p sites are open, so any amount can move from each site's cost to the constant, p times. The
  /// cost of the last site that is needed gives the best bound.
  void centre_site_costs(const bnc::Domain& domain, lp::Proof& proof) const {
    const SiteStates states(layout_->problem(), domain);
    if (states.free.empty()) return;
    std::vector<double> rewards;
    for (const int site : states.free) rewards.push_back(-proof.reduced_costs[site]);
    BestSites best;
    best.choose(rewards, std::clamp<int>(states.wanted, 0, std::ssize(rewards)));
    proof.constant.add_product(-best.rent(), layout_->problem().p());
    for (int site = 0; site < layout_->sites(); ++site) {
      double& cost = proof.reduced_costs[site];
      cost += best.rent();
      cost -= rounding_error(1, std::abs(cost) + std::abs(best.rent()));
    }
  }

  std::shared_ptr<const Layout> layout_;
  int positions_;
  /// Per site, the column of each of its pairs, in rank order, at each position; -1 where there is none.
  std::vector<std::vector<int>> grids_;
};

}  // namespace

std::shared_ptr<const bnc::Pricer> make_site_pricer(std::shared_ptr<const Layout> layout) {
  return std::make_shared<SitePricer>(std::move(layout));
}

}  // namespace domp::three_index
