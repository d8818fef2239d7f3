#include "solver/cluster/stint.hpp"

#include <algorithm>
#include <new>
#include <stdexcept>
#include <utility>

#include "bnc/keeper.hpp"
#include "domp/error.hpp"
#include "solver/auto_policy.hpp"
#include "solver/checkpoint/restore.hpp"
#include "solver/supervisor.hpp"

namespace domp::solver {
namespace {

/// A state that changes no deal is told this often.
constexpr double kStateSeconds = 0.05;
constexpr bnc::Load kRestOfTheTree = {.open = 1, .bound = -lp::kInfinity};

}  // namespace

Letter letter_of_failure() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return {{.subject = Subject::kStop, .reason = bnc::StopReason::kMemory}};
  } catch (const InputError& error) {
    return {{Subject::kBadInput}, {}, error.what()};
  } catch (const std::exception& error) {
    return {{Subject::kFailure}, {}, error.what()};
  }
}

Stint::Stint(const Problem& problem, const Fingerprint& print, Options options, std::string start)
    : problem_(problem), print_(print), options_(std::move(options)), monitor_(options_.threads) {
  // The leader watches these for the whole.
  options_.time_limit.reset();
  options_.node_limit.reset();
  options_.gap = 0;
  thread_ = std::thread([this, start = std::move(start)] {
    try {
      search(start);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      letters_.push_back(letter_of_failure());
    }
  });
}

Stint::~Stint() {
  monitor_.stop(bnc::StopReason::kCancelled);
  {
    const std::lock_guard lock(mutex_);
    if (tree_ != nullptr) tree_->queue.abandon();
  }
  thread_.join();
}

void Stint::search(const std::string& start) {
  bnc::Scoreboard scoreboard(problem_.step());
  const Callbacks none;
  const Supervisor supervisor(options_, none, monitor_);
  bnc::Frontier frontier = restore(parse_checkpoint(start, "rank 0's search"), print_, problem_, scoreboard);
  if (frontier.target) scoreboard.lower_cutoff(*frontier.target);
  const bool decides_sites = frontier.model != bnc::kModelWithStandIns;
  bnc::Keeper keeper(scoreboard, monitor_, std::move(frontier), bnc::Keeper::Role::kFollower, false, this);
  monitor_.keeper = &keeper;
  Statistics statistics;
  Run run = {problem_, options_, scoreboard, monitor_, statistics, [](std::string_view /*method*/) {},
             nullptr};
  choose_method(problem_, options_).run(run);

  const std::lock_guard lock(mutex_);
  if (monitor_.stop_reason() == bnc::StopReason::kMemory)
    letters_.push_back({{.subject = Subject::kStop, .reason = bnc::StopReason::kMemory}});
  // It has got to the end before it got to a tree.
  if (!has_had_tree_ && decides_sites && scoreboard.closed()) {
    state_.is_closed = true;
    letters_.push_back({state_, scoreboard.incumbent().chosen});
  }
}

void Stint::enter(const bnc::OpenTree& tree, const bnc::Frontier& start) {
  const std::lock_guard lock(mutex_);
  if ((monitor_.keeper->resumed().model == bnc::kModelWithStandIns) == tree.goal.stand_ins.empty())
    throw InputError("its method does not go with that of rank 0; all ranks need the same options");
  if (!tree.scoreboard.closed())
    own_root_ =
        tree.translation.describe_root().without(start.common).without(start.branches.front().conditions);
  tree_ = &tree;
  has_had_tree_ = state_.is_ready = true;
  static_cast<void>(work_done());  // the leader's count has one root, whoever repeats it
  take_solution();
  tell(Subject::kState);
}

void Stint::leave() {
  const std::lock_guard lock(mutex_);
  const bnc::OpenTree& tree = *tree_;
  state_.is_ready = false;
  try {
    // The memory limit stops this rank before the leader can ask for its nodes.
    if (monitor_.stop_reason() == bnc::StopReason::kMemory) last_copy_ = text_of(tree.queue.open_nodes());
    tell(Subject::kState);
  } catch (const std::bad_alloc&) {
    monitor_.stop(bnc::StopReason::kMemory);
  }
  tree_ = nullptr;
  monitor_.stop(bnc::StopReason::kCancelled);
}

void Stint::read(const Letter& letter) {
  const std::lock_guard lock(mutex_);
  const Heading& heading = letter.heading;
  if (heading.subject == Subject::kSolution) {
    solution_ = letter.solution;
    take_solution();
  } else if (heading.subject == Subject::kParcel && tree_ != nullptr) {
    tree_->queue.add(tree_->adopt(parcel_of(letter.text)));
    ++state_.parcels;
    tell(Subject::kState);
  } else if (heading.subject == Subject::kGive) {
    tell(Subject::kGift, tree_ != nullptr ? text_of(tree_->queue.lend(heading.count)) : "",
         heading.recipient);
  } else if (heading.subject == Subject::kReport) {
    tell(Subject::kCopy, tree_ != nullptr ? text_of(tree_->queue.open_nodes()) : last_copy_);
  }
}

std::vector<Letter> Stint::take_letters() {
  const std::lock_guard lock(mutex_);
  if (tree_ != nullptr) {
    tree_->queue.set_elsewhere(kRestOfTheTree);
    if (has_news()) tell(Subject::kState);
  }
  return std::exchange(letters_, {});
}

void Stint::take_solution() {
  if (tree_ == nullptr || solution_.empty() || !tree_->goal.stand_ins.empty()) return;
  const double objective = tree_->goal.evaluate(solution_);
  told_objective_ = std::min(told_objective_, objective);
  tree_->scoreboard.offer(objective, std::exchange(solution_, {}), "rank 0");
}

bool Stint::has_news() const {
  const bnc::Load load = tree_->queue.load();
  // A deal depends on whether it has no node, none waiting, one, or more.
  const auto grade = [](const bnc::Load& some) {
    return some.open == 0 ? -1 : std::min<std::int64_t>(some.waiting, 2);
  };
  return grade(load) != grade(state_.load) || tree_->scoreboard.objective() < told_objective_ ||
         (load.open > 0 && monitor_.seconds() >= told_at_ + kStateSeconds);
}

void Stint::tell(Subject subject, std::string text, int recipient) {
  Letter letter = {{}, {}, std::move(text)};
  if (tree_ != nullptr) {
    state_.load = tree_->queue.load();
    state_.is_closed = tree_->scoreboard.closed();
    // The solution is read last, since the nodes that it has pruned are missing from all the rest.
    if (bnc::Incumbent best = tree_->scoreboard.incumbent(); best.objective < told_objective_) {
      told_objective_ = best.objective;
      letter.solution = std::move(best.chosen);
    }
  }
  letter.heading = state_;
  letter.heading.subject = subject;
  letter.heading.recipient = recipient;
  letter.heading.work = work_done();
  told_at_ = monitor_.seconds();
  letters_.push_back(std::move(letter));
}

/// The nodes are described against its own root, and another rank's may be wider.
std::string Stint::text_of(const std::vector<bnc::Node>& nodes) const {
  bnc::Branches branches = tree_->translation.describe(nodes, monitor_.spare_bytes);
  if (!branches.empty()) branches.front().conditions = own_root_;
  return parcel_text(std::move(branches), print_);
}

Work Stint::work_done() {
  const bnc::Counters& counters = monitor_.counters();
  const Work before = std::exchange(
      told_work_, {counters.nodes, counters.cuts, counters.lp_iterations, counters.price_steps});
  return {told_work_.nodes - before.nodes, told_work_.cuts - before.cuts,
          told_work_.lp_iterations - before.lp_iterations, told_work_.price_steps - before.price_steps};
}

}  // namespace domp::solver
