// The LP of a set cover, solved by coordinate ascent on an augmented Lagrangian.
//
// Give each row i a price u(i) ≥ 0, and let s(j) be the sum over the rows of column j. The columns of a cover
// hold every price at least once, so it costs at least Σ u(i) - Σ (s(j) - c(j))⁺. To find good prices, each
// column responds with a share (ȳ(j) + s(j) - c(j))⁺, where ȳ are the shares of the previous sweep. A sweep
// moves one price after another to where its row has one share in all.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "bnc/domain.hpp"
#include "bnc/monitor.hpp"
#include "bnc/relaxation.hpp"
#include "domp/cover/packed_cover.hpp"

namespace domp::cover {

/// Where an ascent ended. Any domain of the same cover can go on from it.
struct CoverIterate : bnc::WarmStart {
  std::vector<float> prices;  ///< per row; empty for a cold start
  std::vector<std::pair<bnc::Clause, float>> clause_prices;
  std::vector<std::pair<int, float>> shares;  ///< the columns with a positive share

  [[nodiscard]] float price_of(const bnc::Clause& clause) const;
};

struct CoverEffort {
  int sweeps = 0;
  double target = 0;  ///< the ascent ends once the bound is above it
  /// It also ends once the bound is about this share of its distance to the target from the LP's value.
  double slack = 0;
  /// If not, there is a bound only where it may pass the target.
  bool needs_bound = true;
};

/// A row or a clause that no open column covers.
struct PricedLine {
  const Piece* pieces = nullptr;
  int length = 0;
  int index = 0;  ///< the clauses come after the rows
  float price = 0;
  float best_price = 0;
  int rest = 0;  ///< sweeps that it sits out, since it is covered with some to spare
};

/// One thread's solver.
class CoverAscent {
 public:
  CoverAscent(const PackedCover& packed, const bnc::Monitor& monitor);

  /// Returns a bound on the cost of a cover in the domain that allows for rounding error, or minus infinity.
  double run(const bnc::Domain& domain, const CoverIterate& start, const CoverEffort& effort);

  /// The results are those of the last run. The proof needs a finite bound.
  [[nodiscard]] const lp::Proof& proof() const { return proof_; }
  /// The LP's value, as the prices have it. It is neither above nor below for sure.
  [[nodiscard]] double estimate() const { return estimate_; }
  [[nodiscard]] CoverIterate iterate(const bnc::Domain& domain) const;
  [[nodiscard]] int sweeps() const { return sweeps_; }

 private:
  bool load(const bnc::Domain& domain, const CoverIterate& start);
  void list_lines(const bnc::Domain& domain, const CoverIterate& start);
  void climb(const CoverEffort& effort);
  struct Scaling {
    double factor = 0;
    double bound = 0;
  };
  Scaling best_scaling(double dual);
  double certify(const bnc::Domain& domain);

  const PackedCover& packed_;
  const SetCover& cover_;
  const bnc::Monitor& monitor_;
  std::vector<PricedLine> lines_;
  std::vector<Piece> clause_pieces_;
  struct FreeColumn {
    int slot = 0;
    float cost = 0;
  };
  std::vector<FreeColumn> free_;
  double open_ = 0;  ///< what the open columns cost

  std::vector<FloatLanes> shares_;
  std::vector<FloatLanes> responses_;  ///< ȳ + s - c; far below 0 for a column that is not free
  std::vector<FloatLanes> savings_;
  std::vector<std::pair<float, float>> scratch_;
  lp::Proof proof_;
  double estimate_ = 0;
  bool has_best_ = false;
  int sweeps_ = 0;
};

}  // namespace domp::cover
