#include "bnc/probing.hpp"

#include <algorithm>
#include <mutex>

namespace domp::bnc {
namespace {

/// A worker solves its LP again, and so sheds the fixed columns, once this share of them is left.
constexpr double kRefocusShare = 0.7;

/// Each worker walks a stretch of neighbouring lanes, so that one probe is a good start for the next. When it
/// has finished, it takes the far end of the longest stretch left.
class ProbingRound {
 public:
  ProbingRound(Subproblem& node, std::vector<int> lanes, int workers)
      : node_(node), lanes_(std::move(lanes)) {
    for (int worker = 0; worker < workers; ++worker) {
      stretches_.push_back({lanes_.size() * worker / workers, lanes_.size() * (worker + 1) / workers});
    }
  }

  void work(Worker& worker, int stretch, const WarmStart* start) {
    Subproblem own = copy_of_node();
    int focus_size = 0;
    std::shared_ptr<const WarmStart> home;
    while (const std::optional<int> lane = exchange(own, stretch)) {
      if (!home || own.domain.free_columns() < kRefocusShare * focus_size) {
        if (const WarmStart* from = home ? home.get() : start) worker.relaxation().load(*from);
        focus_size = own.domain.free_columns();
        worker.relax(own);
        home = worker.relaxation().save();
      }
      if (own.point.empty() || worker.is_done(own)) break;
      probe_lane(worker, own, *lane);
    }
    const std::lock_guard lock(mutex_);
    merge(own);
  }

 private:
  struct Stretch {
    std::size_t begin;
    std::size_t end;
  };

  static void probe_lane(Worker& worker, Subproblem& own, int lane) {
    const Shared& shared = worker.shared();
    const Prober& prober = *shared.formulation.prober;
    if (worker.shave(own.domain, lane, prober.name())) return;
    while (!worker.is_done(own)) {
      const std::optional<Disjunction> probe = prober.next(lane, own.point, own.domain);
      if (!probe) return;
      shared.debug.check_split(own.domain, *probe, prober.name());
      const double bound =
          worker.trial(own.domain, probe->down, shared.settings.probe_iterations, prober.name());
      if (bound <= worker.cutoff()) return;
      own.domain.apply(probe->up);
      worker.propagate(own.domain);
    }
  }

  Subproblem copy_of_node() {
    const std::lock_guard lock(mutex_);
    return node_;
  }

  void merge(const Subproblem& own) {
    node_.domain.intersect(own.domain);
    node_.bound = std::max(node_.bound, own.bound);
    node_.solved = node_.solved || own.solved;
  }

  /// Shares what the worker has found, takes what the others have, and gives it its next lane.
  std::optional<int> exchange(Subproblem& own, int stretch) {
    const std::lock_guard lock(mutex_);
    if (stretches_.size() > 1) {
      merge(own);
      own.domain.intersect(node_.domain);
      own.bound = node_.bound;
    }
    if (Stretch& mine = stretches_[stretch]; mine.begin < mine.end) return lanes_[mine.begin++];
    Stretch& longest = *std::max_element(stretches_.begin(), stretches_.end(), [](Stretch a, Stretch b) {
      return a.end - a.begin < b.end - b.begin;
    });
    if (longest.begin < longest.end) return lanes_[--longest.end];
    return std::nullopt;
  }

  std::mutex mutex_;
  Subproblem& node_;
  std::vector<int> lanes_;
  std::vector<Stretch> stretches_;
};

}  // namespace

void probe(std::span<Worker> team, Subproblem& node) {
  Worker& leader = team.front();
  Shared& shared = leader.shared();
  if (leader.is_done(node) || node.point.empty()) return;
  std::vector<int> lanes =
      shared.formulation.prober->lanes(node.point, node.domain, shared.settings.probing_effort);
  if (lanes.empty()) return;

  // Every probe would pay for the slack cuts.
  leader.relaxation().retire_cuts(0);
  const std::shared_ptr<const WarmStart> start = leader.relaxation().save();
  ProbingRound round(node, std::move(lanes), static_cast<int>(team.size()));
  if (team.size() == 1) {
    round.work(leader, 0, start.get());
  } else {
    shared.monitor.workers().run([&](int index) { round.work(team[index], index, start.get()); });
  }
  if (start) leader.relaxation().load(*start);
  leader.relax(node);
}

}  // namespace domp::bnc
