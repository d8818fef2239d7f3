// Finishes a small subtree by trying each way to choose its remaining sites.
#pragma once

#include <memory>

#include "bnc/monitor.hpp"
#include "bnc/plugins.hpp"
#include "domp/problem.hpp"

namespace domp {

/// Enumerating so much takes about as long as the few LP nodes that the smallest subtree has.
inline constexpr double kWorkOfAnLpSubtree = 4e6;

/// No relaxation is solved in less time than this work takes.
inline constexpr double kWorkOfARelaxation = 3e4;
/// A millisecond's work, which no tree of more than a few nodes beats.
inline constexpr double kWorkOfATinySubtree = 2e5;

/// The work per pair of the problem that takes about as long as an LP over the pairs.
inline constexpr double kWorkOfAnLp = 1000;

/// A subtree is left to the tree if its tables, of at most three entries a pair, would pass this: 100 MB.
inline constexpr double kMostTableEntries = 4e6;

/// The subsets of `wanted` among `free` sites, times the clients. A unit takes a few nanoseconds.
[[nodiscard]] double enumeration_work(const Problem& problem, int free, int wanted);
/// The same for the whole problem.
[[nodiscard]] double enumeration_work(const Problem& problem);

/// Whether a node at this depth should branch on sites alone. A tree over few subsets is small at any gap,
/// and one over counts is not, so the counts may make no more nodes than the root of the number of subsets.
[[nodiscard]] bool has_few_subsets(int free, int wanted, int depth);

/// It takes on subtrees of at most so much work, in any model whose first columns are the sites. If the
/// tree's work between two calls is given, it also takes on the whole problem once the tree has cost as much
/// as that does, which at most doubles the time.
[[nodiscard]] std::shared_ptr<const bnc::Finisher> make_enumeration(const Problem& problem, double most_work,
                                                                    const bnc::Monitor& monitor,
                                                                    double work_per_call = 0);

}  // namespace domp
