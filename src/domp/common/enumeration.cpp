#include "domp/common/enumeration.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <vector>

#include "bnc/scoreboard.hpp"
#include "domp/common/site_states.hpp"
#include "domp/margins.hpp"

namespace domp {
namespace {

/// With more, even a tree over the sites needs good bounds.
constexpr double kFewSubsets = 1e5;

double count_subsets(int free, int wanted) {
  double subsets = 1;
  for (int count = 0; count < std::min(wanted, free - wanted) && subsets < kMissing; ++count)
    subsets *= (free - count) / (count + 1.0);
  return subsets;
}

struct ClientCost {
  double cost = 0;
  int client = 0;
};

/// What the clients pay under some set of sites.
struct AllocationCosts {
  std::vector<double> by_client;
  std::vector<ClientCost> by_cost;

  explicit AllocationCosts(std::vector<double> costs)
      : by_client(std::move(costs)), by_cost(by_client.size()) {
    for (int client = 0; client < std::ssize(by_client); ++client)
      by_cost[client] = {by_client[client], client};
    std::sort(by_cost.begin(), by_cost.end(), [](const auto& a, const auto& b) { return a.cost < b.cost; });
  }
};

/// A depth-first walk over the subsets. The allocation of a union is a merge of two allocations, so nothing
/// is sorted on the way.
class SubsetWalk {
 public:
  SubsetWalk(const Problem& problem, const SiteStates& states, bnc::Scoreboard& scoreboard,
             const bnc::Monitor& monitor)
      : problem_(problem),
        free_(states.free),
        scoreboard_(scoreboard),
        monitor_(monitor),
        chosen_(states.open),
        allocations_(states.wanted + 1, costs_under(states.open)),
        kept_(problem.clients() + 1),
        won_(problem.clients() + 1),
        payments_(problem.has_demands() ? problem.clients() : 0),
        weights_size_(problem.has_demands() ? problem.lambda().size() : 0) {
    for (const int& site : free_) singles_.push_back(costs_under({&site, 1}));
    tails_.assign(states.wanted + 1, costs_under({}));
    for (int count = 1; count <= states.wanted; ++count) {
      unite(tails_[count - 1], singles_[free_.size() - count], tails_[count]);
    }
  }

  /// Chooses `wanted` more sites from free_[first] on. allocations_[wanted] is the allocation of those chosen
  /// so far.
  void walk(int first, int wanted) {
    const AllocationCosts& allocation = allocations_[wanted];
    const int last = static_cast<int>(free_.size()) - wanted;
    for (int index = first; index < last && wanted > 0 && !monitor_.stopped(); ++index) {
      chosen_.push_back(free_[index]);
      if (wanted == 1) {
        visit(allocation, singles_[index], 0);
      } else {
        unite(allocation, singles_[index], allocations_[wanted - 1]);
        walk(index + 1, wanted - 1);
      }
      chosen_.pop_back();
    }
    visit(allocation, tails_[wanted], wanted);
  }

 private:
  [[nodiscard]] AllocationCosts costs_under(std::span<const int> sites) const {
    if (sites.size() > 1) return AllocationCosts(problem_.costs_at(sites));
    std::vector<double> costs(problem_.clients(), kMissing);
    for (int client = 0; client < problem_.clients() && !sites.empty(); ++client)
      costs[client] = problem_.cost(client, sites.front());
    return AllocationCosts(std::move(costs));
  }

  /// Calls take(position, paid) in order for each client's cheaper paid.
  template <typename Take>
  void merge(const AllocationCosts& a, const AllocationCosts& b, Take take) {
    const int clients = problem_.clients();
    ClientCost* kept = kept_.data();
    ClientCost* won = won_.data();
    for (int position = 0; position < clients; ++position) {
      *kept = a.by_cost[position];
      kept += kept->cost <= b.by_client[kept->client] ? 1 : 0;
      *won = b.by_cost[position];
      won += won->cost < a.by_client[won->client] ? 1 : 0;
    }
    // No paid that was won is infinite, so this ends that list, and the other cannot end before its last
    // use.
    won->cost = kept->cost = kMissing;
    kept = kept_.data();
    won = won_.data();
    for (int position = 0; position < clients; ++position) {
      const bool is_won = won->cost < kept->cost;
      take(position, is_won ? *won : *kept);
      won += is_won ? 1 : 0;
      kept += is_won ? 0 : 1;
    }
  }

  void unite(const AllocationCosts& a, const AllocationCosts& b, AllocationCosts& result) {
    merge(a, b, [&](int position, const ClientCost& paid) {
      result.by_cost[position] = paid;
      result.by_client[paid.client] = paid.cost;
    });
  }

  /// The objective of the union less its rounding error; kMissing if a client is not served.
  double least_for_clients(const AllocationCosts& a, const AllocationCosts& b) {
    const std::span<const double> weights = problem_.weights();
    double sum = 0;
    double size = 0;
    merge(a, b, [&](int position, const ClientCost& paid) {
      sum += weights[position] * paid.cost;
      size += std::abs(weights[position] * paid.cost);
    });
    // An unserved client makes the size infinite or NaN.
    return std::isfinite(size) ? sum - rounding_error(problem_.clients() + 4, size) : kMissing;
  }

  double least_for_people(const AllocationCosts& a, const AllocationCosts& b) {
    merge(a, b, [&](int position, const ClientCost& paid) {
      payments_[position] = {paid.cost, problem_.demand(paid.client)};
    });
    if (payments_.back().cost == kMissing) return kMissing;
    // The error of a value of Λ enters with the step between two costs, and the steps add up to their range.
    const double size = 3 * weights_size_ * std::max(-payments_.front().cost, payments_.back().cost);
    return problem_.lambda().estimate(payments_) -
           rounding_error(problem_.clients() + 2 * Lambda::kRoundings, size);
  }

  /// The solution is the chosen sites and the last `tail` free ones.
  void visit(const AllocationCosts& a, const AllocationCosts& b, int tail) {
    // Whatever rounding error might hide is evaluated in full.
    const double least = problem_.has_demands() ? least_for_people(a, b) : least_for_clients(a, b);
    if (least > scoreboard_.cutoff()) return;
    std::vector<int> sites = chosen_;
    sites.insert(sites.end(), free_.end() - tail, free_.end());
    scoreboard_.offer(problem_.objective(sites), sites, "enumeration");
  }

  const Problem& problem_;
  const std::vector<int>& free_;
  bnc::Scoreboard& scoreboard_;
  const bnc::Monitor& monitor_;
  std::vector<int> chosen_;
  std::vector<AllocationCosts> allocations_;
  std::vector<AllocationCosts> singles_;  ///< of each free site alone
  std::vector<AllocationCosts> tails_;    ///< [k] is the allocation of the last k free sites
  std::vector<ClientCost> kept_;
  std::vector<ClientCost> won_;
  std::vector<Payment> payments_;  ///< with demands, ascending
  double weights_size_;
};

class Enumeration : public bnc::Finisher {
 public:
  Enumeration(const Problem& problem, double most_work, double work_per_call, const bnc::Monitor& monitor)
      : problem_(problem),
        most_work_(most_work),
        monitor_(monitor),
        whole_(problem, bnc::Domain(problem.site_columns())),
        calls_to_whole_(work_per_call > 0 && fits(whole_) ? std::ceil(work_of(whole_) / work_per_call)
                                                          : kMissing) {}

  [[nodiscard]] std::string_view name() const override { return "enumeration"; }

  bool finish(const bnc::Domain& domain, bnc::Scoreboard& scoreboard) const override {
    const SiteStates states(problem_, domain);
    if (!states.is_possible()) return true;
    // Branching on anything but sites can make far more nodes than there are solutions.
    const bool takes_whole = static_cast<double>(++calls_) == calls_to_whole_;
    if (!takes_whole && (work_of(states) > most_work_ || !fits(states))) return false;
    const SiteStates& walked = takes_whole ? whole_ : states;
    SubsetWalk(problem_, walked, scoreboard, monitor_).walk(0, walked.wanted);
    if (monitor_.stopped()) return false;
    if (takes_whole) scoreboard.raise_bound(lp::kInfinity);
    return true;
  }

 private:
  [[nodiscard]] double work_of(const SiteStates& states) const {
    return enumeration_work(problem_, static_cast<int>(states.free.size()), states.wanted);
  }
  [[nodiscard]] bool fits(const SiteStates& states) const {
    return problem_.has_quick_costs() &&
           (static_cast<double>(states.free.size()) + 2.0 * states.wanted) * problem_.clients() <=
               kMostTableEntries;
  }

  const Problem& problem_;
  double most_work_;
  const bnc::Monitor& monitor_;
  SiteStates whole_;
  double calls_to_whole_;
  mutable std::atomic<std::int64_t> calls_ = 0;
};

}  // namespace

double enumeration_work(const Problem& problem, int free, int wanted) {
  return problem.clients() * count_subsets(free, wanted);
}

bool has_few_subsets(int free, int wanted, int depth) {
  return count_subsets(free, wanted) <= std::min(kFewSubsets, std::pow(4.0, depth));
}

double enumeration_work(const Problem& problem) {
  const SiteStates states(problem, bnc::Domain(problem.site_columns()));
  return enumeration_work(problem, static_cast<int>(states.free.size()), states.wanted);
}

std::shared_ptr<const bnc::Finisher> make_enumeration(const Problem& problem, double most_work,
                                                      const bnc::Monitor& monitor, double work_per_call) {
  return std::make_shared<Enumeration>(problem, most_work, work_per_call, monitor);
}

}  // namespace domp
