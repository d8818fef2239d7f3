#include "bnc/brancher.hpp"

#include <algorithm>
#include <cassert>
#include <map>

#include "bnc/branching.hpp"
#include "bnc/named.hpp"

namespace domp::bnc {
namespace {

/// Branching is always correct, so a node that keeps finding lazy rows or reductions is split in the end.
constexpr int kMostTurns = 200;
/// In the product rule, a side counts as gaining at least this share of the other's gain.
constexpr double kLeastGainShare = 1e-3;

std::vector<Candidate> collect_candidates(const Worker& worker, const Subproblem& node) {
  std::vector<Candidate> candidates;
  if (node.point.empty()) return candidates;
  const std::span<const CandidateSource* const> sources = worker.candidate_sources();
  for (int source = 0; source < std::ssize(sources); ++source) {
    std::vector<Disjunction> found;
    sources[source]->collect(node.point, node.domain, found);
    const bool is_preferred = !found.empty() && sources[source]->name() == worker.shared().settings.branch_on;
    if (is_preferred) candidates.clear();
    for (Disjunction& disjunction : found) candidates.push_back({std::move(disjunction), source});
    if (is_preferred) break;
  }
  return candidates;
}

class NodeContext : public BranchingContext {
 public:
  NodeContext(Worker& worker, Subproblem& node, std::vector<Candidate> candidates)
      : worker_(worker),
        node_(node),
        candidates_(std::move(candidates)),
        home_(worker.relaxation().save()),
        estimate_(worker.relaxation().estimate()) {}

  [[nodiscard]] std::span<const Candidate> candidates() const override { return candidates_; }
  [[nodiscard]] const PseudoCosts& pseudo_costs() const override { return worker_.shared().pseudo_costs; }
  [[nodiscard]] const Settings& settings() const override { return worker_.shared().settings; }

  Gains try_sides(std::size_t index) override {
    const Candidate& candidate = candidates_[index];
    Gains gains = {lp::kInfinity, lp::kInfinity};
    Gains& bounds = tried_.emplace(index, Gains{node_.bound, node_.bound}).first->second;
    for (const Side side : {kDown, kUp}) {
      if (worker_.is_done(node_)) break;
      const Changes& changes = side == kDown ? candidate.disjunction.down : candidate.disjunction.up;
      const double bound =
          worker_.trial(node_.domain, changes, settings().strong_iterations, "strong branching",
                        side == kUp ? candidate.disjunction.clause : nullptr);
      const double rise = estimate_ && bound <= worker_.cutoff()
                              ? worker_.relaxation().estimate().value_or(bound) - *estimate_
                              : std::min<double>(bound, worker_.cutoff()) - node_.value;
      if (home_) worker_.relaxation().load(*home_);
      bounds[side] = std::max(bounds[side], bound);
      const double gain = std::max(0.0, rise);
      if (bound < lp::kInfinity || worker_.cutoff().exists())
        worker_.shared().pseudo_costs.record(candidate.key(), side, gain);
      if (bound <= worker_.cutoff()) gains[side] = gain;
    }
    // Every solution is on one of the sides.
    node_.bound = std::max(node_.bound, std::min(bounds[kDown], bounds[kUp]));
    return gains;
  }

  [[nodiscard]] double score(const Gains& gains) const override {
    const double larger = std::max(gains[kDown], gains[kUp]);
    return larger * std::max(std::min(gains[kDown], gains[kUp]), kLeastGainShare * larger);
  }

  /// Removes each side that a trial has cut off. Returns whether there was one.
  bool apply_reductions() {
    bool reduced = false;
    for (const auto& [index, bounds] : tried_) {
      const Disjunction& disjunction = candidates_[index].disjunction;
      const double cutoff = worker_.cutoff();
      if (std::max(bounds[kDown], bounds[kUp]) <= cutoff) continue;
      worker_.shared().debug.check_split(node_.domain, disjunction, "strong branching");
      node_.domain.apply(bounds[kDown] > cutoff ? disjunction.up : disjunction.down);
      if (bounds[kDown] > cutoff) node_.domain.require(disjunction.clause);
      reduced = true;
    }
    return reduced;
  }

  [[nodiscard]] std::vector<Node> children(std::size_t index) const {
    const Candidate& candidate = candidates_[index];
    const auto trial = tried_.find(index);
    const Gains expected = pseudo_costs().expected(candidate.key());
    std::vector<Node> nodes(2);
    for (const Side side : {kDown, kUp}) {
      Node& child = nodes[side];
      child.bound = trial == tried_.end() ? node_.bound : std::max(node_.bound, trial->second[side]);
      child.estimate = std::max(child.bound, node_.value + expected[side]) + remaining_loss(index);
      Path path = {nullptr, side == kDown ? candidate.disjunction.down : candidate.disjunction.up};
      if (side == kUp && candidate.disjunction.clause) path.clauses = {candidate.disjunction.clause};
      child.path = std::make_shared<Path>(std::move(path));
      child.warm_start = home_;
      child.origin = {candidate.key(), side, node_.value};
    }
    if (nodes[kDown].estimate < nodes[kUp].estimate) std::swap(nodes[kDown], nodes[kUp]);
    return nodes;
  }

 private:
  /// What settling the other candidates is expected to cost, for the selection rule that asks for it.
  [[nodiscard]] double remaining_loss(std::size_t chosen) const {
    double loss = 0;
    if (!find_named(node_selections(), settings().node_selection).reads_estimate) return loss;
    for (std::size_t index = 0; index < candidates_.size(); ++index) {
      const Gains gains = pseudo_costs().expected(candidates_[index].key());
      if (index != chosen) loss += std::min(gains[kDown], gains[kUp]);
    }
    return loss;
  }

  Worker& worker_;
  Subproblem& node_;
  std::vector<Candidate> candidates_;
  std::shared_ptr<const WarmStart> home_;
  std::optional<double> estimate_;
  std::map<std::size_t, Gains> tried_;  ///< the bounds of each side
};

/// The last resort, when the relaxation has failed, or is integral and still below the cutoff: any decision.
Split split_on_a_decision(const Worker& worker, const Subproblem& node) {
  const auto value = [&](int decision) { return node.point.empty() ? 0 : node.point[decision]; };
  int best = -1;
  for (int decision = 0; decision < worker.shared().goal.decisions; ++decision) {
    if (!node.domain.is_fixed(decision) && (best < 0 || value(decision) > value(best))) best = decision;
  }
  Split result = {std::vector<Node>(2), "decisions"};
  const std::shared_ptr<const WarmStart> warm_start = worker.relaxation().save();
  for (const Side side : {kDown, kUp}) {
    Node& child = result.children[side];
    const double fixed = side == kDown ? 0 : 1;
    child.bound = child.estimate = node.bound;
    child.path = std::make_shared<Path>(Path{nullptr, {{best, fixed, fixed}}});
    child.warm_start = warm_start;
  }
  return result;
}

}  // namespace

Split split(Worker& worker, Subproblem& node) {
  const Shared& shared = worker.shared();
  const BranchingRule& rule = find_named(branching_rules(), shared.settings.branching);
  for (int turn = 0; !worker.is_done(node); ++turn) {
    Timer timer(shared.monitor, "branching");
    std::vector<Candidate> candidates = collect_candidates(worker, node);
    if (candidates.empty()) {
      if (turn < kMostTurns && worker.separate(node, true)) continue;
      worker.try_to_finish(node);
      if (worker.is_done(node)) break;
      return split_on_a_decision(worker, node);
    }

    NodeContext context(worker, node, std::move(candidates));
    const std::size_t choice = rule.choose(context);
    assert(choice < context.candidates().size());
    if (worker.is_done(node)) break;
    if (turn < kMostTurns && timer.succeed_if(context.apply_reductions())) {
      do worker.relax(node);
      while (node.can_improve && !worker.is_done(node));
      continue;
    }
    const Candidate& chosen = context.candidates()[choice];
    const std::string_view kind = worker.candidate_sources()[chosen.source]->name();
    shared.debug.check_split(node.domain, chosen.disjunction, kind);
    return {context.children(choice), kind};
  }
  return {};
}

}  // namespace domp::bnc
