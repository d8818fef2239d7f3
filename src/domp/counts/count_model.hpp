// The LP in count space, and the meaning of its columns. docs/methods/counts.md derives it.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/common/choice_table.hpp"
#include "lp/model.hpp"

namespace domp::counts {

/// The thresholds t in [start, start + width). Its *cell* w(h,k) is the share of them at which N(t) = k.
struct Band {
  double start = 0;
  double width = 0;
  int least = 0;
  int most = 0;
  int first_column = 0;
  /// No choice lies strictly inside, so N is constant on it, and its cells are binary.
  bool is_exact = false;

  [[nodiscard]] int cell(int count) const { return first_column + count - least; }
};

/// The counts of a band's first and last cell that a domain allows; least > most if there is none.
struct CountRange {
  int least = 0;
  int most = 0;
};

[[nodiscard]] CountRange allowed_counts(const Band& band, const bnc::Domain& domain);

/// Immutable. The columns are the sites, then the choices, then the cells.
class CountModel : public ChoiceTable {
 public:
  CountModel(const Problem& problem, const Region& region, std::vector<double> edges);

  [[nodiscard]] const std::vector<Band>& bands() const { return bands_; }
  /// What is left of the region in a domain that has been propagated and is not empty.
  [[nodiscard]] Region region_of(const bnc::Domain& domain) const;
  /// The point of a solution, in which each client pays its cheapest open site.
  [[nodiscard]] std::optional<std::vector<double>> encode(std::span<const int> open_sites) const;

 private:
  void add_choice_rows();
  void add_bands(const Corridor& corridor);
  void link_counts();

  std::vector<Band> bands_;
};

/// Sums the entries of a row that share a column, as choices that are site columns can.
void merge_duplicates(lp::Row& row);

}  // namespace domp::counts
