// The columns of the sites and the choices, with which every model in count space begins.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bnc/plugins.hpp"
#include "domp/common/region.hpp"
#include "lp/model.hpp"

namespace domp {

/// The column x(i,h) of a choice. A client's first choice, if one site has it, is that site's own column:
/// nothing cheaper can be open, so the client pays it exactly when that site is open.
struct ChoiceColumn : Choice {
  int client = 0;
  int column = 0;
  /// It pays above all of the bands before this one, and above `share` of this one, with share in [0, 1).
  int band = 0;
  double share = 0;

  /// The part of a band that lies below its cost.
  [[nodiscard]] double part_of(int other) const { return other < band ? 1 : other == band ? share : 0; }
};

/// Immutable. Band h holds the thresholds in [edges[h], edges[h + 1]).
class ChoiceTable {
 public:
  ChoiceTable(const ChoiceTable&) = delete;
  ChoiceTable& operator=(const ChoiceTable&) = delete;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] std::shared_ptr<const lp::Model> lp() const { return lp_; }
  [[nodiscard]] const std::vector<double>& edges() const { return edges_; }
  [[nodiscard]] int band_count() const { return static_cast<int>(edges_.size()) - 1; }
  [[nodiscard]] const std::vector<ChoiceColumn>& choices() const { return choices_; }
  [[nodiscard]] std::span<const ChoiceColumn> choices_of(int client) const {
    return std::span(choices_).subspan(first_choice_[client],
                                       first_choice_[client + 1] - first_choice_[client]);
  }
  /// The choices whose `band` is the given one, which may be band_count().
  [[nodiscard]] const std::vector<const ChoiceColumn*>& choices_in(int band) const { return by_band_[band]; }
  /// The sites of which the choice needs one open; a tail needs none.
  [[nodiscard]] std::span<const int> sites_of(const ChoiceColumn& choice) const {
    return problem_.sites_by_cost(choice.client)
        .subspan(choice.first, choice.is_tail ? 0 : choice.end - choice.first);
  }
  [[nodiscard]] bool is_site_column(const ChoiceColumn& choice) const {
    return choice.column < problem_.sites();
  }

 protected:
  /// `edges` are levels of the region, ascending, with its first and last among them.
  ChoiceTable(const Problem& problem, const Region& region, std::vector<double> edges);
  ~ChoiceTable() = default;

  [[nodiscard]] lp::Model& model() { return *lp_; }
  /// The sites and choices that are left in a domain, and a corridor that has only its edges.
  [[nodiscard]] Region surviving(const bnc::Domain& domain) const;
  /// Marks the sites, and each client's cheapest open choice, in a point of zeros. Returns those choices,
  /// dearest first; none if the table lacks one.
  std::vector<const ChoiceColumn*> mark_solution(std::span<const int> open_sites,
                                                 std::vector<double>& point) const;

 private:
  int column_for(const ChoiceColumn& choice, bool is_first);

  const Problem& problem_;
  std::vector<double> edges_;
  std::shared_ptr<lp::Model> lp_;
  std::vector<ChoiceColumn> choices_;
  std::vector<int> first_choice_;
  std::vector<std::vector<const ChoiceColumn*>> by_band_;
};

/// Propagates between the sites and the choices.
[[nodiscard]] std::shared_ptr<const bnc::Propagator> make_choice_propagator(
    std::shared_ptr<const ChoiceTable> table);

}  // namespace domp
