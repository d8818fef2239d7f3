#include "domp/median/parts/region_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "domp/median/parts/clustering.hpp"
#include "domp/median/parts/part_set.hpp"

namespace domp::median {
namespace {

/// The open sites of a region. Each failure takes the next size, and a success starts again. The last faults
/// of a solution often span fifty sites or more.
constexpr std::array kRegionSizes = {24, 32, 44, 60, 80, 110};
constexpr double kLargestRegionShare = 0.7;
/// Most roots of regions end at once, and take about this share of the time that their work stands for.
constexpr double kTimeOfARoot = 0.15;

}  // namespace

double RegionSearch::pass(bool is_parallel, bnc::Random& random, bnc::Scoreboard& scoreboard) const {
  bnc::Timer timer(tools_.monitor, name());
  const bnc::Incumbent incumbent = scoreboard.incumbent();
  std::vector<char> is_open = charges_.marks_of(incumbent.chosen);
  if (is_open.empty()) return lp::kInfinity;
  charges_.extend_short_lists(is_open);
  Partition partition(charges_, incumbent.chosen);
  const int size = std::min(kRegionSizes[failures_ % kRegionSizes.size()],
                            static_cast<int>(kLargestRegionShare * charges_.to_open()));
  grow_regions(charges_, incumbent.chosen, size, random, partition);
  PartSet regions(charges_, partition, tools_, is_parallel, random());
  regions.renew(std::vector<char>(charges_.sites(), 1), is_open);
  regions.consider(is_open);
  while (!tools_.monitor.stopped() && regions.refine(regions.bound(), 0)) {
  }
  if (tools_.monitor.stopped()) return 0;
  if (regions.combine(is_open)) {
    charges_.extend_short_lists(is_open);
    tools_.polish(std::vector<double>(is_open.begin(), is_open.end()));
  }
  failures_ = timer.succeed_if(scoreboard.objective() < incumbent.objective) ? 0 : failures_ + 1;
  // The longer it fails, the likelier the incumbent is optimal.
  return kTimeOfARoot * std::max(regions.work(), charges_.pairs()) *
         std::max(1.0, 1.0 * failures_ / kRegionSizes.size());
}

double RegionSearch::improve(int failures, bnc::Random& random, bnc::Scoreboard& scoreboard) const {
  double work = 0;
  for (int left = failures; left > 0 && !tools_.monitor.stopped() && !scoreboard.closed();) {
    const double before = scoreboard.objective();
    work += pass(true, random, scoreboard);
    left = scoreboard.objective() < before ? failures : left - 1;
  }
  return work;
}

void RegionSearch::run(bnc::Point /*point*/, bnc::Random& random, bnc::Scoreboard& scoreboard) const {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  const std::atomic<std::int64_t>& nodes = tools_.monitor.counters().nodes;
  if (!lock.owns_lock() || nodes < due_at_) return;
  const double work = due_at_ > 0 ? pass(false, random, scoreboard) : 0;
  due_at_ = nodes + 1 + std::llround(std::min(work / charges_.pairs(), 1e9));
}

}  // namespace domp::median
