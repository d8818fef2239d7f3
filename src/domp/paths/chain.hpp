// A node as the path method sees it.
//
// The choices that are left form a chain of *steps*, dearest first. A solution walks along it and takes one
// step per client; the k-th step that it takes costs the k-th weight from the top times that choice's cost.
// So the order is exact on any path, and only two kinds of rows are relaxed: "one choice per client", with
// multiplier u, and "a choice needs one of its sites open", with multiplier v. A step's price is then v - u,
// a site's reward is the sum of its v, and the bound is
//
//     base + sum of u + the cheapest path - the best rewards of the sites still to open.
#pragma once

#include <vector>

#include "bnc/domain.hpp"
#include "domp/paths/blocks.hpp"
#include "domp/paths/path_model.hpp"

namespace domp::paths {

struct Multipliers {
  std::vector<double> clients;  ///< u
  std::vector<double> choices;  ///< v, by PathModel::index_of()
  double rent = 0;              ///< the reward at which a site is half open, in the smoothed problem
};

/// The state of a step's row "x <= the sum of its sites", which decides the sign of its v.
enum class SiteRow : unsigned char {
  kNone,        ///< a tail, or one of the sites is open: v = 0
  kInequality,  ///< v >= 0
  kEquality     ///< the client's first choice, with one site: it is taken exactly if that site opens
};

struct Step {
  int choice = 0;
  int client = 0;
  double cost = 0;  ///< above the least level
  SiteRow site_row = SiteRow::kNone;
  bool is_forced = false;  ///< the client's only choice, so its u is 0
};

/// The counts that a path may have before a step, and where the tables keep that row.
struct Row {
  int least = 0;
  int most = 0;
  int origin = 0;  ///< the count k is in block origin + k / kLanes

  [[nodiscard]] int first_block() const { return least / kLanes; }
  [[nodiscard]] int last_block() const { return most / kLanes; }
};

/// Adds a multiplier to the reward of a free site, which is numbered among the free ones.
struct Link {
  int from = 0;
  int site = 0;
};

struct Chain {
  std::vector<Step> steps;
  std::vector<Row> rows;  ///< one more than there are steps
  /// The size of a table. One spare block lies between the rows, and at each end.
  int blocks = 0;
  std::vector<int> row_of_band;  ///< the row whose count is the band's N

  std::vector<int> free_sites;
  int sites_to_open = 0;
  std::vector<int> open_clients;  ///< those with more than one choice left
  std::vector<Link> step_links;   ///< from steps
  /// From clients. A choice at the least level that is taken exactly if its site opens costs nothing and
  /// moves no other position, so it needs no step: its client's u is a reward of that site.
  std::vector<Link> client_links;

  /// The domain has been propagated. Returns false if no path fits its counts.
  bool build(const PathModel& model, const bnc::Domain& domain);

  [[nodiscard]] int size() const { return static_cast<int>(steps.size()); }
  /// Makes room for a table, and fills in its spare blocks and its last row: `at_end` for the counts that a
  /// path may end with, and `blank` elsewhere.
  void start_table(double at_end, double blank, std::vector<Block>& table) const;
  /// Sets the multipliers that have no row here to 0, and gives the others their sign.
  void restrict(Multipliers& multipliers) const;
  [[nodiscard]] std::vector<double> prices(const Multipliers& multipliers) const;
  [[nodiscard]] std::vector<double> rewards(const Multipliers& multipliers) const;

 private:
  void add_choice(const PathModel& model, const ChoiceColumn& choice, const bnc::Domain& domain);
  bool narrow_rows();

  std::vector<int> site_number_;
  std::vector<const ChoiceColumn*> first_choice_;
};

}  // namespace domp::paths
