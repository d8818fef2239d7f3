#include "io/report/history.hpp"

#include <algorithm>
#include <utility>

namespace domp::io {

void History::record(const Progress& progress) {
  if (phases_.size() < kMaxSamples && (phases_.empty() || phases_.back().name != progress.phase)) {
    phases_.push_back({progress.seconds, std::string(progress.phase)});
  }
  if (!samples_.empty() && samples_.back().objective == progress.objective &&
      samples_.back().bound == progress.bound) {
    return;
  }
  if (samples_.size() == kMaxSamples) thin_samples();
  samples_.push_back({progress.seconds, progress.objective, progress.bound, progress.gap});
}

// Keeps the first sample, and the last of each of kMaxSamples / 2 equal stretches of time.
void History::thin_samples() {
  const double stretch = std::max(samples_.back().seconds, 1e-9) / (kMaxSamples / 2.0);
  const auto slot = [&](const Sample& sample) { return static_cast<std::int64_t>(sample.seconds / stretch); };
  std::vector<Sample> kept;
  for (const Sample& sample : samples_) {
    if (kept.size() > 1 && slot(kept.back()) >= slot(sample)) kept.pop_back();
    kept.push_back(sample);
  }
  samples_ = std::move(kept);
}

void History::record(const NodeReport& node) {
  std::string name(node.outcome);
  if (name == "branched" && !node.branch.empty()) name.append(" on ").append(node.branch);
  const int kind = static_cast<int>(std::find(kinds_.begin(), kinds_.end(), name) - kinds_.begin());
  if (kind == std::ssize(kinds_)) kinds_.push_back(std::move(name));
  if (node.depth >= std::ssize(depths_)) depths_.resize(node.depth + 1);
  ++depths_[node.depth][kind];
  if (nodes_.size() < kMaxNodes) nodes_.push_back({node.id, node.parent, node.bound, node.depth, kind});
}

}  // namespace domp::io
