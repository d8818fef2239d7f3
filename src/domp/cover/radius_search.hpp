// The search over radii that solves center problems: each step asks a set cover question.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "domp/common/levels.hpp"
#include "domp/cover/cover_relaxation.hpp"
#include "domp/cover/cover_tree.hpp"

namespace domp::cover {

struct ModelSize {
  int columns = 0;
  int rows = 0;
};

/// The optimal radius is at least `lower_`, and `upper_` is the incumbent's. Each change of either goes to
/// the scoreboard at once. The problem must satisfy is_center().
class RadiusSearch {
 public:
  /// The heuristic may be null, and the debug solution empty.
  RadiusSearch(const Problem& problem, bnc::Settings settings, CoverHeuristic* heuristic,
               std::vector<int> debug_solution, bnc::Scoreboard& scoreboard, bnc::Monitor& monitor);

  /// Goes on from the scoreboard's bound, and with the question that a resumed run was at. Returns whether
  /// that run had got as far as close().
  bool resume();
  /// Raises the bound to about the least radius at which the LP has a cover.
  void raise_by_duals();
  /// Lowers the incumbent's radius by short runs of the heuristic.
  void lower_by_heuristic();
  /// Closes the scoreboard, unless it is stopped.
  void close();
  /// Raises the bound to exactly the least radius at which the LP has a cover, for Settings::relax.
  void solve_relaxation();

  /// What the refuted radii prove. Unlike the scoreboard's, it takes no incumbent as optimal within a
  /// tolerance.
  [[nodiscard]] double bound() const { return objective_at(problem_, lower_); }
  /// Of the first set cover that went to the tree.
  [[nodiscard]] std::optional<ModelSize> first_model() const { return first_model_; }

 private:
  using Decide = std::function<Verdict(const SetCover&)>;

  [[nodiscard]] bool is_open() const;
  /// Asks about the radius, with more and more clients. Returns whether it moved `lower_` or `upper_` past
  /// it.
  bool settle(double radius, std::string_view found_by, const Decide& decide);
  /// Lowers the incumbent's radius level by level, until the heuristic fails with this effort.
  void try_below_incumbent(double effort);
  /// The last level that is less than the step above `lower_`, or the one below `upper_` if that is near.
  [[nodiscard]] double level_after(double step) const;
  /// By districts, or else by one tree, with a limit on the nodes of each. Adds the time to `spent`, in nodes
  /// of the whole.
  Verdict try_proof(const SetCover& cover, double radius, double nodes, double& spent);
  Verdict try_duals(const SetCover& cover, CoverIterate& root);
  Verdict try_heuristic(const SetCover& cover, double effort);
  Verdict try_tree(const SetCover& cover, double radius, double nodes);
  /// The largest level, from `lower_` on and below `upper_`, whose objective is at most the value.
  [[nodiscard]] std::optional<double> last_level_within(double objective) const;
  void refute(double radius);
  void accept(const Solution& solution, std::string_view found_by);
  void add_worst_clients(const Solution& solution, double radius);
  /// Adds some of the clients that a fractional cover leaves short, and returns whether there are any.
  bool add_thin_clients(const SetCover& cover, std::span<const std::pair<int, float>> shares, double radius);
  void use_all_clients();

  const Problem& problem_;
  bnc::Settings settings_;
  CoverHeuristic* heuristic_;
  std::vector<int> debug_solution_;
  bnc::Scoreboard& scoreboard_;
  bnc::Monitor& monitor_;

  double lower_;
  double upper_ = kMissing;
  double debug_radius_ = kMissing;
  int districts_ = problem_.p();  ///< more have been too small
  std::vector<int> clients_;      ///< those that the set covers have; leaving others out is a relaxation
  std::vector<int> latest_sites_;
  std::optional<ModelSize> first_model_;
};

}  // namespace domp::cover
