// The strategies and efforts of one search. Each method starts from these defaults.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

namespace domp::bnc {

struct Settings {
  std::string branching = "reliability";
  /// The kind of disjunction to use whenever one is fractional; "auto" lets all kinds compete.
  std::string branch_on = "auto";
  std::string node_selection = "plunging";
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
  bool reduced_cost_fixing = true;
  bool restarts = true;

  /// Bound the root by the relaxation and all its cuts, with no cutoff, propagation or fixing; then stop.
  bool relax = false;
  /// Do all the usual work at the root, but do not branch.
  bool root_only = false;
  std::uint64_t seed = 1;
  /// For tests; see lp::Limits.
  std::function<bool()> inject_lp_failure;
};

}  // namespace domp::bnc
