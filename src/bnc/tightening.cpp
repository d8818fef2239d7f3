#include "bnc/tightening.hpp"

#include <cmath>

#include "bnc/probing.hpp"

namespace domp::bnc {
namespace {

/// Stalling is judged over this many rounds of cuts.
constexpr std::size_t kStallRounds = 3;
/// Cuts wait while a round of probing leaves less than this share of the gap: it makes their rows shorter.
constexpr double kProbeAgainShare = 0.7;
/// Without an incumbent, this share of the bound stands in for the gap.
constexpr double kGuessedGap = 0.1;

/// What is left to close.
double gap_of(const Worker& worker, const Subproblem& node) {
  return worker.cutoff().exists() ? worker.cutoff() - node.value : kGuessedGap * std::abs(node.value);
}

bool add_cuts(Worker& worker, Subproblem& node, const std::function<bool()>& after_step) {
  const Settings& settings = worker.shared().settings;
  if (node.depth > settings.cut_depth) return true;
  const int rounds = node.depth == 0 ? settings.cut_rounds : settings.node_cut_rounds;
  std::vector<double> values = {node.value};
  for (int round = 0; (settings.relax || round < rounds) && worker.separate(node, false); ++round) {
    if (!after_step()) return false;
    values.push_back(node.value);
    if (settings.relax || values.size() <= kStallRounds) continue;
    const double gain = node.value - values[values.size() - 1 - kStallRounds];
    if (gain < settings.cut_stall * (gap_of(worker, node) + gain)) break;
  }
  return true;
}

}  // namespace

void tighten(std::span<Worker> team, Subproblem& node, const std::function<bool()>& after_step) {
  Worker& worker = team.front();
  const Shared& shared = worker.shared();
  const Settings& settings = shared.settings;
  const bool probes = shared.formulation.prober && settings.probing_effort > 0 &&
                      node.depth <= settings.probing_depth && !settings.relax;
  while (node.can_improve && !worker.is_done(node)) {
    worker.relax(node);
    if (!after_step()) return;
  }
  while (!worker.is_done(node)) {
    const double gap = gap_of(worker, node);
    if (probes) {
      if (node.depth == 0) shared.monitor.enter_phase("probing");
      probe(team, node);
      if (!after_step()) return;
      if (gap_of(worker, node) < kProbeAgainShare * gap) continue;
      if (node.depth == 0) shared.monitor.enter_phase("cuts");
    }
    if (!add_cuts(worker, node, after_step)) return;
    if (!probes || !(gap_of(worker, node) < (1 - settings.probing_stall) * gap)) return;
  }
}

}  // namespace domp::bnc
