// The only user of Clp: runs its simplex on a projection, and reports what it says without trusting it.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lp/projection.hpp"
#include "lp/solver.hpp"

class ClpSimplex;

namespace domp::lp {

/// Everything here is numbered as in the projection, and in its units.
class Simplex {
 public:
  enum class Claim { kOptimal, kInfeasible, kCutOff, kLimit, kFailed };

  Simplex();
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;
  ~Simplex();

  /// The cutoff helps to choose the scale of the costs.
  void load(const Projection& projection, double cutoff);
  /// Loads the problem of violating the rows as little as possible. Its duals are an infeasibility ray.
  void load_elastic(const Projection& projection);
  /// These three take arrays that are numbered as in the model.
  void set_bounds(const Projection& projection, std::span<const double> lower, std::span<const double> upper);
  void set_basis(const Projection& projection, const Basis& basis);
  void get_basis(const Projection& projection, Basis& basis) const;
  /// Starts afresh from the slack basis, with Clp's own scaling and perturbation, until the next load.
  void become_careful();

  Claim run(const Limits& limits);

  [[nodiscard]] int iterations() const;
  [[nodiscard]] std::span<const double> point() const;
  [[nodiscard]] std::vector<double> duals() const;
  /// After kInfeasible, Clp's ray, of either sign; empty if it has none.
  [[nodiscard]] std::vector<double> ray() const;

 private:
  struct Watch;
  class Watcher;

  void load_matrix(const Projection& projection, std::vector<double> cost, bool elastic);

  std::unique_ptr<Watch> watch_;
  std::unique_ptr<ClpSimplex> clp_;
  double cost_scale_ = 1;
  double offset_ = 0;
};

}  // namespace domp::lp
