// The wrapper of Clp: warm starts, cut batches, interruption, and bounds recomputed from the duals.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "lp/model.hpp"

namespace domp::lp {

enum class BasisStatus : unsigned char { kAtLower, kAtUpper, kBasic };

/// The rows are the model's, then the cuts.
struct Basis {
  std::vector<BasisStatus> columns;
  std::vector<BasisStatus> rows;
};

struct Limits {
  double cutoff = kInfinity;  ///< stop once the bound is above it
  int iterations = std::numeric_limits<int>::max();
  const std::atomic<bool>* stop = nullptr;
  bool primal = false;  ///< the primal simplex, for a basis that stayed feasible as columns were added
  /// For tests: when it returns true, that call of Clp is treated as having returned nonsense.
  std::function<bool()> inject_failure;
};

enum class Outcome {
  kOptimal,
  kCutOff,      ///< bound > cutoff
  kInfeasible,  ///< proved by a checked ray, which duals() holds
  kUnfinished   ///< a limit, or a failure that careful retries did not cure
};

/// Whatever the outcome, `bound` is recomputed from the duals, and valid.
struct Solved {
  Outcome outcome = Outcome::kUnfinished;
  double bound = -kInfinity;
  int iterations = 0;
};

/// One thread's LP. Clp sees only the part of it that is alive in the *focus*, a box of column bounds:
/// columns that the focus fixes, and rows that it makes redundant, cost nothing per iteration.
class Solver {
 public:
  explicit Solver(std::shared_ptr<const Model> model);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  /// Makes the bounds the focus, and solves from the current basis.
  Solved solve(std::span<const double> lower, std::span<const double> upper, const Limits& limits);
  /// Solves for bounds inside the focus and keeps the focus, so that proof() holds in all of it.
  Solved solve_within_focus(std::span<const double> lower, std::span<const double> upper,
                            const Limits& limits);

  /// The last solve's values. They are feasible only after Outcome::kOptimal.
  [[nodiscard]] std::span<const double> point() const;
  /// One per row, with reduced cost = cost - duals * column. A row that the focus makes redundant has 0.
  /// After kInfeasible they are a ray: the same formula with zero costs gives a bound above 0.
  [[nodiscard]] std::span<const double> duals() const;
  /// Holds for the points inside the focus. After kInfeasible it says nothing.
  [[nodiscard]] const Proof& proof() const;

  [[nodiscard]] const std::vector<SharedRow>& cuts() const;
  /// Appends rows, with their slacks basic.
  void add_cuts(std::span<const SharedRow> cuts);
  [[nodiscard]] const Basis& basis() const;
  /// Replaces the cuts and the basis. It is cheap if the cuts are the same.
  void load(const std::vector<SharedRow>& cuts, Basis basis);

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace domp::lp
