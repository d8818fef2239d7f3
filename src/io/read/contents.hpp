// What a reader finds in a file, and the steps that the readers share.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "domp/costs.hpp"
#include "io/dataset.hpp"
#include "io/read/amounts.hpp"
#include "io/read/cost_table.hpp"
#include "io/read/source.hpp"

namespace domp::io {

/// Its costs are before the client weights.
struct Contents : ClientAmounts, CostTable {
  [[nodiscard]] std::size_t size() const { return client_ids.size() * site_ids.size(); }
  [[nodiscard]] double at(std::size_t client, std::size_t site) const {
    if (!is_sparse()) return costs[client * site_ids.size() + site];
    const PairCost* pair = find(client, site);
    return pair != nullptr ? pair->cost : kMissing;
  }
  /// A pair that the list lacks goes to `added`, for a later add().
  void set(std::size_t client, std::size_t site, double cost, std::vector<PairCost>& added);

  /// Calls visit(client, site, cost) in order for the pairs that are held, which may be missing ones too.
  template <typename Self, typename Visit>
  friend void for_each_cost(Self& contents, Watch& watch, Visit visit) {
    for (auto& pair : contents.pairs) {
      visit(static_cast<std::size_t>(pair.client), static_cast<std::size_t>(pair.site), pair.cost);
      watch.advance(1);
    }
    const std::size_t sites = contents.site_ids.size();
    for (std::size_t client = 0; client * sites < contents.costs.size(); ++client) {
      auto* row = &contents.costs[client * sites];
      for (std::size_t site = 0; site < sites; ++site) visit(client, site, row[site]);
      watch.advance(sites);
    }
  }

  std::shared_ptr<const Costs> on_demand;  ///< in place of the table
  std::vector<std::string> client_ids;
  std::vector<std::string> site_ids;
  std::vector<std::string> site_labels;
  std::vector<double> lambda;
  std::optional<std::int64_t> p;
  std::string_view p_place;  ///< where the file gives p
  std::optional<Coordinates> coordinates;
  bool computed = false;  ///< the costs are distances between points, so --round applies

  // What the format says about clients and sites that share an id.
  bool is_list = false;             ///< of pairs, so the order of the ids means nothing
  bool is_network = false;          ///< the ends are called origin and destination, or the like
  bool is_tour = false;             ///< made for the travelling salesman, who never stays in one place
  bool is_literal = false;          ///< made for this problem, so it means what it says
  bool forbids_self_pairs = false;  ///< their cost is not left out, but stated to be infinite
};

/// "1", "2", ...
[[nodiscard]] std::vector<std::string> numbered_ids(std::size_t count);

/// Fails at `place` if there are too many clients or sites for an instance.
void check_counts(const Source& source, std::string_view place, std::int64_t clients, std::int64_t sites);
/// Or too many pairs for a matrix.
void check_size(const Source& source, std::string_view place, std::int64_t clients, std::int64_t sites);

/// An empty vector with room for that many costs. Its pages are first touched as it is filled, a row at a
/// time, so that the limits are watched meanwhile.
[[nodiscard]] std::vector<double> reserve_costs(const Source& source, std::size_t pairs);
/// The same, filled with one value.
[[nodiscard]] std::vector<double> filled_costs(const Source& source, std::size_t clients, std::size_t sites,
                                               double value);

/// A word of the source as a number within the limits; `what` names it in the error.
[[nodiscard]] double number_at(const Source& source, std::string_view word, std::string_view what);
/// Likewise, but NA, inf and their like give kMissing.
[[nodiscard]] double cost_at(const Source& source, std::string_view word);

/// A whole number without zeros in front or after a point, so that 1, 01 and 1.0 agree; any other id as it
/// is.
[[nodiscard]] std::string_view plain_number(std::string_view id);
/// The same for ids that may well be one: such numbers, and words that differ in letter case or a full stop.
[[nodiscard]] std::string loose_id(std::string_view id);

/// Numbers ids in the order of their first appearance. Two ways to store an accent are the same id.
class IdIndex {
 public:
  /// The number of the id, which is size() before the call if it is new.
  int add(std::string_view id);
  [[nodiscard]] std::optional<int> find(std::string_view id) const;
  [[nodiscard]] int size() const { return static_cast<int>(ids_.size()); }
  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }

 private:
  std::vector<std::string> ids_;
  std::unordered_map<std::string, int> numbers_;
  int last_ = -1;
};

}  // namespace domp::io
