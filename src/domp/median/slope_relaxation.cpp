#include "domp/median/slope_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/common/enumeration.hpp"
#include "domp/median/certificate.hpp"
#include "domp/median/count_splits.hpp"
#include "domp/median/neighbourhoods.hpp"
#include "domp/median/node_times.hpp"

namespace domp::median {
namespace {

/// The root works in stages, so that a large instance reports its bound as it rises.
constexpr DualEffort kRootStage = {.rounds = 30, .slack = 0.02};
constexpr DualEffort kRelaxStage = {.rounds = 100, .slack = 1e-4};
constexpr int kMostRootStages = 30;
/// A node that cannot be pruned needs a fair bound and a point to branch on.
constexpr DualEffort kSlopeNodeEffort = {.rounds = 20, .slack = 0.15};
constexpr double kTrialSlack = 0.5;
/// Shares this close to 0 or 1 are reported as such: the ascent only approaches them.
constexpr double kPointNoise = 5e-3;

/// An enumeration is given up after some milliseconds, which is the time of a small subtree; at the root,
/// after ten times as long.
constexpr std::int64_t kEnumerationWork = 4'000'000;
constexpr std::int64_t kRootEnumerationWork = 10 * kEnumerationWork;
/// It is first tried at a gap of this share of what one site's clients add to the objective. Its work grows
/// with the third power of the gap or faster, and the limit follows its failures, and its successes near the
/// limit.
constexpr double kFirstEnumerableGap = 0.05;
constexpr double kAfterFailure = 0.9;
constexpr double kAfterRootFailure = 0.5;
constexpr double kAfterSuccess = 1.03;
constexpr double kNearTheLimit = 0.7;

}  // namespace

SlopeRelaxation::SlopeRelaxation(std::shared_ptr<const SlopeModel> model, const SlopeOptions& options,
                                 bnc::Scoreboard& scoreboard, bnc::Monitor& monitor)
    : model_(std::move(model)),
      options_(options),
      monitor_(monitor),
      infeasible_above_(objective_limit(model_->layout.problem)),
      dual_(*model_, monitor),
      shaver_(*model_, dual_),
      enumeration_(model_->layout, model_->tail_weights, scoreboard, monitor),
      enumerable_gap_(kFirstEnumerableGap * model_->unit * model_->tail_weights.most() /
                      model_->layout.problem.p()),
      by_counts_("counts",
                 [this](bnc::Point, const bnc::Domain&, auto& candidates) {
                   candidates.insert(candidates.end(), count_splits_.begin(), count_splits_.end());
                 }),
      by_neighbourhoods_("assignments",
                         [this](bnc::Point point, const bnc::Domain& domain, auto& candidates) {
                           if (count_splits_.empty())
                             add_neighbourhood_splits(model_->layout, transform_, point, domain, candidates);
                         }),
      by_sites_("sites", [this](bnc::Point point, const bnc::Domain& domain, auto& candidates) {
        if (!count_splits_.empty()) return;
        bnc::FractionalColumns("sites", 0, model_->layout.problem.sites()).collect(point, domain, candidates);
      }) {}

void SlopeRelaxation::load(const bnc::WarmStart& state) {
  start_ = dynamic_cast<const Start&>(state).shared_from_this();
}

bnc::Evaluation SlopeRelaxation::solve(const bnc::Domain& domain, bnc::Cutoff cutoff, int depth) {
  has_proof_ = false;
  if (!dual_.enter(domain)) return {lp::kInfinity};
  const DualEffort effort = options_.to_the_end ? kRelaxStage : depth == 0 ? kRootStage : kSlopeNodeEffort;
  const bool has_converged = dual_.ascend(dual_.corridor(), start_->state, target(cutoff), effort);
  const double bound = dual_.certify();
  if (bound > infeasible_above_) return {lp::kInfinity};
  if (bound > cutoff || bound == -lp::kInfinity) return {bound};
  if (options_.enumerates && cutoff.exists() && enumerate(domain, cutoff - bound, depth == 0))
    return {lp::kInfinity};

  has_proof_ = true;
  proof_ = dual_.proof();
  proof_.reduced_costs.resize(domain.columns());
  transform_ = dual_.transform();
  prices_.assign(dual_.prices().begin(), dual_.prices().end());
  auto start = std::make_shared<Start>();
  start->state = dual_.state();
  start_ = std::move(start);
  shaver_.restart({start_, &start_->state}, dual_.counts());
  set_point(domain);
  choose_kind_of_branch(domain, depth, std::min<double>(cutoff - bound, model_->widest_gap()));
  const bool is_vast = has_vast_nodes(model_->layout.problem) && !options_.to_the_end;
  return {bound, true, depth == 0 && !has_converged && ++root_stages_ < (is_vast ? 1 : kMostRootStages)};
}

bnc::Evaluation SlopeRelaxation::trial(const bnc::Domain& domain, bnc::Cutoff cutoff, int iterations) {
  has_proof_ = false;
  if (!dual_.enter(domain)) return {lp::kInfinity};
  dual_.ascend(dual_.corridor(), start_->state, target(cutoff),
               {iterations / TileAscent::kSteps, kTrialSlack});
  const double bound = dual_.certify();
  return {bound > infeasible_above_ ? lp::kInfinity : bound};
}

bool SlopeRelaxation::shave(int lane, bnc::Cutoff cutoff, bnc::Domain& domain) {
  shaver_.shave(lane, target(cutoff), domain);
  return true;
}

/// Returns whether it has settled the node.
bool SlopeRelaxation::enumerate(const bnc::Domain& domain, double gap, bool at_root) {
  if (gap >= enumerable_gap_ || monitor_.stopped()) return false;
  bnc::Timer timer(monitor_, "priced enumeration");
  const bool is_done = enumeration_.finish(domain, dual_.transform(), dual_.prices(), dual_.proof(),
                                           at_root ? kRootEnumerationWork : kEnumerationWork);
  if (is_done && gap > kNearTheLimit * enumerable_gap_) enumerable_gap_ *= kAfterSuccess;
  if (!is_done) enumerable_gap_ = at_root ? kAfterRootFailure * gap : kAfterFailure * enumerable_gap_;
  return timer.succeed_if(is_done);
}

void SlopeRelaxation::set_point(const bnc::Domain& domain) {
  point_.assign(domain.lower().begin(), domain.lower().end());
  for (const Share& share : dual_.shares()) {
    point_[share.site] = share.value > 1 - kPointNoise ? 1 : share.value > kPointNoise ? share.value : 0;
  }
}

/// Splitting a count mends what the envelopes lose, and splitting on the sites what the shares do.
void SlopeRelaxation::choose_kind_of_branch(const bnc::Domain& domain, int depth, double gap) {
  count_splits_.clear();
  if (has_few_subsets(static_cast<int>(dual_.sites().free.size()), dual_.sites().wanted, depth)) return;
  const CountSplitter splitter(*model_, dual_.slopes(), dual_.counts());
  if (splitter.loss() > options_.loss_share * gap) count_splits_ = splitter.best_splits(domain);
}

}  // namespace domp::median
