#include "bnc/keeper.hpp"

#include <cmath>
#include <exception>
#include <utility>

namespace domp::bnc {
namespace {

constexpr std::string_view kStepsHint = "steps";

}  // namespace

Keeper::Keeper(Scoreboard& scoreboard, Monitor& monitor, Frontier resumed, Role role, bool saves,
               Peers* peers)
    : scoreboard_(scoreboard),
      monitor_(monitor),
      resumed_(std::move(resumed)),
      role_(role),
      saves_(saves),
      peers_(peers),
      has_tree_waiting_(is_follower() || resumed_.target || resumed_.branches.empty() ||
                        !resumed_.branches.front().bound),
      frontier_(resumed_) {
  const auto steps = resumed_.hints.find(kStepsHint);
  if (steps != resumed_.hints.end() && steps->second.size() == 1 && std::isfinite(steps->second.front()))
    earlier_steps_ = steps->second.front();
}

std::optional<Frontier> Keeper::snapshot() {
  const std::lock_guard lock(mutex_);
  if (has_lost_a_tree_) return std::nullopt;
  Frontier frontier = frontier_;
  if (tree_ != nullptr) frontier.branches = read_tree();
  const Counters& counters = monitor_.counters();
  frontier.hints[std::string(kStepsHint)] = {
      earlier_steps_ + static_cast<double>(counters.lp_iterations + counters.price_steps)};
  return frontier;
}

void Keeper::remember(std::string_view name, std::vector<double> values) {
  const std::lock_guard lock(mutex_);
  frontier_.hints[std::string(name)] = std::move(values);
}

bool Keeper::follows(const Scoreboard& scoreboard, const Settings& settings) const {
  if (is_follower() && settings.target && settings.target != resumed_.target) return false;
  return (&scoreboard == &scoreboard_ || settings.target) && !settings.relax && !settings.root_only;
}

bool Keeper::has_tree_for(const Settings& settings) const {
  // A follower's own scoreboard has the target for its cutoff.
  return has_tree_waiting_ && (is_follower() || settings.target == resumed_.target);
}

Conditions Keeper::root_conditions(const Settings& settings) const {
  Conditions conditions = resumed_.common;
  if (has_tree_for(settings) && !resumed_.branches.empty())
    conditions.add(resumed_.branches.front().conditions);
  return conditions;
}

bool Keeper::take_incumbent(const Goal& goal, const Scoreboard& scoreboard) {
  const Incumbent incumbent = scoreboard.incumbent();
  if (!goal.stand_ins.empty()) return incumbent.objective == lp::kInfinity;
  scoreboard_.offer(incumbent.objective, incumbent.chosen, incumbent.found_by);
  return true;
}

void Keeper::note_root(const Translation& translation, const Goal& goal, const Scoreboard& scoreboard,
                       const Settings& settings) {
  if (is_follower() || (!saves_ && peers_ == nullptr)) return;
  const Conditions conditions = translation.describe_root();
  const std::lock_guard lock(mutex_);
  if (!take_incumbent(goal, scoreboard)) return;
  // What holds only up to a target must stay with it.
  if (!settings.target) return frontier_.common.add(conditions);
  if (frontier_.target != settings.target) frontier_.branches = undivided();
  frontier_.target = settings.target;
  frontier_.model = translation.model();
  if (!frontier_.branches.empty()) frontier_.branches.front().conditions.add(conditions);
}

void Keeper::enter(const OpenTree& tree, const Settings& settings) {
  const std::lock_guard lock(mutex_);
  const bool has_root = frontier_.target == settings.target && !frontier_.branches.empty();
  frontier_.branches = undivided(has_root ? frontier_.branches.front().conditions : Conditions());
  frontier_.target = settings.target;
  frontier_.model = tree.translation.model();
  has_tree_waiting_ = false;
  resumed_.branches = Branches();
  if (peers_ != nullptr) peers_->enter(tree, frontier_);
  tree_ = &tree;
}

void Keeper::leave(bool is_interrupted) {
  const std::lock_guard lock(mutex_);
  if (!is_interrupted) {
    frontier_.branches = undivided();
    frontier_.target.reset();
  } else if (saves_) {
    try {
      frontier_.branches = read_tree();
    } catch (const std::exception&) {
      // The memory has run out, or the peers have failed, which their owner reports.
      has_lost_a_tree_ = true;
    }
  }
  tree_ = nullptr;
  if (peers_ != nullptr) peers_->leave();
}

Branches Keeper::read_tree() {
  const OpenParts parts = peers_ != nullptr ? peers_->gather() : OpenParts{tree_->queue.open_nodes()};
  if (!take_incumbent(tree_->goal, tree_->scoreboard)) return frontier_.branches;
  Branches branches = tree_->translation.describe(parts.here, monitor_.spare_bytes);
  for (const Branches& others : parts.elsewhere) graft(branches, others);
  if (!branches.empty()) branches.front().conditions = frontier_.branches.front().conditions;
  return branches;
}

const std::vector<double>* recall(const Monitor& monitor, std::string_view name) {
  if (monitor.keeper == nullptr) return nullptr;
  const Hints& hints = monitor.keeper->resumed().hints;
  const auto hint = hints.find(name);
  return hint == hints.end() ? nullptr : &hint->second;
}

std::optional<std::vector<int>> recall_numbers(const Monitor& monitor, std::string_view name, int limit) {
  const std::vector<double>* hint = recall(monitor, name);
  if (hint == nullptr) return std::nullopt;
  std::vector<int> numbers;
  std::vector<bool> seen(limit, false);
  for (const double value : *hint) {
    if (!(value >= 0 && value < limit) || value != std::floor(value)) return std::nullopt;
    if (seen[numbers.emplace_back(static_cast<int>(value))]) return std::nullopt;
    seen[numbers.back()] = true;
  }
  return numbers;
}

void remember(const Monitor& monitor, std::string_view name, std::vector<double> values) {
  if (monitor.keeper != nullptr) monitor.keeper->remember(name, std::move(values));
}

bool resumes_tree_of(const Monitor& monitor, std::string_view model) {
  return monitor.keeper != nullptr && monitor.keeper->has_tree_waiting() &&
         monitor.keeper->resumed().model == model;
}

}  // namespace domp::bnc
