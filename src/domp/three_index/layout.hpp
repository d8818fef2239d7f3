// The columns of a three-index model: which client and site may take which position.
//
// In the paper's letters, a site's column is y(j), and the column of a pair at a position is x(i,j,k).
#pragma once

#include <compare>
#include <optional>
#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/problem.hpp"
#include "lp/model.hpp"

namespace domp::three_index {

/// A pair's *rank* is its place in the order by (cost, client, site).
struct Pair {
  double cost = 0;
  int client = 0;
  int site = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated 0 for a pointer
  friend auto operator<=>(const Pair&, const Pair&) = default;
};

/// The ranks [first, last) that a position may hold.
struct Window {
  int first = 0;
  int last = 0;
};

/// The sites come first, then each position's columns by rank. The point of a solution gives each client its
/// open pair of least rank, and puts those pairs in order; every rule of this folder keeps that point.
class Layout {
 public:
  /// `pairs` is sorted, and there is one window per position.
  Layout(const Problem& problem, std::vector<Pair> pairs, std::span<const Window> windows);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] int sites() const { return starts_.front(); }
  [[nodiscard]] int positions() const { return static_cast<int>(starts_.size()) - 1; }
  [[nodiscard]] int ranks() const { return static_cast<int>(pairs_.size()); }
  [[nodiscard]] int columns() const { return starts_.back(); }
  [[nodiscard]] std::span<const Pair> pairs() const { return pairs_; }
  [[nodiscard]] SiteState site_state(int site) const { return states_[site]; }

  /// A position's columns are [begin, end).
  [[nodiscard]] int begin(int position) const { return starts_[position]; }
  [[nodiscard]] int end(int position) const { return starts_[position + 1]; }
  [[nodiscard]] int rank(int column) const { return ranks_[column]; }
  [[nodiscard]] const Pair& pair(int column) const { return pairs_[ranks_[column]]; }
  /// The previous position's first column of this rank or more; its end if there is none. Neither it nor
  /// any later column of that position can be chosen together with `column`.
  [[nodiscard]] int first_clash(int column) const { return clashes_[column]; }
  /// Whether some position has no column, so that no solution is left.
  [[nodiscard]] bool is_empty() const;

  /// All the columns with their costs and bounds, and no row.
  [[nodiscard]] lp::Model make_columns() const;
  /// The layout of the columns that the domain allows, with the sites that it fixes. Pairs that are left
  /// without a column lose their rank.
  [[nodiscard]] Layout restricted_to(const bnc::Domain& domain) const;
  /// The point of a solution; nothing if it is infeasible, or needs a column that is not here.
  [[nodiscard]] std::optional<std::vector<double>> encode(std::span<const int> open_sites) const;

 private:
  explicit Layout(const Problem& problem);
  void find_clashes();

  const Problem* problem_;
  std::vector<Pair> pairs_;
  std::vector<SiteState> states_;
  std::vector<int> starts_;
  std::vector<int> ranks_;    ///< by column; unused for the sites
  std::vector<int> clashes_;  ///< likewise
};

}  // namespace domp::three_index
