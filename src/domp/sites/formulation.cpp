#include "domp/sites/formulation.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "domp/common/cost_intervals.hpp"

namespace domp::sites {
namespace {

/// The bounds of a domain, and of its parts in which one more site is open.
template <typename Paid>
class OpeningBounds {
 public:
  OpeningBounds(const Problem& problem, const IntervalBound& bound, const SiteStates& states,
                const CostIntervals& intervals)
      : problem_(problem),
        bound_(bound),
        is_last_site_(states.wanted == 1),
        floors_(problem.clients()),
        clients_(problem.clients()),
        kept_(problem.clients()),
        lowered_(problem.clients()),
        merged_(problem.clients()) {
    std::transform(intervals.floors.begin(), intervals.floors.end(), problem.demands().begin(),
                   floors_.begin(), as_paid<Paid>);
    std::sort(floors_.begin(), floors_.end());
    std::iota(clients_.begin(), clients_.end(), 0);
    std::sort(clients_.begin(), clients_.end(),
              [&](int a, int b) { return intervals.ceilings[a] < intervals.ceilings[b]; });
    for (const int client : clients_)
      ceilings_.push_back(as_paid<Paid>(intervals.ceilings[client], problem.demand(client)));
  }

  [[nodiscard]] double bound() const { return bound_(floors_, ceilings_); }

  /// No client pays more than its cost at an open site. Once the last site opens, each pays its ceiling.
  double bound_with(int site) {
    auto kept = kept_.begin();
    auto lowered = lowered_.begin();
    for (int position = 0; position < problem_.clients(); ++position) {
      *kept = ceilings_[position];
      *lowered = as_paid<Paid>(problem_.cost(clients_[position], site), problem_.demand(clients_[position]));
      const bool is_lower = cost_of(*lowered) < cost_of(*kept);
      lowered += is_lower ? 1 : 0;
      kept += is_lower ? 0 : 1;
    }
    const auto is_cheaper = [](const Paid& a, const Paid& b) { return cost_of(a) < cost_of(b); };
    std::sort(lowered_.begin(), lowered, is_cheaper);
    std::merge(kept_.begin(), kept, lowered_.begin(), lowered, merged_.begin(), is_cheaper);
    return bound_(is_last_site_ ? merged_ : floors_, merged_);
  }

 private:
  const Problem& problem_;
  const IntervalBound& bound_;
  bool is_last_site_;
  std::vector<Paid> floors_;    ///< ascending
  std::vector<Paid> ceilings_;  ///< ascending
  std::vector<int> clients_;    ///< in the order of their ceilings
  std::vector<Paid> kept_;
  std::vector<Paid> lowered_;
  std::vector<Paid> merged_;
};

/// Closes each site whose opening would lift the bound above the cutoff. That lowers the ceilings in turn.
template <typename Paid>
class SiteFilter : public bnc::Propagator {
 public:
  SiteFilter(const Problem& problem, std::shared_ptr<const IntervalBound> bound, const bnc::Monitor& monitor)
      : problem_(problem), bound_(std::move(bound)), monitor_(monitor) {}

  [[nodiscard]] std::string_view name() const override { return "site filter"; }

  void propagate(bnc::Domain& domain, double cutoff) const override {
    for (std::int64_t seen = -1;
         !domain.empty() && std::exchange(seen, domain.revision()) != domain.revision();) {
      if (!filter(domain, cutoff)) domain.make_empty();
    }
  }

 private:
  /// Returns false if the domain has no solution within the cutoff.
  bool filter(bnc::Domain& domain, double cutoff) const {
    const SiteStates states(problem_, domain);
    if (!states.is_possible()) return false;
    if (states.wanted == 0 || states.closable() == 0) {
      problem_.propagate_p(domain);
      return true;
    }
    const std::optional<CostIntervals> intervals = find_intervals(problem_, domain, states);
    if (!intervals) return false;
    OpeningBounds<Paid> opening(problem_, *bound_, states, *intervals);
    if (opening.bound() > cutoff) return false;
    int closable = states.closable();
    for (const int site : states.free) {
      if (monitor_.stopped() || opening.bound_with(site) <= cutoff) continue;
      if (--closable < 0) return false;
      domain.fix(site, 0);
    }
    return true;
  }

  const Problem& problem_;
  std::shared_ptr<const IntervalBound> bound_;
  const bnc::Monitor& monitor_;
};

/// Its point is no optimum of anything: it orders the free sites, with higher values for those of lower
/// bound.
template <typename Paid>
class IntervalRelaxation : public bnc::Relaxation {
 public:
  IntervalRelaxation(const Problem& problem, std::shared_ptr<const IntervalBound> bound,
                     const bnc::Monitor& monitor)
      : problem_(problem), bound_(std::move(bound)), monitor_(monitor) {}

  bnc::Evaluation solve(const bnc::Domain& domain, bnc::Cutoff /*cutoff*/, int /*depth*/) override {
    const SiteStates states(problem_, domain);
    if (!states.is_possible()) return {lp::kInfinity};
    const std::optional<CostIntervals> intervals = find_intervals(problem_, domain, states);
    if (!intervals) return {lp::kInfinity};
    OpeningBounds<Paid> opening(problem_, *bound_, states, *intervals);
    point_.assign(domain.lower().begin(), domain.lower().end());
    if (states.wanted == 0) return {opening.bound(), true};

    std::vector<std::pair<double, int>> order;
    for (const int site : states.free) {
      if (monitor_.stopped()) return {opening.bound()};
      order.emplace_back(opening.bound_with(site), site);
    }
    std::sort(order.begin(), order.end());
    for (std::size_t place = 0; place < order.size(); ++place) {
      point_[order[place].second] =
          1 - static_cast<double>(place + 1) / static_cast<double>(order.size() + 1);
    }
    // The bound of each open site holds, and of any `wanted` sites one comes this late or later.
    return {order[states.wanted - 1].first, true};
  }

  bnc::Evaluation trial(const bnc::Domain& domain, bnc::Cutoff cutoff, int /*iterations*/) override {
    return solve(domain, cutoff, 0);
  }
  [[nodiscard]] std::span<const double> point() const override { return point_; }
  [[nodiscard]] const lp::Proof* proof() const override { return nullptr; }
  [[nodiscard]] std::shared_ptr<const bnc::WarmStart> save() const override { return nullptr; }
  void load(const bnc::WarmStart& /*state*/) override {}

 private:
  const Problem& problem_;
  std::shared_ptr<const IntervalBound> bound_;
  const bnc::Monitor& monitor_;
  std::vector<double> point_;
};

/// Offers the free site of highest bound: opening it is soon refuted, and closing it lowers the ceilings.
class WorstSite : public bnc::CandidateSource {
 public:
  [[nodiscard]] std::string_view name() const override { return "sites"; }

  void collect(bnc::Point point, const bnc::Domain& domain,
               std::vector<bnc::Disjunction>& candidates) const override {
    int worst = -1;
    for (int site = 0; site < domain.columns(); ++site) {
      if (!domain.is_fixed(site) && point[site] > 0 && (worst < 0 || point[site] < point[worst]))
        worst = site;
    }
    if (worst >= 0) candidates.push_back({{{worst, 0, 0}}, {{worst, 1, 1}}, point[worst], worst});
  }
};

template <typename Paid>
bnc::Formulation formulate_for(const Problem& problem, const bnc::Monitor& monitor) {
  auto model = std::make_shared<lp::Model>(problem.site_columns());
  model->rows.push_back(problem.open_p_sites());
  const auto bound = std::make_shared<const IntervalBound>(problem);
  bnc::Formulation formulation;
  formulation.model = std::move(model);
  formulation.make_relaxation = [&problem, bound, &monitor] {
    return std::make_unique<IntervalRelaxation<Paid>>(problem, bound, monitor);
  };
  formulation.propagators = {std::make_shared<SiteFilter<Paid>>(problem, bound, monitor)};
  formulation.candidate_sources = {std::make_shared<WorstSite>()};
  return formulation;
}

}  // namespace

bnc::Formulation formulate(const Problem& problem, const bnc::Monitor& monitor) {
  return problem.has_demands() ? formulate_for<Payment>(problem, monitor)
                               : formulate_for<double>(problem, monitor);
}

std::shared_ptr<const bnc::Propagator> make_site_filter(const Problem& problem, const bnc::Monitor& monitor) {
  const auto bound = std::make_shared<const IntervalBound>(problem);
  if (problem.has_demands()) return std::make_shared<SiteFilter<Payment>>(problem, bound, monitor);
  return std::make_shared<SiteFilter<double>>(problem, bound, monitor);
}

}  // namespace domp::sites
