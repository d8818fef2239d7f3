// The LP in count space, and the meaning of its columns. docs/mathematics.md derives it.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/counts/region.hpp"
#include "lp/model.hpp"

namespace domp::counts {

/// The column x(i,h) of a choice. A client's first choice, if one site has it, is that site's own column.
struct ChoiceColumn : Choice {
  int client = 0;
  int column = 0;
  /// It pays above all of the bands before this one, and above `share` of this one, with share in [0, 1).
  int band = 0;
  double share = 0;

  /// The part of a band that lies below its cost.
  [[nodiscard]] double part_of(int other) const { return other < band ? 1 : other == band ? share : 0; }
};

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
class CountModel {
 public:
  /// `edges` are levels of the region, ascending, with its first and last among them.
  CountModel(const Problem& problem, Region region, std::span<const double> edges);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const std::shared_ptr<const lp::Model>& lp() const { return lp_; }
  [[nodiscard]] const std::vector<Band>& bands() const { return bands_; }
  [[nodiscard]] int band_count() const { return static_cast<int>(bands_.size()); }
  [[nodiscard]] const std::vector<ChoiceColumn>& choices() const { return choices_; }
  [[nodiscard]] std::span<const ChoiceColumn> choices_of(int client) const {
    return std::span(choices_).subspan(first_choice_[client],
                                       first_choice_[client + 1] - first_choice_[client]);
  }
  /// The choices whose `band` is the given one, which may be band_count().
  [[nodiscard]] const std::vector<const ChoiceColumn*>& choices_in(int band) const { return by_band_[band]; }
  [[nodiscard]] std::span<const int> sites_of(const ChoiceColumn& choice) const {
    return problem_.sites_by_cost(choice.client).subspan(choice.first, choice.end - choice.first);
  }

  /// What is left of the region in a domain that has been propagated and is not empty.
  [[nodiscard]] Region region_of(const bnc::Domain& domain) const;
  /// The point of a solution, in which each client pays its cheapest open site.
  [[nodiscard]] std::optional<std::vector<double>> encode(std::span<const int> open_sites) const;

 private:
  void add_choices(lp::Model& model, std::span<const double> edges);
  void add_bands(lp::Model& model, std::span<const double> edges);
  void link_counts(lp::Model& model) const;

  const Problem& problem_;
  Region region_;
  std::shared_ptr<const lp::Model> lp_;
  std::vector<ChoiceColumn> choices_;
  std::vector<int> first_choice_;
  std::vector<std::vector<const ChoiceColumn*>> by_band_;
  std::vector<Band> bands_;
  double top_ = 0;
};

/// Sums the entries of a row that share a column, as choices that are site columns can.
void merge_duplicates(lp::Row& row);

}  // namespace domp::counts
