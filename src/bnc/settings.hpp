// The strategies and efforts of one search. Each method starts from these defaults.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace domp::bnc {

struct RestartRequest;

struct Settings {
  std::string branching = "reliability";
  /// The kind of disjunction to use whenever one is fractional; "auto" lets all kinds compete.
  std::string branch_on = "auto";
  std::string node_selection = "plunging";
  /// A plunge ends at a child whose bound has used up this share of the gap above the global bound.
  double plunge_share = 0.5;
  int strong_candidates = 8;    ///< trials without a new best candidate before reliability branching stops
  int strong_iterations = 100;  ///< per trial
  int reliability = 2;          ///< trials after which pseudo-costs are trusted

  bool most_violated_cuts = true;  ///< see SeparationRequest
  int cut_rounds = 50;             ///< at the root, between two probing rounds
  int node_cut_rounds = 1;         ///< below the root
  int cut_depth = 0;               ///< the deepest nodes whose fractional points are separated
  int cut_age = 3;                 ///< solves for which a cut may stay slack
  /// Cutting ends after three rounds that together close less than this share of the gap.
  double cut_stall = 0.02;
  /// Nonzeros in the shared pool, which every node scans for cuts to take back; 0 turns it off.
  std::size_t pool_capacity = 2'000'000;

  double probing_effort = 1;    ///< 0 turns probing off
  int probing_depth = 0;        ///< the deepest nodes that are probed
  int probe_iterations = 1000;  ///< per trial
  double probing_stall = 0.1;   ///< probing ends after a round that, with its cuts, closes less of the gap
  double node_probing_stall = 0.1;  ///< the same below the root
  /// While probing closes less than this share of their gaps, ever fewer nodes are probed.
  double probing_payoff = 0;
  bool reduced_cost_fixing = true;
  bool restarts = true;
  /// While the heuristics fail, the nodes between two calls grow up to this. A call takes a millisecond or
  /// more.
  int heuristic_interval = 50;

  /// Bound the root by the relaxation and all its cuts, with no cutoff, propagation or fixing; then stop.
  bool relax = false;
  /// Do all the usual work at the root, but do not branch.
  bool root_only = false;
  /// Asked once the root has stalled. If it says no, the search ends there, and another may take over.
  std::function<bool(const RestartRequest&)> goes_on;
  /// Asked after each node, from any thread. If it says yes, the search ends with the bound that it has
  /// reached.
  std::function<bool()> gives_up;
  /// Says that the search, on a scoreboard of its own, looks at all solutions of the problem up to this
  /// objective. Only with that can such a search be saved and shared.
  std::optional<double> target;
  std::uint64_t seed = 1;
  /// For tests; see lp::Limits.
  std::function<bool()> inject_lp_failure;
};

}  // namespace domp::bnc
