// The open part of a search in the problem's own terms, which outlive every model.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lp/model.hpp"

namespace domp::bnc {

/// A measure of a solution lies in [least, most], or outside it if the measure's number is negative. The
/// problem says what its measures are, and what `at` is to each of them.
struct Range {
  int measure = 0;
  double at = 0;
  double least = -lp::kInfinity;
  double most = lp::kInfinity;

  auto operator<=>(const Range&) const = default;  // NOLINT(modernize-use-nullptr): a false finding
};

/// What a solution must satisfy, all of it. Leaving one out only enlarges a subproblem, so that is safe.
struct Conditions {
  std::vector<int> ones;                 ///< decisions that are 1
  std::vector<int> zeros;                ///< decisions that are 0
  std::vector<std::vector<int>> any_of;  ///< ascending sets of decisions, of which at least one is 1
  std::vector<Range> ranges;

  /// Sorts the lists, and merges the ranges of the same quantity. The other functions expect that.
  void tidy();
  void add(const Conditions& more);
  /// Those that `known` does not have word for word.
  [[nodiscard]] Conditions without(const Conditions& known) const;

  bool operator==(const Conditions&) const = default;
};

/// A part of the solutions: those of its parent that satisfy its conditions.
struct Branch {
  int parent = -1;  ///< an earlier branch; -1 for the root
  Conditions conditions = {};
  /// If set, the branch is an open *subproblem*, and has no children.
  std::optional<double> bound = std::nullopt;
  int depth = 0;  ///< of a subproblem, in the tree that made it
  /// Of a subproblem: its warm start, from Translator::pack(); or null. It is a hint.
  std::shared_ptr<const std::vector<float>> start = nullptr;
};

/// The root is the first branch, and subproblems share the conditions of their ancestors. With no branch at
/// all, nothing is open.
using Branches = std::vector<Branch>;

/// The root alone, as a subproblem.
[[nodiscard]] Branches undivided(Conditions conditions = {});
/// Hangs other branches under the root, which stops being a subproblem itself.
void graft(Branches& branches, const Branches& others);
[[nodiscard]] std::int64_t count_subproblems(const Branches& branches);
[[nodiscard]] double least_bound(const Branches& branches);

/// Numbers by name, with which a method finds its way back to the same model and the same pace. They steer a
/// search and prove nothing, so a method checks those that it reads and may ignore them all.
using Hints = std::map<std::string, std::vector<double>, std::less<>>;

/// Every solution that is still wanted satisfies `common`. Unless its objective is above the target, it also
/// lies in a subproblem whose bound is at most its objective.
struct Frontier {
  Conditions common;
  std::optional<double> target;
  Branches branches = undivided();
  std::string model;  ///< the name of the translator that made the branches; a hint
  Hints hints;
};

}  // namespace domp::bnc
