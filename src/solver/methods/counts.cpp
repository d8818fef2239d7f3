// Branch-and-cut in count space.
#include "bnc/keeper.hpp"
#include "domp/counts/formulation.hpp"
#include "domp/error.hpp"
#include "solver/method.hpp"
#include "solver/methods/corridor.hpp"
#include "solver/methods/median.hpp"

namespace domp::solver {
namespace {

/// With fewer pairs, the LP has its own first bound within about a second.
constexpr double kLeastPairsForSlopes = 200'000;

constexpr std::string_view kEdgesHint = "edges";

/// Gives a large instance a bound long before an LP of its size could. Returns whether there is still work to
/// do.
bool bound_by_slopes(Run& run) {
  if (run.problem.pairs() < kLeastPairsForSlopes || !run.problem.is_monotone() || run.options.relax)
    return true;
  const Statistics before = run.statistics;
  search_by_slopes(run, [](const auto& /*model*/, const auto& /*root*/) { return false; });
  if (run.is_over()) return false;
  run.statistics = before;
  run.monitor.enter_phase("model");
  return true;
}

bnc::Settings count_settings(const Problem& problem) {
  bnc::Settings settings;
  settings.cut_depth = std::numeric_limits<int>::max();
  settings.cut_rounds = 10;
  settings.node_cut_rounds = 2;
  settings.cut_age = 2;
  // Only the closest-site cuts are global, and they matter only with negative weights.
  if (problem.is_monotone()) settings.pool_capacity = 0;
  return settings;
}

void run_counts(Run& run) {
  if (!counts::is_small_enough(run.problem)) {
    throw InputError(
        "the LP of method counts would be too large for this instance and its weights; use --method sites");
  }
  if (!run.find_incumbent() || !bound_by_slopes(run)) return;
  if (counts::usual_bytes(run.problem) > run.free_memory()) return run.monitor.stop(bnc::StopReason::kMemory);
  // A saved tree has branched at the edges of its bands, so it gets the same ones.
  const std::vector<double>* saved =
      bnc::resumes_tree_of(run.monitor, "counts") ? bnc::recall(run.monitor, kEdgesHint) : nullptr;
  const auto note_edges = [&](const counts::CountModel& model, const bnc::Domain& /*domain*/) {
    bnc::remember(run.monitor, kEdgesHint, model.edges());
  };
  run.search(run.enumerating_goal(),
             counts::make_formulation(run.problem, run.scoreboard.incumbent().chosen, note_edges,
                                      saved != nullptr ? *saved : std::vector<double>()),
             count_settings(run.problem));
}

}  // namespace

Method counts_method() {
  return {"counts",
          run_counts,
          Weights::kAny,
          {"preprocess", "branch-on", "cut-selection", "cut-rounds", "cut-depth", "cut-age", "probing-effort",
           "probing-depth", "reduced-cost-fixing", "restarts", "enumeration"}};
}

Region probe_corridor(Run& run) {
  const Problem& problem = run.problem;
  const std::vector<double> uncapped(problem.clients(), kMissing);
  std::optional<Region> found;
  const auto observe = [&](const counts::CountModel& model, const bnc::Domain& domain) {
    found = model.region_of(domain);
  };
  bnc::Settings settings = run.settings(count_settings(problem));
  settings.root_only = true;
  settings.relax = false;
  settings.restarts = true;
  settings.cut_rounds = 0;
  bnc::search(run.goal(), counts::make_formulation(problem, run.scoreboard.incumbent().chosen, observe),
              settings, run.scoreboard, run.monitor);
  if (!found) return {problem, uncapped};
  found->raise_caps(problem, uncapped, uncapped);
  return std::move(*found);
}

}  // namespace domp::solver
