#include "domp/sites/enumeration.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "bnc/scoreboard.hpp"
#include "domp/sites/brackets.hpp"

namespace domp::sites {
namespace {

struct Payment {
  double cost = 0;
  int client = 0;
};

/// What the clients pay under some set of sites.
struct Bill {
  std::vector<double> by_client;
  std::vector<Payment> by_cost;

  explicit Bill(std::vector<double> costs) : by_client(std::move(costs)), by_cost(by_client.size()) {
    for (int client = 0; client < std::ssize(by_client); ++client)
      by_cost[client] = {by_client[client], client};
    std::sort(by_cost.begin(), by_cost.end(), [](const auto& a, const auto& b) { return a.cost < b.cost; });
  }
};

/// A depth-first walk over the subsets. The bill of a union is a merge of two bills, so nothing is sorted
/// on the way.
class SubsetWalk {
 public:
  SubsetWalk(const Problem& problem, const Choice& choice, bnc::Scoreboard& scoreboard,
             const bnc::Monitor& monitor)
      : problem_(problem),
        free_(choice.free),
        scoreboard_(scoreboard),
        monitor_(monitor),
        chosen_(choice.open),
        bills_(choice.wanted + 1, bill_of(choice.open)),
        kept_(problem.clients() + 1),
        won_(problem.clients() + 1) {
    for (const int& site : free_) singles_.push_back(bill_of({&site, 1}));
    tails_.assign(choice.wanted + 1, bill_of({}));
    for (int count = 1; count <= choice.wanted; ++count) {
      unite(tails_[count - 1], singles_[free_.size() - count], tails_[count]);
    }
  }

  /// Chooses `wanted` more sites from free_[first] on. bills_[wanted] is the bill of those chosen so far.
  void walk(int first, int wanted) {
    const Bill& bill = bills_[wanted];
    const int last = static_cast<int>(free_.size()) - wanted;
    for (int index = first; index < last && wanted > 0 && !monitor_.stopped(); ++index) {
      chosen_.push_back(free_[index]);
      if (wanted == 1) {
        visit(bill, singles_[index], 0);
      } else {
        unite(bill, singles_[index], bills_[wanted - 1]);
        walk(index + 1, wanted - 1);
      }
      chosen_.pop_back();
    }
    visit(bill, tails_[wanted], wanted);
  }

 private:
  [[nodiscard]] Bill bill_of(std::span<const int> sites) const {
    std::vector<double> costs(problem_.clients(), kMissing);
    for (int client = 0; client < problem_.clients(); ++client) {
      for (const int site : sites) costs[client] = std::min(costs[client], problem_.cost(client, site));
    }
    return Bill(std::move(costs));
  }

  /// Calls take(position, payment) in order for each client's cheaper payment.
  template <typename Take>
  void merge(const Bill& a, const Bill& b, Take take) {
    const int clients = problem_.clients();
    Payment* kept = kept_.data();
    Payment* won = won_.data();
    for (int position = 0; position < clients; ++position) {
      *kept = a.by_cost[position];
      kept += kept->cost <= b.by_client[kept->client] ? 1 : 0;
      *won = b.by_cost[position];
      won += won->cost < a.by_client[won->client] ? 1 : 0;
    }
    // No payment that was won is infinite, so this ends that list, and the other cannot end before its last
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

  void unite(const Bill& a, const Bill& b, Bill& result) {
    merge(a, b, [&](int position, const Payment& payment) {
      result.by_cost[position] = payment;
      result.by_client[payment.client] = payment.cost;
    });
  }

  /// The solution is the chosen sites and the last `tail` free ones.
  void visit(const Bill& a, const Bill& b, int tail) {
    const std::span<const double> weights = problem_.weights();
    double sum = 0;
    double size = 0;
    merge(a, b, [&](int position, const Payment& payment) {
      sum += weights[position] * payment.cost;
      size += std::abs(weights[position] * payment.cost);
    });
    // An unserved client makes the size infinite or NaN. Whatever rounding error might hide is evaluated in
    // full.
    const double error = (problem_.clients() + 4) * 0x1p-52 * size;
    if (!std::isfinite(size) || sum - error > scoreboard_.cutoff()) return;
    std::vector<int> sites = chosen_;
    sites.insert(sites.end(), free_.end() - tail, free_.end());
    scoreboard_.offer(problem_.objective(sites), sites, "enumeration");
  }

  const Problem& problem_;
  const std::vector<int>& free_;
  bnc::Scoreboard& scoreboard_;
  const bnc::Monitor& monitor_;
  std::vector<int> chosen_;
  std::vector<Bill> bills_;
  std::vector<Bill> singles_;  ///< of each free site alone
  std::vector<Bill> tails_;    ///< [k] is the bill of the last k free sites
  std::vector<Payment> kept_;
  std::vector<Payment> won_;
};

class Enumeration : public bnc::Finisher {
 public:
  Enumeration(const Problem& problem, double most_work, const bnc::Monitor& monitor)
      : problem_(problem), most_work_(most_work), monitor_(monitor) {}

  [[nodiscard]] std::string_view name() const override { return "enumeration"; }

  bool finish(const bnc::Domain& domain, bnc::Scoreboard& scoreboard) const override {
    const Choice choice(problem_, domain);
    if (!choice.is_possible()) return true;
    const int free = static_cast<int>(choice.free.size());
    if (enumeration_work(problem_, free, choice.wanted) > most_work_ ||
        (free + 2.0 * choice.wanted) * problem_.clients() > kMostTableEntries) {
      return false;
    }
    SubsetWalk(problem_, choice, scoreboard, monitor_).walk(0, choice.wanted);
    return !monitor_.stopped();
  }

 private:
  const Problem& problem_;
  double most_work_;
  const bnc::Monitor& monitor_;
};

}  // namespace

double enumeration_work(const Problem& problem, int free, int wanted) {
  double work = problem.clients();
  for (int count = 0; count < std::min(wanted, free - wanted); ++count)
    work *= (free - count) / (count + 1.0);
  return work;
}

double enumeration_work(const Problem& problem) {
  const Choice choice(problem, bnc::Domain(problem.site_columns()));
  return enumeration_work(problem, static_cast<int>(choice.free.size()), choice.wanted);
}

std::shared_ptr<const bnc::Finisher> make_enumeration(const Problem& problem, double most_work,
                                                      const bnc::Monitor& monitor) {
  return std::make_shared<Enumeration>(problem, most_work, monitor);
}

}  // namespace domp::sites
