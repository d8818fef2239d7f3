#include "heuristics/grasp.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>

#include "heuristics/swap_search.hpp"

namespace domp::heuristics {
namespace {

/// The work of a default run with 100 clients and 100 sites: about 15 milliseconds.
constexpr double kEffortAt100 = 3e6;

/// The most, as a multiple of that. It is reached at about 2,000 clients and sites.
constexpr double kLargestEffort = 100;

/// The least, which lets the starts on a tiny instance finish.
constexpr double kLeastEffort = 1e5;

/// How much a default run does.
struct Budget {
  std::int64_t effort = 0;
  /// The effort is shared among so many starts. Those that give up early leave room for more.
  int starts = 8;
  /// When so many starts have each reached the best score by themselves, more are unlikely to beat it.
  int confirmations = 3;
};

Budget default_budget(const Problem& problem) {
  // The exact search gets harder faster than the matrix grows, and so does the worth of a good incumbent; but
  // beyond a few seconds the time is better spent on a bound.
  const double size = std::sqrt(static_cast<double>(problem.clients()) * problem.sites()) / 100;
  const double effort =
      kEffortAt100 * std::min({std::pow(size, 2.3), 12 * std::pow(size, 0.7), kLargestEffort});
  if (problem.is_monotone()) return {static_cast<std::int64_t>(std::max(effort, kLeastEffort))};
  // Negative weights have deep local optima that are far apart, so many short starts do better.
  return {static_cast<std::int64_t>(std::max(effort, 4 * kEffortAt100 * std::min(size, kLargestEffort / 4))),
          64, 8};
}

/// The best solution of all the starts so far. Thread-safe.
class Elite {
 public:
  [[nodiscard]] Candidate best() const {
    const std::lock_guard lock(mutex_);
    return best_;
  }
  [[nodiscard]] bool is_confirmed(int times) const {
    const std::lock_guard lock(mutex_);
    return confirmations_ >= times && best_.score.unserved == 0;
  }
  void add(const Candidate& candidate, bool is_independent) {
    const std::lock_guard lock(mutex_);
    if (candidate.score < best_.score) {
      best_ = candidate;
      confirmations_ = 0;
    }
    if (is_independent && candidate.score == best_.score) ++confirmations_;
  }

 private:
  mutable std::mutex mutex_;
  Candidate best_;
  int confirmations_ = 0;
};

class Grasp {
 public:
  Grasp(const Problem& problem, const GraspSettings& settings, bnc::Scoreboard& scoreboard,
        bnc::Monitor& monitor)
      : problem_(problem), settings_(settings), scoreboard_(scoreboard), monitor_(monitor) {}

  void work() {
    bnc::Timer timer(monitor_, "grasp");
    const double before = scoreboard_.objective();
    int start = next_start_++;
    if (!wants(start)) return;
    SwapSearch search(problem_, monitor_);
    for (; wants(start); start = next_start_++) {
      const std::int64_t work_before = search.work();
      search.seed(settings_.seed * 0x9E3779B97F4A7C15U + start);
      begin(start, search);
      improve(search);
      spent_ += search.work() - work_before;
    }
    timer.succeed_if(scoreboard_.objective() < before);
  }

 private:
  [[nodiscard]] bool wants(int start) const {
    if (monitor_.stopped() || scoreboard_.closed()) return false;
    if (settings_.iterations) return start < *settings_.iterations;
    return spent_ < budget_.effort && start < 4 * budget_.starts &&
           !elite_.is_confirmed(budget_.confirmations);
  }

  void begin(int start, SwapSearch& search) {
    if (start == 0 && !given_.empty()) {
      search.load(given_);
      return;
    }
    if (problem_.instance().source().matrix() == nullptr && problem_.is_monotone())
      return search.construct_spread(scoreboard_, "grasp");
    if (start == 0) {
      // A huge instance may be stopped before the first construction ends.
      const std::vector<int> sites = search.random_sites(problem_.p());
      scoreboard_.offer(problem_.objective(sites), sites, "grasp");
    }
    if (start % 2 == 1 && !problem_.is_monotone()) {
      search.construct_cluster();
    } else {
      search.construct(settings_.alpha);
    }
    search.offer(scoreboard_, "grasp");
  }

  void improve(SwapSearch& search) {
    // Only with thousands of clients per site does one descent need the whole budget.
    search.descend(budget_.effort);
    search.offer(scoreboard_, "grasp");
    search.iterate(budget_.effort / budget_.starts);
    const Candidate guide = elite_.best();
    elite_.add(search.best(), true);
    if (!guide.sites.empty() && !monitor_.stopped()) {
      search.relink(guide.sites, budget_.effort / budget_.starts);
      elite_.add(search.best(), false);
    }
    search.offer(scoreboard_, "grasp");
  }

  const Problem& problem_;
  const GraspSettings& settings_;
  bnc::Scoreboard& scoreboard_;
  bnc::Monitor& monitor_;
  std::vector<int> given_ = scoreboard_.incumbent().chosen;
  Budget budget_ = default_budget(problem_);
  std::atomic<std::int64_t> spent_ = 0;
  std::atomic<int> next_start_ = 0;
  Elite elite_;
};

}  // namespace

void run_grasp(const Problem& problem, const GraspSettings& settings, bnc::Scoreboard& scoreboard,
               bnc::Monitor& monitor) {
  if (monitor.stopped()) return;
  Grasp grasp(problem, settings, scoreboard, monitor);
  monitor.workers().run([&](int /*worker*/) { grasp.work(); });
}

}  // namespace domp::heuristics
