// Where an instance's costs come from: a matrix, listed pairs, points or a road graph.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "domp/instance.hpp"

namespace domp {

struct SiteCost {
  double cost = 0;
  int site = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the generated comparison with 0.
  friend auto operator<=>(const SiteCost&, const SiteCost&) = default;
};

/// Gives a client's cheapest site among some that are open. It is for one thread.
using Assigner = std::function<Assignment(int client)>;

/// Immutable and thread-safe.
class Costs {
 public:
  /// Throws InputError beyond kMaxClients or kMaxSites.
  Costs(int clients, int sites);
  Costs(const Costs&) = delete;
  Costs& operator=(const Costs&) = delete;
  virtual ~Costs() = default;

  [[nodiscard]] int clients() const { return clients_; }
  [[nodiscard]] int sites() const { return sites_; }

  [[nodiscard]] virtual double at(int client, int site) const = 0;
  /// Whether at() takes only a few operations.
  [[nodiscard]] virtual bool is_quick() const { return false; }
  /// A row per client, if that is how they are held.
  [[nodiscard]] virtual const double* matrix() const { return nullptr; }
  /// At least `count` of the sites that can serve the client, or all of them, with ascending costs. A longer
  /// list begins with a shorter one.
  [[nodiscard]] virtual std::vector<SiteCost> cheapest(int client, int count) const = 0;
  /// The open sites ascend. They and the costs must outlive the result.
  [[nodiscard]] virtual Assigner assigner(std::span<const int> open_sites) const = 0;

  /// One cost per site.
  virtual void fill_row(int client, std::span<double> row) const;
  /// The same, kept for as long as the costs live.
  [[nodiscard]] std::span<const double> kept_row(int client) const;

 private:
  int clients_;
  int sites_;
  mutable std::mutex mutex_;
  mutable std::unordered_map<int, std::vector<double>> kept_rows_;
};

/// Costs that are too many to visit. They tell what a pass over them would have found.
class ComputedCosts : public Costs {
 public:
  using Costs::Costs;
  /// Clients with the same one have the same costs, in the same order.
  using Signature = std::array<double, 4>;

  /// Per client, how many of the marked sites can serve it.
  [[nodiscard]] virtual std::vector<int> count_reached(const std::vector<bool>& marked) const = 0;
  /// No cost of the client is above it, but for kMissing.
  [[nodiscard]] virtual double limit(int client) const = 0;
  /// Whether every cost is surely a whole number.
  [[nodiscard]] virtual bool is_whole() const = 0;
  [[nodiscard]] virtual Signature signature(int client) const = 0;
  /// Gives the numbers that the costs are computed from. Checkpoints rest on their order, which is in
  /// docs/guide/checkpoint-format.md.
  virtual void define(const std::function<void(double)>& number) const = 0;
};

/// Null if the costs are all held in memory.
[[nodiscard]] inline const ComputedCosts* as_computed(const Costs& costs) {
  return dynamic_cast<const ComputedCosts*>(&costs);
}

// These throw InputError for what Instance's constructors refuse.
[[nodiscard]] std::shared_ptr<const Costs> matrix_costs(int clients, int sites, std::vector<double> costs);
[[nodiscard]] std::shared_ptr<const Costs> pair_costs(int clients, int sites, std::vector<PairCost> pairs);
[[nodiscard]] std::shared_ptr<const Costs> point_costs(std::span<const Location> clients,
                                                       std::span<const Location> sites, Distance distance);
[[nodiscard]] std::shared_ptr<const Costs> graph_costs(int nodes, std::span<const Road> roads,
                                                       std::vector<int> clients, std::vector<int> sites);

/// What is made of other costs, in this order.
struct Adjustment {
  std::vector<int> clients = {};  ///< the ones that are kept; empty for all
  /// A cost up to this becomes 0, and any other 1, a missing one too.
  std::optional<double> within = {};
  std::vector<double> factors = {};  ///< empty, or one >= 0 for each client that is kept
};

[[nodiscard]] std::shared_ptr<const Costs> adjusted_costs(std::shared_ptr<const Costs> base,
                                                          Adjustment adjustment);

}  // namespace domp
