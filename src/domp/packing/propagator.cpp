// Propagates between the sites, the sorted costs and the cutoff.
#include <algorithm>
#include <cmath>
#include <utility>

#include "bnc/cutoff.hpp"
#include "domp/common/levels.hpp"
#include "domp/margins.hpp"
#include "domp/packing/sorted_costs.hpp"

namespace domp::packing {
namespace {

class SortedCostPropagator : public bnc::Propagator {
 public:
  explicit SortedCostPropagator(std::shared_ptr<const SortedCosts> sorted)
      : sorted_(std::move(sorted)), problem_(sorted_->problem()) {}

  [[nodiscard]] std::string_view name() const override { return "sorted cost propagation"; }

  void propagate(bnc::Domain& domain, double cutoff) const override {
    while (!domain.empty()) {
      problem_.propagate_p(domain);
      if (domain.empty()) return;
      const SiteStates states(problem_, domain);
      const std::optional<CostIntervals> intervals = find_intervals(problem_, domain, states);
      if (!intervals) return domain.make_empty();
      CostIntervals sorted = *intervals;
      std::sort(sorted.floors.begin(), sorted.floors.end());
      std::sort(sorted.ceilings.begin(), sorted.ceilings.end());
      // Sorting keeps the order between vectors.
      for (int position = 0; position < problem_.clients(); ++position)
        domain.tighten(sorted_->column(position), sorted.floors[position], sorted.ceilings[position]);
      keep_order(domain);
      if (!domain.empty()) apply_cutoff(domain, cutoff);
      keep_order(domain);
      if (domain.empty() || sorted_->bound(domain) > cutoff) return domain.make_empty();

      const std::int64_t revision = domain.revision();
      for (const Gate& gate : sorted_->gates(domain, sorted.floors, sorted.ceilings)) {
        if (gate.least > 0) {
          close_crowded_sites(gate, intervals->ceilings, domain);
        } else {
          open_needed_sites(gate, *intervals, domain);
        }
      }
      if (domain.revision() == revision) return;
    }
  }

 private:
  void keep_order(bnc::Domain& domain) const {
    const int first = sorted_->column(0);
    for (int column = first + 1; column < domain.columns(); ++column)
      domain.tighten(column, domain.lower(column - 1), kMissing);
    for (int column = domain.columns() - 2; column >= first; --column)
      domain.tighten(column, -kMissing, domain.upper(column + 1));
  }

  /// The objective is linear in the sorted costs, so none can leave its better end by more than fits under
  /// the cutoff. That says little unless the weights are few.
  void apply_cutoff(bnc::Domain& domain, bnc::Cutoff cutoff) const {
    if (!sorted_->has(WeightShape::Kind::kSpikes) || !cutoff.exists()) return;
    double room = cutoff;
    double size = std::abs(cutoff);
    for (int position = 0; position < problem_.clients(); ++position) {
      const double weight = problem_.weights()[position];
      const double term = weight * (weight > 0 ? sorted_->lower(domain) : sorted_->upper(domain))[position];
      room -= term;
      size += std::abs(term);
    }
    room += rounding_error(problem_.constant_positions() + std::ssize(sorted_->shape().spikes) + 8.0, size);
    if (room < 0) return domain.make_empty();
    for (const int position : sorted_->shape().spikes) {
      const int column = sorted_->column(position);
      const double weight = problem_.weights()[position];
      const double limit = (weight > 0 ? domain.lower(column) : domain.upper(column)) + room / weight;
      if (weight > 0 && limit < domain.upper(column))
        domain.tighten(column, -kMissing, level_below(problem_, std::nextafter(limit, kMissing)));
      if (weight < 0 && limit > domain.lower(column))
        domain.tighten(column, level_above(problem_, std::nextafter(limit, -kMissing)), kMissing);
    }
  }

  /// A client pays no more than its cost at an open site. So a site must stay closed if it would leave too
  /// few clients above the gate's threshold.
  void close_crowded_sites(const Gate& gate, std::span<const double> ceilings, bnc::Domain& domain) const {
    std::vector<int> lost(problem_.sites(), 0);
    int spare = -gate.least;
    for (int client = 0; client < problem_.clients(); ++client) {
      if (ceilings[client] <= gate.threshold) continue;
      ++spare;
      for (const int site : problem_.useful_sites(client)) {
        if (problem_.cost(client, site) > gate.threshold) break;
        ++lost[site];
      }
    }
    for (int site = 0; site < problem_.sites(); ++site) {
      if (lost[site] > spare) domain.fix(site, 0);
    }
  }

  /// A client pays more than the threshold once all its sites within it are closed. So a site must open if it
  /// is the last such site of more clients than the gate can still let go.
  void open_needed_sites(const Gate& gate, const CostIntervals& intervals, bnc::Domain& domain) const {
    std::vector<int> lost(problem_.sites(), 0);
    int spare = gate.most;
    for (int client = 0; client < problem_.clients(); ++client) {
      if (intervals.floors[client] > gate.threshold) {
        --spare;
      } else if (intervals.ceilings[client] > gate.threshold) {
        if (const auto site = last_site_within(client, gate.threshold, domain)) ++lost[*site];
      }
    }
    for (int site = 0; site < problem_.sites(); ++site) {
      if (lost[site] > spare) domain.fix(site, 1);
    }
  }

  /// Nothing, unless exactly one of the client's sites within the threshold is not closed.
  [[nodiscard]] std::optional<int> last_site_within(int client, double threshold,
                                                    const bnc::Domain& domain) const {
    std::optional<int> last;
    for (const int site : problem_.useful_sites(client)) {
      if (problem_.cost(client, site) > threshold) break;
      if (domain.upper(site) == 0) continue;
      if (last) return std::nullopt;
      last = site;
    }
    return last;
  }

  std::shared_ptr<const SortedCosts> sorted_;
  const Problem& problem_;
};

}  // namespace

std::shared_ptr<const bnc::Propagator> make_propagator(std::shared_ptr<const SortedCosts> sorted) {
  return std::make_shared<SortedCostPropagator>(std::move(sorted));
}

}  // namespace domp::packing
