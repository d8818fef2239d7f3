#include "domp/median/parts/part_set.hpp"

#include <algorithm>
#include <cmath>

namespace domp::median {
namespace {

/// Among solutions that cost the same, a part keeps its count. This is more than the parts that one move
/// changes.
constexpr Units kTieScale = 256;
/// As the parts are solved, the rent moves by about this share of itself over the root of p.
constexpr double kRentDrift = 0.1;
/// With less effort, a tree is over before a second thread pays.
constexpr double kParallelEffort = 1e6;

}  // namespace

void PartSet::for_each(std::size_t items, const std::function<void(int)>& job) {
  const auto guarded = [&](int item, int /*worker*/) {
    if (!tools_.monitor.stopped()) job(item);
  };
  if (is_parallel_) return tools_.monitor.workers().for_each(static_cast<int>(items), guarded);
  for (int item = 0; item < static_cast<int>(items); ++item) guarded(item, 0);
}

void PartSet::renew(std::span<const char> is_marked, std::span<const char> held) {
  for (int site = 0; site < charges_.sites(); ++site) {
    if (is_marked[site] != 0 && charges_.is_free(site)) parts_[partition_.part_of(site)] = nullptr;
  }
  std::erase_if(parts_, [&](const auto& entry) { return partition_.sites(entry.first).empty(); });
  std::vector<decltype(parts_)::value_type*> fresh;
  for (auto& entry : parts_) {
    if (!entry.second) fresh.push_back(&entry);
  }
  for_each(fresh.size(), [&](int index) {
    auto& [number, part] = *fresh[index];
    part = std::make_unique<Part>(PartModel(charges_, partition_, number, held));
  });
  std::erase_if(parts_, [](const auto& entry) { return !entry.second; });
}

void PartSet::consider(std::span<const char> is_open) {
  for (const auto& [number, part] : parts_) part->consider(is_open);
}

Allotment PartSet::bound() const {
  const bnc::Timer timer(tools_.monitor, "knapsack");
  std::vector<std::span<const CountCost>> bounds;
  bounds.reserve(parts_.size());
  for (const auto& [number, part] : parts_) bounds.push_back(part->bounds());
  return allot(bounds, charges_.to_open());
}

std::vector<PartSet::Job> PartSet::due_jobs(const Allotment& bound, double effort) {
  const double margin = std::max(0.5, kRentDrift * bound.rent / std::sqrt(std::max(1, charges_.to_open())));
  std::vector<Job> jobs;
  auto count = bound.counts.begin();
  for (const auto& [number, part] : parts_) {
    const PartRequest request = {*count++, bound.rent, margin, effort, seed_ + number};
    if (part->is_due(request)) jobs.push_back({part.get(), request});
  }
  return jobs;
}

bool PartSet::is_due(const Allotment& bound, double effort) { return !due_jobs(bound, effort).empty(); }

bool PartSet::refine(const Allotment& bound, double effort) {
  std::vector<Job> jobs = due_jobs(bound, effort);
  std::ranges::stable_sort(jobs, std::greater(), [](const Job& job) { return job.part->pairs(); });
  const auto run = [&](int index) {
    const bnc::Timer timer(tools_.monitor, "parts");
    jobs[index].work = jobs[index].part->refine(jobs[index].request, tools_);
  };
  const int threads = is_parallel_ ? tools_.monitor.workers().count() : 1;
  if (std::ssize(jobs) > threads || effort < kParallelEffort) {
    for_each(jobs.size(), run);
  } else {
    for (int index = 0; index < std::ssize(jobs); ++index) {
      jobs[index].request.threads = threads;
      run(index);
    }
  }
  for (const Job& job : jobs) work_ += job.work;
  return !jobs.empty();
}

bool PartSet::combine(std::vector<char>& is_open) const {
  const bnc::Timer timer(tools_.monitor, "knapsack");
  std::vector<std::vector<CountCost>> values;
  for (const auto& [number, part] : parts_) {
    const int present = part->count_in(is_open);
    for (CountCost& value : values.emplace_back(part->values()))
      value.cost = kTieScale * value.cost + (value.count == present ? 0 : 1);
  }
  const Allotment allotment =
      allot(std::vector<std::span<const CountCost>>(values.begin(), values.end()), charges_.to_open());
  const std::vector<char> before = is_open;
  auto count = allotment.counts.begin();
  for (const auto& [number, part] : parts_) part->mark_sites(*count++, is_open);
  return is_open != before;
}

}  // namespace domp::median
