#include "solver/fewest_sites.hpp"

#include <algorithm>
#include <chrono>
#include <future>
#include <set>

#include "domp/costs.hpp"
#include "domp/margins.hpp"
#include "domp/solve.hpp"
#include "solver/sizes.hpp"

namespace domp::solver {
namespace {

/// The caller's flag is passed on to a trial this often.
constexpr std::chrono::milliseconds kCancelTick(10);

/// Opens one site after another, each the one that lowers the objective most.
class GreedySites {
 public:
  explicit GreedySites(const Instance& instance)
      : instance_(instance),
        paid_(instance.clients()),
        gains_(instance.sites(), 0.0),
        row_(instance.sites()) {
    for (int client = 0; client < instance.clients(); ++client) {
      instance.source().fill_row(client, row_);
      paid_[client] = *std::max_element(row_.begin(), row_.end());
      add_gains(client, 1);
    }
    for (int site = 0; site < instance.sites(); ++site) {
      if (instance.site_state(site) == SiteState::kOpen) open(site);
      if (instance.site_state(site) == SiteState::kFree) free_.push_back(site);
    }
  }

  [[nodiscard]] const std::vector<int>& sites() const { return sites_; }

  /// All the sites together must keep the limit.
  void reach(double limit) {
    while (!free_.empty() && (sites_.empty() || !keeps(limit))) {
      const auto best =
          std::max_element(free_.begin(), free_.end(), [&](int a, int b) { return gains_[a] < gains_[b]; });
      const int site = *best;
      free_.erase(best);
      open(site);
    }
  }

 private:
  /// The plain sum only saves time: evaluate() has the last word.
  [[nodiscard]] bool keeps(double limit) const {
    double sum = 0;
    for (int client = 0; client < instance_.clients(); ++client)
      sum += instance_.demand(client) * paid_[client];
    return !is_surely_above(sum, limit, sum) && evaluate(instance_, sites_).objective <= limit;
  }

  void add_gains(int client, double sign) {
    instance_.source().fill_row(client, row_);
    const double people = sign * instance_.demand(client);
    for (int site = 0; site < instance_.sites(); ++site)
      gains_[site] += people * std::max(0.0, paid_[client] - row_[site]);
  }

  void open(int site) {
    sites_.push_back(site);
    for (int client = 0; client < instance_.clients(); ++client) {
      if (instance_.cost(client, site) >= paid_[client]) continue;
      add_gains(client, -1);
      paid_[client] = instance_.cost(client, site);
      add_gains(client, 1);
    }
  }

  const Instance& instance_;
  std::vector<double> paid_;
  std::vector<double> gains_;
  std::vector<double> row_;
  std::vector<int> free_;
  std::vector<int> sites_;
};

/// A further site never raises the objective. So a p that keeps the limit settles all larger ones, and a p
/// whose bound passes it all smaller ones.
class FewestSitesSearch {
 public:
  FewestSitesSearch(Instance instance, double limit, Options options, const std::atomic<bool>& cancel,
                    const std::function<void(const FewestSites&)>& on_step)
      : instance_(std::move(instance)),
        limit_(limit),
        options_(std::move(options)),
        cancel_(cancel),
        on_step_(on_step) {
    options_.gap = 0;
  }

  FewestSites run() {
    std::vector<int> allowed;
    int forced = 0;
    for (int site = 0; site < instance_.sites(); ++site) {
      if (instance_.site_state(site) != SiteState::kClosed) allowed.push_back(site);
      forced += instance_.site_state(site) == SiteState::kOpen ? 1 : 0;
    }
    if (evaluate(instance_, allowed).objective > limit_) return {allowed, 1, Status::kInfeasible};
    GreedySites greedy(instance_);
    greedy.reach(limit_);
    found_ = {greedy.sites(), std::max(forced, 1)};
    tell();
    // Roots settle most values of p, and leave a narrow range should the time run out in a tree.
    bisect_by_roots(true);
    bisect_by_roots(false);
    while (found_.at_least < most() && found_.status == Status::kOptimal) {
      const Status status = try_with(most() - 1, options_.node_limit);
      if (status != Status::kOptimal) found_.status = status;
    }
    return found_;
  }

 private:
  [[nodiscard]] int most() const { return static_cast<int>(found_.sites.size()); }

  void tell() const {
    if (on_step_) on_step_(found_);
  }

  /// From a p that its root leaves open, it goes on above or below.
  void bisect_by_roots(bool upwards) {
    int low = found_.at_least;
    int high = most();
    while (low < high && found_.status == Status::kOptimal) {
      const int p = low + (high - low) / 2;
      const Status status = open_at_root_.contains(p)
                                ? Status::kNodeLimit
                                : try_with(p, std::min<std::int64_t>(options_.node_limit.value_or(1), 1));
      if (status == Status::kNodeLimit) {
        open_at_root_.insert(p);
        (upwards ? low : high) = upwards ? p + 1 : p;
      } else {
        found_.status = status;
      }
      low = std::max(low, found_.at_least);
      high = std::min(high, most());
    }
  }

  /// Returns kOptimal if it has settled p, and else what stopped it.
  Status try_with(int p, std::optional<std::int64_t> node_limit) {
    if (cancel_) return Status::kInterrupted;
    instance_.set_p(p);
    Options options = options_;
    options.node_limit = node_limit;
    if (options.time_limit) {
      *options.time_limit -= std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
      if (*options.time_limit <= 0) return Status::kTimeLimit;
    }
    const Result result = solve_until_settled(options);
    if (result.solution && result.solution->objective <= limit_) {
      found_.sites = result.solution->open_sites;
    } else if (result.bound > limit_) {
      found_.at_least = p + 1;
    } else {
      return result.status;
    }
    tell();
    return Status::kOptimal;
  }

  [[nodiscard]] Result solve_until_settled(const Options& options) const {
    std::atomic<bool> stop = false;
    Callbacks callbacks;
    callbacks.cancel = &stop;
    callbacks.on_progress = [&](const Progress& progress) {
      if (progress.objective.value_or(kMissing) <= limit_ || progress.bound > limit_) stop = true;
    };
    std::future<Result> result =
        std::async(std::launch::async, [&] { return solve(instance_, options, callbacks); });
    while (result.wait_for(kCancelTick) != std::future_status::ready) {
      if (cancel_) stop = true;
    }
    return result.get();
  }

  Instance instance_;
  double limit_;
  Options options_;
  const std::atomic<bool>& cancel_;
  const std::function<void(const FewestSites&)>& on_step_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  FewestSites found_;
  std::set<int> open_at_root_;
};

}  // namespace

FewestSites find_fewest_sites(const Instance& instance, double limit, const Options& options,
                              const std::atomic<bool>& cancel,
                              const std::function<void(const FewestSites&)>& on_step) {
  check_all_pairs(instance, "the search for the fewest sites");
  return FewestSitesSearch(instance, limit, options, cancel, on_step).run();
}

}  // namespace domp::solver
