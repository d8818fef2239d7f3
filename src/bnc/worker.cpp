#include "bnc/worker.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "bnc/lp_relaxation.hpp"

namespace domp::bnc {
namespace {

/// More at once would make the LP grow faster than ageing shrinks it.
constexpr std::size_t kPoolCutsPerRound = 50;
/// Solves of a node in a row, while fixing cuts off its point. After a few, little is gained.
constexpr int kMostResolves = 3;
/// The interval of the heuristics reaches its longest within so many failures.
constexpr int kFailuresToLongestInterval = 64;
/// A prime spreads the seeds of the workers, so that those of neighbouring runs do not coincide.
constexpr int kSeedStride = 1000003;
constexpr int kSeedsPerRestart = 1000;
/// Widens the room under the cutoff by far more than the rounding of a product and a quotient.
constexpr double kRoomMargin = 1e-12;
/// Two units in the last place, for the rounding of a proof's value to a double.
constexpr double kProofRounding = 0x1p-51;
/// A bound has risen if it has by this share, which is above the noise of an LP.
constexpr double kLeastRise = 1e-9;

/// Moving a column by t from its cheaper bound raises the proof by t times its reduced cost, so an integer
/// column can move by no more whole steps than fit under the cutoff.
void fix_by_reduced_costs(const lp::Proof& proof, double room, const std::vector<bool>& integer,
                          Domain& domain) {
  room *= 1 + kRoomMargin;
  for (int column = 0; column < std::ssize(proof.reduced_costs); ++column) {
    const double reduced = proof.reduced_costs[column];
    const double lower = domain.lower(column);
    const double upper = domain.upper(column);
    if (std::abs(reduced) * (upper - lower) <= room || !integer[column]) continue;
    const double steps = std::floor(room / std::abs(reduced));
    domain.tighten(column, reduced > 0 ? lower : upper - steps, reduced > 0 ? lower + steps : upper);
  }
}

}  // namespace

Worker::Worker(Shared& shared, int index)
    : shared_(shared),
      index_(index),
      relaxation_(shared.formulation.make_relaxation
                      ? shared.formulation.make_relaxation()
                      : make_lp_relaxation(shared.formulation.model, shared.settings, shared.monitor)),
      random_(shared.settings.seed +
              kSeedStride * (index + kSeedsPerRestart * shared.monitor.counters().restarts)) {
  sources_ = relaxation_->candidate_sources();
  for (const auto& source : shared.formulation.candidate_sources) sources_.push_back(source.get());
}

Cutoff Worker::cutoff() const { return shared_.settings.relax ? Cutoff() : shared_.scoreboard.cutoff(); }

bool Worker::is_closed(const Subproblem& node) const {
  return node.solved || node.domain.empty() || node.bound > cutoff();
}

void Worker::relax(Subproblem& node) {
  if (is_done(node)) return;
  propagate(node.domain);
  const int turns = relaxation_->works_in_stages() ? 1 : kMostResolves;
  for (int turn = 0; turn < turns; ++turn) {
    try_to_finish(node);
    if (is_done(node)) return;
    solve_once(node);
    if (node.point.empty() || node.domain.contains(node.point, shared_.formulation.tolerance)) break;
  }
}

void Worker::solve_once(Subproblem& node) {
  assert(!node.domain.empty());
  Evaluation evaluation;
  {
    Timer timer(shared_.monitor, node.depth == 0 ? "root relaxation" : "node relaxation");
    evaluation = relaxation_->solve(node.domain, cutoff(), node.depth);
    timer.succeed_if(evaluation.bound > cutoff());
  }
  shared_.debug.check_bound(node.domain, evaluation.bound, "the relaxation");
  node.value = evaluation.bound;
  node.bound = std::max(node.bound, evaluation.bound);
  node.can_improve = evaluation.can_improve;
  node.point.clear();
  if (evaluation.has_point) node.point.assign(relaxation_->point().begin(), relaxation_->point().end());
  assert(!evaluation.has_point || std::ssize(node.point) == node.domain.columns());
  if (shared_.settings.relax || is_closed(node)) return;

  if (evaluation.has_point) offer_if_integral(node.point);
  const bool was_in = shared_.debug.is_in(node.domain);
  node.domain.apply(evaluation.reductions);
  shared_.debug.check_kept(was_in, node.domain, "the relaxation");
  if (const lp::Proof* proof = relaxation_->proof(); proof != nullptr && !is_closed(node)) {
    node.bound = std::max(node.bound, fix_by_proof(*proof, node.domain));
  }
}

void Worker::try_to_finish(Subproblem& node) {
  if (shared_.settings.relax || is_done(node)) return;
  const Goal& goal = shared_.goal;
  int decision = 0;
  while (decision < goal.decisions && node.domain.is_fixed(decision)) ++decision;
  if (decision == goal.decisions) {
    offer_if_integral(node.domain.lower());
    node.solved = true;
  } else if (goal.finisher) {
    Timer timer(shared_.monitor, goal.finisher->name());
    node.solved = timer.succeed_if(goal.finisher->finish(node.domain, shared_.scoreboard));
    if (node.solved) shared_.debug.check_closed(node.domain, goal.finisher->name());
  }
}

void Worker::offer_if_integral(Point point) {
  std::vector<int> chosen;
  for (int decision = 0; decision < shared_.goal.decisions; ++decision) {
    if (point[decision] > 1 - kIntegrality) {
      chosen.push_back(decision);
    } else if (point[decision] > kIntegrality) {
      return;
    }
  }
  Timer timer(shared_.monitor, "evaluation");
  timer.succeed_if(shared_.scoreboard.offer(shared_.goal.evaluate(chosen), chosen, "relaxation"));
}

double Worker::fix_by_proof(const lp::Proof& proof, Domain& domain) {
  const double limit = cutoff();
  const double plain = proof.bound(domain.lower(), domain.upper());
  if (!shared_.settings.reduced_cost_fixing || plain > limit) return plain;

  const std::int64_t revision = domain.revision();
  const bool was_in = shared_.debug.is_in(domain);
  {
    Timer timer(shared_.monitor, "reduced-cost fixing");
    // Adding the sizes covers the rounding of the difference. The fixing leaves the proof's bound as it is.
    const double room = limit - plain + kProofRounding * std::abs(plain);
    fix_by_reduced_costs(proof, room, shared_.formulation.model->integer, domain);
    timer.succeed_if(domain.revision() != revision);
    shared_.debug.check_kept(was_in, domain, "reduced-cost fixing");
  }
  double bound = plain;
  for (const auto& fixer : shared_.formulation.fixers) {
    if (domain.empty()) break;
    Timer timer(shared_.monitor, fixer->name());
    const std::int64_t before = domain.revision();
    bound = std::max(bound, fixer->fix(proof, plain, limit, domain));
    timer.succeed_if(domain.revision() != before);
    shared_.debug.check_kept(was_in, domain, fixer->name());
    shared_.debug.check_bound(domain, bound, fixer->name());
  }
  if (domain.revision() != revision) propagate(domain);
  return bound;
}

void Worker::propagate(Domain& domain) {
  if (shared_.settings.relax) return;
  const auto& propagators = shared_.formulation.propagators;
  const bool was_in = shared_.debug.is_in(domain);
  // Each reaches its own fixed point, so all are done once each has run since the last one that changed
  // anything.
  std::size_t quiet = 0;
  for (std::size_t turn = 0; quiet < propagators.size() && !domain.empty(); ++turn) {
    const Propagator& propagator = *propagators[turn % propagators.size()];
    Timer timer(shared_.monitor, propagator.name());
    const std::int64_t revision = domain.revision();
    propagator.propagate(domain, cutoff());
    quiet = timer.succeed_if(domain.revision() != revision) ? 1 : quiet + 1;
    shared_.debug.check_kept(was_in, domain, propagator.name());
  }
}

bool Worker::separate(Subproblem& node, bool lazy_only) {
  if (is_done(node) || node.point.empty()) return false;
  const SeparationRequest request = {node.point, node.domain, node.depth,
                                     shared_.settings.most_violated_cuts};
  std::vector<lp::SharedRow> cuts;
  for (const auto& separator : shared_.formulation.separators) {
    if (lazy_only && !separator->is_lazy()) continue;
    Timer timer(shared_.monitor, separator->name());
    std::vector<lp::Row> found;
    separator->separate(request, found);
    timer.succeed_if(!found.empty());
    const bool local = separator->is_local();
    for (lp::Row& cut : found) {
      shared_.debug.check_cut(node.domain, cut, local, separator->name());
      cuts.push_back(local ? std::make_shared<const lp::Row>(std::move(cut))
                           : shared_.pool.add(std::move(cut)));
    }
  }
  shared_.monitor.counters().cuts += std::ssize(cuts);
  return add_and_relax(node, cuts);
}

bool Worker::take_from_pool(Subproblem& node) {
  const bool has_pool = shared_.settings.pool_capacity > 0 && !shared_.formulation.separators.empty();
  if (!has_pool || is_done(node) || node.point.empty()) return false;
  Timer timer(shared_.monitor, "cut pool");
  return timer.succeed_if(add_and_relax(node, shared_.pool.violated(node.point, kPoolCutsPerRound)));
}

bool Worker::add_and_relax(Subproblem& node, const std::vector<lp::SharedRow>& cuts) {
  if (cuts.empty()) return false;
  const double before = node.value;
  relaxation_->add_cuts(cuts);
  relax(node);
  // Dropping cuts only after progress keeps the same cuts from coming and going for ever.
  if (node.value > before + kLeastRise * std::abs(before)) relaxation_->retire_cuts(shared_.settings.cut_age);
  return true;
}

double Worker::trial(Domain& domain, const Changes& changes, int iterations, std::string_view component,
                     const Clause& clause) {
  Timer timer(shared_.monitor, component);
  Domain part = domain;
  part.apply(changes);
  part.require(clause);
  propagate(part);
  double bound = lp::kInfinity;
  if (!part.empty()) {
    const Evaluation evaluation = relaxation_->trial(part, cutoff(), iterations);
    bound = evaluation.bound;
    shared_.debug.check_bound(part, bound, component);
    if (evaluation.has_point && bound <= cutoff()) offer_if_integral(relaxation_->point());
    if (const lp::Proof* proof = relaxation_->proof(); proof != nullptr) {
      if (bound <= cutoff()) bound = std::max(bound, fix_by_proof(*proof, part));
      if (part.empty()) bound = lp::kInfinity;
      if (fix_by_proof(*proof, domain) > cutoff()) domain.make_empty();
    }
  }
  timer.succeed_if(bound > cutoff());
  return bound;
}

bool Worker::shave(Domain& domain, int lane, std::string_view component) {
  Timer timer(shared_.monitor, component);
  const bool was_in = shared_.debug.is_in(domain);
  const std::int64_t revision = domain.revision();
  if (!relaxation_->shave(lane, cutoff(), domain)) return false;
  shared_.debug.check_kept(was_in, domain, component);
  if (timer.succeed_if(domain.revision() != revision)) propagate(domain);
  return true;
}

void Worker::look_for_solutions(const Subproblem& node) {
  if (shared_.settings.relax || is_done(node) || node.point.empty()) return;
  if (node.depth > 0 && !heuristics_.is_due()) return;
  bool improved = false;
  for (const auto& heuristic : shared_.goal.heuristics) {
    Timer timer(shared_.monitor, heuristic->name());
    const double before = shared_.scoreboard.objective();
    heuristic->run(node.point, random_, shared_.scoreboard);
    improved |= timer.succeed_if(shared_.scoreboard.objective() < before);
  }
  if (node.depth == 0) return;
  const int longest = shared_.settings.heuristic_interval;
  const int growth = 1 + longest / kFailuresToLongestInterval;
  heuristics_.set_interval(improved ? 1 : std::min(heuristics_.interval() + growth, longest));
}

}  // namespace domp::bnc
