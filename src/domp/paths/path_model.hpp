// The columns of the path method: the sites, the choices, and the count N of each band. It has no rows, as
// its relaxation is not an LP. Every level is an edge, so N is constant on each band.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "domp/common/choice_table.hpp"

namespace domp::paths {

class PathModel : public ChoiceTable {
 public:
  PathModel(const Problem& problem, const Region& region);

  [[nodiscard]] int count_column(int band) const { return first_count_ + band; }
  [[nodiscard]] int index_of(const ChoiceColumn& choice) const {
    return static_cast<int>(&choice - choices().data());
  }
  /// The objective if every client paid the least level.
  [[nodiscard]] double base() const { return edges().front() * problem().tail_weight(problem().clients()); }
  /// Element k is the weight of the client that has k dearer ones, and 0 beyond the clients.
  [[nodiscard]] const std::vector<double>& weights_from_top() const { return weights_from_top_; }
  /// Element k is Λ(k), and 0 beyond the clients.
  [[nodiscard]] const std::vector<double>& tail_weights() const { return tail_weights_; }

  /// What is left of the region in a domain that has been propagated and is not empty.
  [[nodiscard]] Region region_of(const bnc::Domain& domain) const;
  [[nodiscard]] std::optional<std::vector<double>> encode(std::span<const int> open_sites) const;

 private:
  [[nodiscard]] int most_at_least_level() const;

  int first_count_;
  std::vector<double> weights_from_top_;
  std::vector<double> tail_weights_;
};

}  // namespace domp::paths
