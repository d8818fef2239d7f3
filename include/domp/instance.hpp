// An instance of the Discrete Ordered Median Problem, and the objective of a set of sites.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace domp {

/// The cost of a pair whose site cannot serve the client.
inline constexpr double kMissing = std::numeric_limits<double>::infinity();

/// The largest instance accepted. The matrix is dense, so the pairs' limit stands for 2 GB of costs.
inline constexpr int kMaxClients = 1'000'000;
inline constexpr int kMaxSites = 1'000'000;
inline constexpr std::size_t kMaxPairs = 250'000'000;
/// The largest size of a cost or a weight; every sum of their products then stays finite.
inline constexpr double kMaxMagnitude = 1e100;
/// The least and the largest sum of the demands. Up to the largest, a double counts every single person.
inline constexpr double kMinPopulation = 1e-15;
inline constexpr double kMaxPopulation = 1e15;

struct Population;

enum class SiteState : unsigned char { kFree, kOpen, kClosed };

/// Clients and sites are numbered from 0. Copies share the cost matrix. Bad arguments throw InputError.
class Instance {
 public:
  /// `costs` holds one row of `sites` values per client. The weights start as all 1, the p-median.
  Instance(int clients, int sites, std::vector<double> costs, int p);

  void set_p(int p);
  /// One weight per client, of any sign; the first multiplies the cheapest cost. With demands there may be
  /// any number of them, and each gets an equal share of the people.
  void set_weights(std::vector<double> weights);
  /// The weights by their name, as make_weights() takes it. They are never listed person by person, so this
  /// suits any population, and they follow a later change of the demands.
  void set_lambda(std::string_view spec);
  /// One number >= 0 per client, which then counts as that many people. A client without any plays no part,
  /// and need not be served. An empty vector takes the demands away.
  void set_demands(std::vector<double> demands);
  void set_site_state(int site, SiteState state);

  [[nodiscard]] int clients() const { return clients_; }
  [[nodiscard]] int sites() const { return sites_; }
  [[nodiscard]] int p() const { return p_; }
  /// Empty if they are given by a name and there are demands.
  [[nodiscard]] std::span<const double> weights() const { return weights_; }
  [[nodiscard]] bool has_demands() const { return !demands_.empty(); }
  /// Empty without demands.
  [[nodiscard]] std::span<const double> demands() const { return demands_; }
  [[nodiscard]] double demand(int client) const { return has_demands() ? demands_[client] : 1; }
  /// The sum of the demands; without them, the number of clients.
  [[nodiscard]] double people() const;
  /// For the library's own use; null without demands.
  [[nodiscard]] const Population* population() const { return population_.get(); }
  [[nodiscard]] SiteState site_state(int site) const { return states_[site]; }
  [[nodiscard]] double cost(int client, int site) const { return costs_of(client)[site]; }
  [[nodiscard]] std::span<const double> costs_of(int client) const {
    return {costs_->data() + static_cast<std::size_t>(client) * sites_, static_cast<std::size_t>(sites_)};
  }

  /// The same problem without the clients whose demand is 0. It shares the matrix only if there are none.
  [[nodiscard]] Instance without_empty_clients() const;

 private:
  /// Changes nothing if it throws.
  void weigh(std::string name, std::vector<double> weights, std::vector<double> demands);

  int clients_;
  int sites_;
  int p_ = 1;
  std::shared_ptr<const std::vector<double>> costs_;
  std::vector<double> weights_;
  std::vector<SiteState> states_;
  std::string lambda_ = "median";  ///< empty if the weights were listed
  std::vector<double> demands_;
  std::shared_ptr<const Population> population_;
};

/// A client's cheapest open site, the first of equals. If none serves it: site -1 and cost kMissing.
struct Assignment {
  int site = -1;
  double cost = kMissing;
};

struct Solution {
  double objective = kMissing;          ///< kMissing if a client with a demand is not served
  std::vector<int> open_sites;          ///< ascending
  std::vector<Assignment> assignments;  ///< one per client
};

/// Evaluates any nonempty set of distinct sites from the matrix alone, whatever p and the site states are.
[[nodiscard]] Solution evaluate(const Instance& instance, std::span<const int> open_sites);

/// The weights for `median`, `center`, `centrum:K`, `anticentrum:K`, `trimmed:A:B`, `centdian:W`,
/// `percentile:Q`, `rising`, `falling`, `gini`, `range` or `cycle:V1:V2:...`. A count may be a share, such as
/// `10%`, which is rounded up.
[[nodiscard]] std::vector<double> make_weights(std::string_view spec, int clients);

}  // namespace domp
