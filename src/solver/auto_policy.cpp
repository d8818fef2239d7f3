#include "solver/auto_policy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bnc/named.hpp"
#include "domp/common/enumeration.hpp"
#include "domp/counts/formulation.hpp"
#include "domp/cover/radii.hpp"
#include "domp/error.hpp"
#include "domp/median/centrum_weights.hpp"
#include "domp/paths/formulation.hpp"

namespace domp::solver {
namespace {

/// With fewer clients than this, a relaxation takes milliseconds, as enumeration does.
constexpr int kFewestClientsToEnumerate = 50;
/// Enumeration's work that takes some tenths of a second, and some seconds.
constexpr double kShortEnumeration = 1e8;
constexpr double kLongEnumeration = 1e9;
/// Weights of one kind decide the method once they are this many times those of the other.
constexpr double kDominance = 4;

bool has_few_solutions(const Problem& problem) {
  const double work = enumeration_work(problem);
  if (!problem.is_monotone()) return work <= kShortEnumeration;
  if (problem.clients() < kFewestClientsToEnumerate) return false;
  return problem.p() == 1 || (work <= std::min(kLongEnumeration, kWorkOfAnLp * problem.pairs()) &&
                              problem.pairs() <= kMostTableEntries / 3);
}

/// The LP is strong where the dearest costs count against a solution. If no sum of last weights comes near
/// the weights' total size, they are mostly negative or cancel out, and its gap stays wide.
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

/// Nothing in `paths` holds a client to its cheapest open site, which costs little while few weights reward a
/// dear one.
bool is_mostly_positive(const Problem& problem) {
  double positive = 0;
  double negative = 0;
  for (const double weight : problem.varying_weights())
    (weight > 0 ? positive : negative) += std::abs(weight);
  return kDominance * negative <= positive;
}

bool suits_paths(const Problem& problem) {
  if (!problem.is_monotone())
    return is_mostly_positive(problem) && paths::usual_bytes(problem) <= paths::kLargestTables;
  // Lists of half the usual length still give a far better bound than an LP of that size does in time.
  return paths::usual_bytes(problem) <= 2 * paths::kLargestTables;
}

std::string_view best_method(const Problem& problem, const Options& options) {
  if (cover::is_center(problem)) return "cover";
  if (median::as_centrum(problem)) return "median";
  // Enumeration has no relaxation to report.
  if (!options.relax && has_few_solutions(problem)) return "sites";
  if (!problem.is_monotone() && lacks_positive_tail(problem)) return "sites";
  if (suits_paths(problem)) return "paths";
  // `sites` takes any weights, and builds no model.
  return counts::is_small_enough(problem) ? "counts" : "sites";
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
  const Method& method =
      bnc::find_named(methods(), options.method == "auto" ? best_method(problem, options) : options.method);
  if (method.weights == Weights::kCenter && !cover::is_center(problem)) {
    throw InputError(fmt::format(
        "method {} needs weights that count the largest cost alone, as center does; use --method auto",
        method.name));
  }
  if (method.weights == Weights::kCentrum && !median::as_centrum(problem)) {
    throw InputError(fmt::format(
        "method {} needs nonnegative weights that are equal or step up once, as those of median, centrum "
        "and centdian do; use --method auto",
        method.name));
  }
  return method;
}

}  // namespace domp::solver
