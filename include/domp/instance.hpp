// An instance of the Discrete Ordered Median Problem, and the objective of a set of sites.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <span>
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

enum class SiteState : unsigned char { kFree, kOpen, kClosed };

/// Clients and sites are numbered from 0. Copies share the cost matrix. Bad arguments throw InputError.
class Instance {
 public:
  /// `costs` holds one row of `sites` values per client. The weights start as all 1, the p-median.
  Instance(int clients, int sites, std::vector<double> costs, int p);

  void set_p(int p);
  /// One weight per client, of any sign; the first multiplies the cheapest cost.
  void set_weights(std::vector<double> weights);
  void set_site_state(int site, SiteState state);

  [[nodiscard]] int clients() const { return clients_; }
  [[nodiscard]] int sites() const { return sites_; }
  [[nodiscard]] int p() const { return p_; }
  [[nodiscard]] std::span<const double> weights() const { return weights_; }
  [[nodiscard]] SiteState site_state(int site) const { return states_[site]; }
  [[nodiscard]] double cost(int client, int site) const { return costs_of(client)[site]; }
  [[nodiscard]] std::span<const double> costs_of(int client) const {
    return {costs_->data() + static_cast<std::size_t>(client) * sites_, static_cast<std::size_t>(sites_)};
  }

 private:
  int clients_;
  int sites_;
  int p_ = 1;
  std::shared_ptr<const std::vector<double>> costs_;
  std::vector<double> weights_;
  std::vector<SiteState> states_;
};

/// A client's cheapest open site, the first of equals. If none serves it: site -1 and cost kMissing.
struct Assignment {
  int site = -1;
  double cost = kMissing;
};

struct Solution {
  double objective = kMissing;          ///< kMissing if a client is not served
  std::vector<int> open_sites;          ///< ascending
  std::vector<Assignment> assignments;  ///< one per client
};

/// Evaluates any nonempty set of distinct sites from the matrix alone, whatever p and the site states are.
[[nodiscard]] Solution evaluate(const Instance& instance, std::span<const int> open_sites);

/// The weights for `median`, `center`, `centrum:K`, `anticentrum:K`, `trimmed:A:B`, `centdian:W`, `range`
/// or `cycle:V1:V2:...`.
[[nodiscard]] std::vector<double> make_weights(std::string_view spec, int clients);

}  // namespace domp
