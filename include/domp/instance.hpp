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

/// The largest instance accepted.
inline constexpr int kMaxClients = 1'000'000;
inline constexpr int kMaxSites = 1'000'000;
inline constexpr int kMaxNodes = 50'000'000;
/// The most pairs of a matrix, which stand for 2 GB. Listed pairs, points and graphs may have more.
inline constexpr std::size_t kMaxPairs = 250'000'000;
/// The largest size of a cost or a weight; every sum of their products then stays finite.
inline constexpr double kMaxMagnitude = 1e100;
/// The least and the largest sum of the demands. Up to the largest, a double counts every single person.
inline constexpr double kMinPopulation = 1e-15;
inline constexpr double kMaxPopulation = 1e15;

class Costs;
struct Population;

struct PairCost {
  int client = 0;
  int site = 0;
  double cost = 0;
};

/// On the globe, x is the longitude and y the latitude, in degrees.
struct Location {
  double x = 0;
  double y = 0;
};

/// How a cost follows from two locations.
struct Distance {
  enum class Metric {
    kEuclidean,
    kManhattan,
    kMaximum,
    kGreatCircle,  ///< metres, on a sphere of the Earth's mean radius
    kAtt,          ///< TSPLIB's pseudo-Euclidean distance
    kTsplibGeo     ///< kilometres, with TSPLIB's own radius and its own value of pi
  };
  /// The last is that of TSPLIB's GEO.
  enum class Rounding { kNone, kFloor, kNearest, kCeiling, kFloorPlusOne };

  Metric metric = Metric::kEuclidean;
  Rounding rounding = Rounding::kNone;
};

/// It joins two nodes of a graph, both ways.
struct Road {
  int from = 0;
  int to = 0;
  double length = 0;
};

enum class SiteState : unsigned char { kFree, kOpen, kClosed };

/// Clients and sites are numbered from 0. Copies share the costs. Bad arguments throw InputError.
class Instance {
 public:
  /// `costs` holds one row of `sites` values per client. The weights start as all 1, the p-median.
  Instance(int clients, int sites, std::vector<double> costs, int p);
  /// A pair that is not listed is missing, and none may be listed twice.
  [[nodiscard]] static Instance from_pairs(int clients, int sites, std::vector<PairCost> pairs, int p);
  /// Only the distances that the search needs are ever computed.
  [[nodiscard]] static Instance from_points(const std::vector<Location>& clients,
                                            const std::vector<Location>& sites, int p,
                                            Distance distance = {});
  /// Likewise, with shortest paths. `clients` and `sites` are their nodes, which are numbered from 0.
  [[nodiscard]] static Instance from_graph(int nodes, const std::vector<Road>& roads,
                                           std::vector<int> clients, std::vector<int> sites, int p);
  /// For the library's own use.
  Instance(std::shared_ptr<const Costs> costs, int p);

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
  [[nodiscard]] double cost(int client, int site) const {
    return matrix_ != nullptr ? matrix_[static_cast<std::size_t>(client) * sites_ + site]
                              : ask_cost(client, site);
  }
  /// Without a matrix, the row is made at the first call, and kept for as long as the costs live.
  [[nodiscard]] std::span<const double> costs_of(int client) const;
  /// For the library's own use.
  [[nodiscard]] const Costs& source() const { return *costs_; }

  /// The same problem without the clients whose demand is 0. A matrix is copied unless there are none.
  [[nodiscard]] Instance without_empty_clients() const;

 private:
  [[nodiscard]] double ask_cost(int client, int site) const;
  /// Changes nothing if it throws.
  void weigh(std::string name, std::vector<double> weights, std::vector<double> demands);

  int clients_;
  int sites_;
  int p_ = 1;
  std::shared_ptr<const Costs> costs_;
  const double* matrix_;  ///< null unless the costs are held so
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

/// Evaluates any nonempty set of distinct sites from the costs alone, whatever p and the site states are.
[[nodiscard]] Solution evaluate(const Instance& instance, std::span<const int> open_sites);

/// The weights for `median`, `center`, `centrum:K`, `anticentrum:K`, `trimmed:A:B`, `centdian:W`,
/// `percentile:Q`, `rising`, `falling`, `gini`, `range` or `cycle:V1:V2:...`. A count may be a share, such as
/// `10%`, which is rounded up.
[[nodiscard]] std::vector<double> make_weights(std::string_view spec, int clients);

}  // namespace domp
