#include "solver/auto_policy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bnc/keeper.hpp"
#include "bnc/named.hpp"
#include "domp/common/enumeration.hpp"
#include "domp/cover/radii.hpp"
#include "domp/error.hpp"
#include "domp/median/centrum_weights.hpp"
#include "domp/median/percentile_formulation.hpp"
#include "domp/median/slope_formulation.hpp"
#include "domp/packing/formulation.hpp"
#include "domp/packing/weight_shape.hpp"
#include "domp/paths/formulation.hpp"
#include "solver/methods/median.hpp"
#include "solver/methods/paths.hpp"
#include "solver/sizes.hpp"

namespace domp::solver {
namespace {

/// Enumeration's work that takes a few milliseconds, some tenths of a second, and some seconds.
constexpr double kInstantEnumeration = 5e5;
constexpr double kShortEnumeration = 1e8;
constexpr double kLongEnumeration = 1e9;
/// With fewer clients than this, a relaxation takes milliseconds too.
constexpr int kFewestClientsToEnumerate = 50;
/// Weights of one kind decide the method once they are this many times those of the other.
constexpr double kDominance = 4;
constexpr double kSlightDominance = 1.1;

/// Weights that turn from rising to falling, or back, this often are *irregular*. Their Λ has many small
/// dents, which an envelope spans until the corridor has all but closed, and which the exact order sees at
/// once.
constexpr int kFewestTurns = 4;
/// With tables of up to so many bytes, the whole tree of `paths` takes milliseconds; or its root does, which
/// is less than the root of `median` would save it.
constexpr double kTinyTables = 3e6;
constexpr double kSmallTables = 2e7;
/// Up to this, a node of `paths` takes some hundredths of a second, and its tree raises the bound faster.
constexpr double kAffordableTables = 2.5e7;
/// So many pairs are listed in about a second.
constexpr double kFewPairs = 2e7;
/// No choice takes fewer bytes than this in the tables.
constexpr double kLeastBytesPerChoice = 256;
/// A wider gap at a root comes from a trend in the weights, on which `paths` is weak.
constexpr double kNarrowGap = 0.03;

bool may_list_all(const Problem& problem) { return problem.has_full_lists() || problem.pairs() <= kFewPairs; }

bool has_few_solutions(const Problem& problem) {
  if (!problem.has_quick_costs() || problem.pairs() > kMaxPairs) return false;
  const double work = enumeration_work(problem);
  if (work <= (problem.is_monotone() ? kInstantEnumeration : kShortEnumeration)) return true;
  if (!problem.is_monotone() || problem.clients() < kFewestClientsToEnumerate) return false;
  return problem.p() == 1 || (work <= std::min(kLongEnumeration, kWorkOfAnLp * problem.pairs()) &&
                              problem.pairs() <= kMostTableEntries / 3);
}

bool is_irregular(const Problem& problem) {
  const std::span<const double> weights = problem.varying_weights();
  int turns = 0;
  double last_step = 0;
  for (std::size_t position = 1; position < weights.size(); ++position) {
    const double step = weights[position] - weights[position - 1];
    if (step != 0 && last_step != 0 && (step > 0) != (last_step > 0)) ++turns;
    if (step != 0) last_step = step;
  }
  return turns >= kFewestTurns;
}

/// Whether the dearest costs never count much against a solution. Covering then has little to say.
bool lacks_positive_tail(const Problem& problem) {
  double size = 0;
  double greatest_tail = 0;
  int count = 0;
  for (const double weight : problem.varying_weights()) {
    size += std::abs(weight);
    greatest_tail = std::max(greatest_tail, problem.tail_weight(++count));
  }
  return kDominance * greatest_tail < size;
}

/// `paths` holds a client to its cheapest open site by branching alone, which costs little while few weights
/// reward a dear one. With irregular weights its exact order makes up for more of them.
bool suits_paths(const Problem& problem) {
  using Kind = packing::WeightShape::Kind;
  const Kind kind = packing::WeightShape(problem).kind;
  if (kind == Kind::kSpikes || kind == Kind::kRising || paths::usual_bytes(problem) > paths::kLargestTables)
    return false;
  double positive = 0;
  double negative = 0;
  for (const double weight : problem.varying_weights())
    (weight > 0 ? positive : negative) += std::abs(weight);
  return (is_irregular(problem) ? kSlightDominance : kDominance) * negative <= positive;
}

bool has_narrow_gap(const Problem& problem, const bnc::RestartRequest& root) {
  const double origin = problem.least_cost() * problem.tail_weight(problem.clients());
  return root.cutoff - root.bound <= kNarrowGap * (root.cutoff - origin);
}

/// It takes the cheaper root first, and goes on from what that shows. Regular weights, too, can leave a last
/// gap that `median` closes only slowly, where ties abound and the costs are far finer than its bands.
void run_with_both_bounds(Run& run) {
  if (!run.find_incumbent()) return;
  const Problem& problem = run.problem;
  const double bytes = paths::usual_bytes(problem);
  // Without a heuristic, a root's gap says nothing, and there is little to fix.
  const bool is_blind = run.options.heuristic == "none" || run.options.relax;
  const bool irregular = is_irregular(problem);
  if ((is_blind ? irregular && bytes <= paths::kLargestTables : bytes <= kSmallTables) &&
      may_list_all(problem) && !bnc::resumes_tree_of(run.monitor, "slopes")) {
    run.report_as("paths");
    search_by_paths(run, [&](const bnc::RestartRequest& root) {
      return is_blind || (irregular && bytes <= kTinyTables) || has_narrow_gap(problem, root);
    });
    if (run.is_over()) return;
  }
  run.report_as("median");
  std::optional<PricedRegion> region;
  search_by_slopes(run, [&](const median::SlopeModel& model, const bnc::RestartRequest& root) {
    const double affordable =
        std::min(kAffordableTables, run.free_memory() / (run.monitor.workers().count() + 1));
    if (irregular && may_list_all(problem) && has_narrow_gap(problem, root))
      region = median::region_at_root(model, root, affordable / kLeastBytesPerChoice);
    return !region || paths::bytes_needed(*region) > affordable;
  });
  if (run.is_over()) return;
  run.report_as("paths");
  search_by_paths(run, region.value());
}

/// It is reported as the method that has the last word. `median` reads every option that `paths` does.
const Method& both_bounds() {
  static const Method method = {"median", run_with_both_bounds, Weights::kMonotone,
                                bnc::find_named(methods(), "median").options};
  return method;
}

const Method& best_method(const Problem& problem, const Options& options) {
  const auto named = [](std::string_view name) -> const Method& { return bnc::find_named(methods(), name); };
  if (cover::is_center(problem)) return named("cover");
  if (median::as_centrum(problem)) return named("median");
  // Enumeration has no relaxation to report.
  if (!options.relax && options.enumeration && has_few_solutions(problem)) return named("sites");
  // The other bounds have a table over the counts, which would grow with the people.
  if (problem.is_monotone())
    return problem.has_demands() || median::single_weight(problem) ? named("median") : both_bounds();
  check_all_pairs(problem.instance(), "a problem with a negative weight");
  if (problem.has_demands()) return named("sites");
  if (suits_paths(problem)) return named("paths");
  // Without its quadratic side, `packing` is a slower `sites` for such weights.
  const bool is_large = problem.allowed_sites() > packing::kMostPackedSites;
  return named(is_large && lacks_positive_tail(problem) ? "sites" : "packing");
}

}  // namespace

void check_signs(const Instance& instance, const Options& options) {
  if (options.method == "auto" || bnc::find_named(methods(), options.method).weights != Weights::kNonnegative)
    return;
  const std::span<const double> weights = instance.weights();
  const auto negative =
      std::find_if(weights.begin(), weights.end(), [](double weight) { return weight < 0; });
  if (negative == weights.end()) return;
  throw InputError(
      fmt::format("method {} assumes nonnegative weights, but weight {} is {}; use --method auto",
                  options.method, negative - weights.begin() + 1, *negative));
}

const Method& choose_method(const Problem& problem, const Options& options) {
  if (options.method == "auto") return best_method(problem, options);
  const Method& method = bnc::find_named(methods(), options.method);
  if (method.weights == Weights::kCenter && !cover::is_center(problem)) {
    throw InputError(fmt::format(
        "method {} needs weights that count the largest cost alone, as center does; use --method auto",
        method.name));
  }
  if (!method.takes_lists) check_all_pairs(problem.instance(), fmt::format("method {}", method.name));
  if (method.weights == Weights::kMonotone && !problem.is_monotone()) {
    throw InputError(fmt::format("method {} needs nonnegative weights; use --method auto", method.name));
  }
  return method;
}

}  // namespace domp::solver
