#include "domp/common/site_states.hpp"

namespace domp {
namespace {

class SiteCount : public bnc::Propagator {
 public:
  explicit SiteCount(const Problem& problem) : problem_(problem) {}
  [[nodiscard]] std::string_view name() const override { return "site count"; }
  void propagate(bnc::Domain& domain, double /*cutoff*/) const override { problem_.propagate_p(domain); }

 private:
  const Problem& problem_;
};

}  // namespace

SiteStates::SiteStates(const Problem& problem, const bnc::Domain& domain) {
  for (int site = 0; site < problem.sites(); ++site) {
    if (domain.upper(site) > 0) (domain.lower(site) > 0 ? open : free).push_back(site);
  }
  wanted = problem.p() - static_cast<int>(open.size());
}

std::vector<SiteState> site_states_in(const Problem& problem, const bnc::Domain& domain) {
  std::vector<SiteState> states;
  for (int site = 0; site < problem.sites(); ++site) {
    const SiteState fixed = domain.lower(site) == 1 ? SiteState::kOpen : SiteState::kClosed;
    states.push_back(domain.is_fixed(site) ? fixed : SiteState::kFree);
  }
  return states;
}

std::shared_ptr<const bnc::Propagator> make_site_count(const Problem& problem) {
  return std::make_shared<SiteCount>(problem);
}

}  // namespace domp
