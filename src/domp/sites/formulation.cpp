#include "domp/sites/formulation.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "domp/sites/brackets.hpp"

namespace domp::sites {
namespace {

/// The bounds of a domain, and of its parts in which one more site is open.
class Outlook {
 public:
  Outlook(const Problem& problem, const BracketBound& bound, const Choice& choice, Brackets brackets)
      : problem_(problem),
        bound_(bound),
        is_last_site_(choice.wanted == 1),
        floors_(std::move(brackets.floors)),
        clients_(problem.clients()),
        kept_(problem.clients()),
        lowered_(problem.clients()),
        merged_(problem.clients()) {
    std::sort(floors_.begin(), floors_.end());
    std::iota(clients_.begin(), clients_.end(), 0);
    std::sort(clients_.begin(), clients_.end(),
              [&](int a, int b) { return brackets.ceilings[a] < brackets.ceilings[b]; });
    for (const int client : clients_) ceilings_.push_back(brackets.ceilings[client]);
  }

  [[nodiscard]] double bound() const { return bound_(floors_, ceilings_); }

  /// No client pays more than its cost at an open site. Once the last site opens, each pays its ceiling.
  double bound_with(int site) {
    auto kept = kept_.begin();
    auto lowered = lowered_.begin();
    for (int position = 0; position < problem_.clients(); ++position) {
      *kept = ceilings_[position];
      *lowered = problem_.cost(clients_[position], site);
      const bool is_lower = *lowered < *kept;
      lowered += is_lower ? 1 : 0;
      kept += is_lower ? 0 : 1;
    }
    std::sort(lowered_.begin(), lowered);
    std::merge(kept_.begin(), kept, lowered_.begin(), lowered, merged_.begin());
    return bound_(is_last_site_ ? merged_ : floors_, merged_);
  }

 private:
  const Problem& problem_;
  const BracketBound& bound_;
  bool is_last_site_;
  std::vector<double> floors_;    ///< ascending
  std::vector<double> ceilings_;  ///< ascending
  std::vector<int> clients_;      ///< in the order of their ceilings
  std::vector<double> kept_;
  std::vector<double> lowered_;
  std::vector<double> merged_;
};

/// Closes each site whose opening would lift the bound above the cutoff. That lowers the ceilings in turn.
class SiteFilter : public bnc::Propagator {
 public:
  SiteFilter(const Problem& problem, std::shared_ptr<const BracketBound> bound, const bnc::Monitor& monitor)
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
    const Choice choice(problem_, domain);
    if (!choice.is_possible()) return false;
    if (choice.wanted == 0 || choice.closable() == 0) {
      for (const int site : choice.free) domain.fix(site, choice.wanted == 0 ? 0 : 1);
      return true;
    }
    std::optional<Brackets> brackets = find_brackets(problem_, domain, choice);
    if (!brackets) return false;
    Outlook outlook(problem_, *bound_, choice, std::move(*brackets));
    if (outlook.bound() > cutoff) return false;
    int closable = choice.closable();
    for (const int site : choice.free) {
      if (monitor_.stopped() || outlook.bound_with(site) <= cutoff) continue;
      if (--closable < 0) return false;
      domain.fix(site, 0);
    }
    return true;
  }

  const Problem& problem_;
  std::shared_ptr<const BracketBound> bound_;
  const bnc::Monitor& monitor_;
};

/// Its point is no optimum of anything: it ranks the free sites, with higher values for those of lower bound.
class BracketRelaxation : public bnc::Relaxation {
 public:
  BracketRelaxation(const Problem& problem, std::shared_ptr<const BracketBound> bound,
                    const bnc::Monitor& monitor)
      : problem_(problem), bound_(std::move(bound)), monitor_(monitor) {}

  bnc::Evaluation solve(const bnc::Domain& domain, double /*cutoff*/, int /*depth*/) override {
    const Choice choice(problem_, domain);
    if (!choice.is_possible()) return {lp::kInfinity};
    std::optional<Brackets> brackets = find_brackets(problem_, domain, choice);
    if (!brackets) return {lp::kInfinity};
    Outlook outlook(problem_, *bound_, choice, std::move(*brackets));
    point_.assign(domain.lower().begin(), domain.lower().end());
    if (choice.wanted == 0) return {outlook.bound(), true};

    std::vector<std::pair<double, int>> ranking;
    for (const int site : choice.free) {
      if (monitor_.stopped()) return {outlook.bound()};
      ranking.emplace_back(outlook.bound_with(site), site);
    }
    std::sort(ranking.begin(), ranking.end());
    for (std::size_t rank = 0; rank < ranking.size(); ++rank) {
      point_[ranking[rank].second] =
          1 - static_cast<double>(rank + 1) / static_cast<double>(ranking.size() + 1);
    }
    // The bound of each open site holds, and of any `wanted` sites one ranks this low or lower.
    return {ranking[choice.wanted - 1].first, true};
  }

  bnc::Evaluation trial(const bnc::Domain& domain, double cutoff, int /*iterations*/) override {
    return solve(domain, cutoff, 0);
  }
  [[nodiscard]] std::span<const double> point() const override { return point_; }
  [[nodiscard]] const lp::Proof* proof() const override { return nullptr; }
  [[nodiscard]] std::shared_ptr<const bnc::WarmStart> save() const override { return nullptr; }
  void load(const bnc::WarmStart& /*state*/) override {}

 private:
  const Problem& problem_;
  std::shared_ptr<const BracketBound> bound_;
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

}  // namespace

bnc::Formulation formulate(const Problem& problem, const bnc::Monitor& monitor) {
  auto model = std::make_shared<lp::Model>(problem.site_columns());
  model->rows.push_back(problem.open_p_sites());
  const auto bound = std::make_shared<const BracketBound>(problem);
  bnc::Formulation formulation;
  formulation.model = std::move(model);
  formulation.make_relaxation = [&problem, bound, &monitor] {
    return std::make_unique<BracketRelaxation>(problem, bound, monitor);
  };
  formulation.propagators = {std::make_shared<SiteFilter>(problem, bound, monitor)};
  formulation.candidate_sources = {std::make_shared<WorstSite>()};
  return formulation;
}

}  // namespace domp::sites
