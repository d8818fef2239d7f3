#include "bnc/tightening.hpp"

#include <algorithm>
#include <cmath>

#include "bnc/probing.hpp"

namespace domp::bnc {
namespace {

/// Stalling is judged over this many rounds of cuts.
constexpr std::size_t kStallRounds = 3;
/// Cuts wait while a round of probing leaves less than this share of the gap: it makes their rows shorter.
constexpr double kProbeAgainShare = 0.7;
/// So many nodes take several times as long as probing one does.
constexpr int kLongestProbingInterval = 1024;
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

void probe_and_cut(std::span<Worker> team, Subproblem& node, const std::function<bool()>& after_step) {
  Worker& worker = team.front();
  const Shared& shared = worker.shared();
  const double stall = node.depth == 0 ? shared.settings.probing_stall : shared.settings.node_probing_stall;
  while (!worker.is_done(node)) {
    const double gap = gap_of(worker, node);
    if (node.depth == 0) shared.monitor.enter_phase("probing");
    probe(team, node);
    if (!after_step()) return;
    if (gap_of(worker, node) < kProbeAgainShare * gap) continue;
    if (node.depth == 0 && !shared.formulation.separators.empty()) shared.monitor.enter_phase("cuts");
    if (!add_cuts(worker, node, after_step) || !(gap_of(worker, node) < (1 - stall) * gap)) return;
  }
}

}  // namespace

void tighten(std::span<Worker> team, Subproblem& node, const std::function<bool()>& after_step) {
  Worker& worker = team.front();
  const Shared& shared = worker.shared();
  const Settings& settings = shared.settings;
  while (node.can_improve && !worker.is_done(node)) {
    worker.relax(node);
    if (!after_step()) return;
  }
  if (worker.is_done(node)) return;
  const bool probes = shared.formulation.prober && settings.probing_effort > 0 &&
                      node.depth <= settings.probing_depth && !settings.relax;
  if (!probes || (node.depth > 0 && !worker.probing().is_due())) {
    add_cuts(worker, node, after_step);
    return;
  }
  const double gap = gap_of(worker, node);
  probe_and_cut(team, node, after_step);
  if (node.depth == 0 || settings.probing_payoff == 0) return;
  const bool has_paid = worker.is_closed(node) || gap_of(worker, node) < (1 - settings.probing_payoff) * gap;
  const int interval = worker.probing().interval();
  worker.probing().set_interval(has_paid ? interval / 2 : std::min(2 * interval, kLongestProbingInterval));
}

}  // namespace domp::bnc
