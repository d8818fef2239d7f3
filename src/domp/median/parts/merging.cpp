#include "domp/median/parts/merging.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "domp/median/parts/part_set.hpp"

namespace domp::median {
namespace {

/// The effort of a tree after each merger, which is about a tenth of a second. It grows while there is no
/// conflict, and as each tree starts anew, it grows fast.
constexpr double kFirstEffort = 1e5;
constexpr double kEffortGrowth = 4;
/// A tree of the whole gets this share of the effort, if that makes enough nodes to have a chance.
constexpr double kWholeShare = 0.5;
constexpr double kFewestWholeNodes = 50;
/// The search of regions begins once this share of the open sites is in parts with more than so many, or the
/// parts have taken so many times their first round. It then goes on until so many failures.
constexpr double kShareInLargeParts = 0.2;
constexpr int kLargePart = 64;
constexpr double kRoundsBeforeRegions = 3;
constexpr int kFirstFailures = 2;

class Merging {
 public:
  Merging(WholeCharges& charges, const PartTools& tools, const RegionSearch& regions,
          const MergingSettings& settings, bnc::Scoreboard& scoreboard)
      : charges_(charges),
        tools_(tools),
        regions_(regions),
        settings_(settings),
        scoreboard_(scoreboard),
        random_(tools.settings.seed),
        partition_(charges, charges.root().incumbent),
        parts_(charges, partition_, tools, true, tools.settings.seed),
        is_open_(charges.marks_of(charges.root().incumbent)),
        is_stale_(charges.sites(), 1) {
    join_coupled_cells(charges, settings.first_sizes, partition_);
    for (int group = 0; group < charges.groups(); ++group) {
      if (partition_.part_of_group(group) < 0) constant_ += charges[group].limit;
      limits_.push_back(charges[group].limit);
    }
  }

  void run() {
    for (double effort = kFirstEffort; is_running() && !has_one_large_part();) {
      renew_parts();
      // The roots alone have most of the solutions, and in a large problem the trees take long to come round.
      refine_and_combine(0);
      refine_and_combine(effort);
      if (!is_running()) break;
      if (merge_conflicts()) {
        effort = kFirstEffort;
      } else if (parts_.is_due(parts_.bound(), lp::kInfinity)) {
        effort *= kEffortGrowth;
        const double nodes = kWholeShare * effort / charges_.pairs();
        if (settings_.try_whole && nodes >= kFewestWholeNodes) settings_.try_whole(nodes);
      } else {
        break;
      }
      search_regions();
    }
  }

 private:
  [[nodiscard]] bool is_running() const { return !tools_.monitor.stopped() && !scoreboard_.closed(); }

  [[nodiscard]] bool has_one_large_part() const {
    return share_in_parts_above(settings_.largest_share * charges_.to_open()) > 0;
  }

  /// Of the open sites.
  [[nodiscard]] double share_in_parts_above(double size) const {
    double open = 0;
    for (int part = 0; part < charges_.sites(); ++part)
      open += partition_.open_sites(part) > size ? partition_.open_sites(part) : 0;
    return open / charges_.to_open();
  }

  void renew_parts() {
    parts_.renew(is_stale_);
    std::ranges::fill(is_stale_, 0);
    if (const std::vector<char> best = charges_.marks_of(scoreboard_.incumbent().chosen); !best.empty())
      parts_.consider(best);
    parts_.consider(is_open_);
  }

  void refine_and_combine(double effort) {
    while (is_running() && parts_.refine(raise_bound(), effort)) {
    }
    if (!is_running() || !parts_.combine(is_open_)) return;
    tools_.polish(std::vector<double>(is_open_.begin(), is_open_.end()));
  }

  Allotment raise_bound() {
    Allotment allotment = parts_.bound();
    const double bound = charges_.objective_bound(constant_ + allotment.cost);
    if (std::min(bound, scoreboard_.objective()) > settings_.debug_objective)
      throw std::logic_error("the bound of the parts loses the debug solution");
    scoreboard_.raise_bound(bound);
    return allotment;
  }

  /// Small parts find their own best solutions, and large ones need help.
  void search_regions() {
    if (regions_due_at_ == 0) regions_due_at_ = kRoundsBeforeRegions * parts_.work();
    const bool has_first_need = !has_searched_ && share_in_parts_above(kLargePart) > kShareInLargeParts;
    if (has_first_need) regions_due_at_ = 0;
    if (!has_searched_ && parts_.work() >= regions_due_at_) {
      regions_due_at_ = parts_.work() + regions_.improve(kFirstFailures, random_, scoreboard_);
      has_searched_ = true;
    }
    while (is_running() && parts_.work() > regions_due_at_)
      regions_due_at_ += regions_.improve(1, random_, scoreboard_);
  }

  /// Adds the sites whose parts the group's own must merge with, and returns what it pays.
  Units find_conflict(int group, std::vector<int>& rivals) const {
    const ChargeList& list = charges_[group];
    const int part = partition_.part_of_group(group);
    const Units cap = cap_of(charges_, partition_, group);
    Units paid = list.limit;
    Units own = cap;
    Units bonuses = 0;
    for (int index = 0; index < list.size() && list.charges[index] < std::max(cap, paid); ++index) {
      if (is_open_[list.sites[index]] == 0) continue;
      paid = std::min(paid, list.charges[index]);
      if (partition_.part_of(list.sites[index]) == part) {
        own = std::min(own, list.charges[index]);
      } else if (list.charges[index] < cap) {
        bonuses += cap - list.charges[index];
        rivals.push_back(list.sites[index]);
      }
    }
    if (own - bonuses == paid) {
      rivals.clear();
    } else if (rivals.empty()) {
      // The group pays more than its cap, which the first foreign site holds down.
      rivals.push_back(
          *std::ranges::find_if(list.sites, [&](int site) { return partition_.part_of(site) != part; }));
    }
    return paid;
  }

  /// Returns whether any part is now stale.
  bool merge_conflicts() {
    bnc::Timer timer(tools_.monitor, "merging");
    charges_.extend_short_lists(is_open_);
    std::vector<std::pair<int, int>> conflicts;
    std::vector<int> rivals;
    for (int group = 0; group < charges_.groups(); ++group) {
      const int part = partition_.part_of_group(group);
      rivals.clear();
      if (part < 0) continue;
      // Its list has grown since its part was built, and the part has charged it too little.
      if (find_conflict(group, rivals) > limits_[group]) {
        limits_[group] = charges_[group].limit;
        is_stale_[part] = 1;
      }
      for (const int rival : rivals) conflicts.emplace_back(part, rival);
    }
    for (const auto& [part, rival] : conflicts) {
      partition_.merge(part, rival);
      is_stale_[part] = 1;
    }
    return timer.succeed_if(std::ranges::count(is_stale_, 1) > 0);
  }

  WholeCharges& charges_;
  const PartTools& tools_;
  const RegionSearch& regions_;
  const MergingSettings& settings_;
  bnc::Scoreboard& scoreboard_;
  bnc::Random random_;
  Partition partition_;
  PartSet parts_;
  Units constant_ = 0;          ///< of the groups that are in no part
  std::vector<Units> limits_;   ///< per group: its part has charged it up to this, or more
  std::vector<char> is_open_;   ///< per site, in the parts' solution
  std::vector<char> is_stale_;  ///< per site: its part has changed
  double regions_due_at_ = 0;   ///< in the work of the parts
  bool has_searched_ = false;
};

}  // namespace

void solve_by_parts(WholeCharges& charges, const PartTools& tools, const RegionSearch& regions,
                    const MergingSettings& settings, bnc::Scoreboard& scoreboard) {
  const bnc::Timer timer(tools.monitor, "merging");
  Merging(charges, tools, regions, settings, scoreboard).run();
}

}  // namespace domp::median
