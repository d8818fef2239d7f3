#include "domp/cover/cover_relaxation.hpp"

#include <cmath>
#include <utility>

#include "domp/cover/pair_splits.hpp"

namespace domp::cover {
namespace {

/// Enough for a root to come within a few hundredths of the LP's value.
constexpr CoverEffort kCoverRootEffort = {.sweeps = 1500, .slack = 0.01};
/// A node that cannot be pruned needs only a point to branch on.
constexpr CoverEffort kCoverNodeEffort = {.sweeps = 100, .slack = 0.2};
/// Shares this close to 0 or 1 are reported as such: the ascent only approaches them.
constexpr double kShareNoise = 0.01;

class CoverRelaxation : public bnc::Relaxation {
 public:
  CoverRelaxation(std::shared_ptr<const PackedCover> packed, std::shared_ptr<const CoverIterate> start,
                  bnc::Monitor& monitor)
      : packed_(std::move(packed)), monitor_(monitor), ascent_(*packed_, monitor), start_(std::move(start)) {}

  bnc::Evaluation solve(const bnc::Domain& domain, bnc::Cutoff cutoff, int depth) override {
    const double bound = run(domain, cutoff, depth == 0 ? kCoverRootEffort : kCoverNodeEffort);
    has_proof_ = std::isfinite(bound);
    if (!has_proof_) return {bound};
    start_ = std::make_shared<const CoverIterate>(ascent_.iterate(domain));
    point_.assign(domain.lower().begin(), domain.lower().end());
    for (const auto& [column, share] : start_->shares)
      point_[column] = share < kShareNoise ? 0 : share > 1 - kShareNoise ? 1 : share;
    return {bound, true};
  }

  /// Its proof rests on the trial's own clause and open columns, so it holds nowhere else.
  bnc::Evaluation trial(const bnc::Domain& domain, bnc::Cutoff cutoff, int iterations) override {
    has_proof_ = false;
    return {run(domain, cutoff, {.sweeps = iterations, .needs_bound = false})};
  }

  [[nodiscard]] std::span<const double> point() const override { return point_; }
  [[nodiscard]] const lp::Proof* proof() const override { return has_proof_ ? &ascent_.proof() : nullptr; }
  [[nodiscard]] std::optional<double> estimate() const override { return ascent_.estimate(); }
  [[nodiscard]] std::vector<const bnc::CandidateSource*> candidate_sources() const override {
    return {&splits_};
  }
  [[nodiscard]] bool works_in_stages() const override { return true; }
  [[nodiscard]] std::shared_ptr<const bnc::WarmStart> save() const override { return start_; }
  void load(const bnc::WarmStart& state) override {
    if (&state != start_.get())
      start_ = std::make_shared<const CoverIterate>(dynamic_cast<const CoverIterate&>(state));
  }

 private:
  double run(const bnc::Domain& domain, double cutoff, CoverEffort effort) {
    effort.target = cutoff;
    const double bound = ascent_.run(domain, *start_, effort);
    monitor_.counters().price_steps += ascent_.sweeps();
    return bound;
  }

  void offer_splits(bnc::Point point, const bnc::Domain& domain,
                    std::vector<bnc::Disjunction>& candidates) const {
    const SetCover& cover = packed_->cover();
    add_pair_splits(cover, *start_, domain, candidates);
    if (!candidates.empty()) return;
    bnc::FractionalColumns("sites", 0, cover.columns()).collect(point, domain, candidates);
    candidates.resize(std::min<std::size_t>(candidates.size(), 1));
  }

  std::shared_ptr<const PackedCover> packed_;
  bnc::Monitor& monitor_;
  CoverAscent ascent_;
  std::shared_ptr<const CoverIterate> start_;
  std::vector<double> point_;
  bool has_proof_ = false;
  bnc::CandidateFunction splits_{
      "sites", [this](auto point, const auto& domain, auto& found) { offer_splits(point, domain, found); }};
};

lp::Model columns_of(const PackedCover& packed) {
  lp::Model model;
  for (int column = 0; column < packed.cover().columns(); ++column) model.add_binary(packed.cost(column));
  return model;
}

}  // namespace

bnc::Formulation make_cover_formulation(std::shared_ptr<const PackedCover> packed, const CoverIterate& start,
                                        bnc::Monitor& monitor) {
  bnc::Formulation formulation;
  formulation.model = std::make_shared<const lp::Model>(columns_of(*packed));
  formulation.takes_clauses = true;
  formulation.make_relaxation = [packed = std::move(packed),
                                 first = std::make_shared<const CoverIterate>(start), &monitor] {
    return std::make_unique<CoverRelaxation>(packed, first, monitor);
  };
  return formulation;
}

bool duals_refute(const SetCover& cover, bnc::Monitor& monitor, CoverIterate& root) {
  const PackedCover packed(cover);
  const bnc::Domain domain(columns_of(packed));
  CoverAscent ascent(packed, monitor);
  CoverEffort effort = kCoverRootEffort;
  effort.target = cover.budget();
  const double bound = ascent.run(domain, {}, effort);
  monitor.counters().price_steps += ascent.sweeps();
  root = ascent.iterate(domain);
  return bound > cover.budget();
}

}  // namespace domp::cover
