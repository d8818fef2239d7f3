#include "domp/three_index/layout.hpp"

#include <algorithm>
#include <utility>

namespace domp::three_index {

Layout::Layout(const Problem& problem)
    : problem_(&problem), states_(problem.sites()), starts_{problem.sites()}, ranks_(problem.sites(), -1) {}

Layout::Layout(const Problem& problem, std::vector<Pair> pairs, std::span<const Window> windows)
    : Layout(problem) {
  pairs_ = std::move(pairs);
  for (int site = 0; site < sites(); ++site) states_[site] = problem.site_state(site);
  for (const Window& window : windows) {
    for (int rank = window.first; rank < window.last; ++rank) ranks_.push_back(rank);
    starts_.push_back(static_cast<int>(ranks_.size()));
  }
  find_clashes();
}

void Layout::find_clashes() {
  clashes_.assign(columns(), sites());
  for (int position = 1; position < positions(); ++position) {
    int clash = begin(position - 1);
    for (int column = begin(position); column < end(position); ++column) {
      while (clash < end(position - 1) && rank(clash) < rank(column)) ++clash;
      clashes_[column] = clash;
    }
  }
}

bool Layout::is_empty() const { return std::adjacent_find(starts_.begin(), starts_.end()) != starts_.end(); }

lp::Model Layout::make_columns() const {
  lp::Model model;
  for (const SiteState state : states_) {
    model.add_column(0, state == SiteState::kOpen ? 1 : 0, state == SiteState::kClosed ? 0 : 1, true);
  }
  for (int position = 0; position < positions(); ++position) {
    const double weight = problem_->weights()[position];
    for (int column = begin(position); column < end(position); ++column) {
      model.add_binary(weight * pair(column).cost);
    }
  }
  return model;
}

Layout Layout::restricted_to(const bnc::Domain& domain) const {
  Layout result(*problem_);
  const auto is_kept = [&](int column) { return !domain.empty() && domain.upper(column) > 0; };
  for (int site = 0; site < sites(); ++site) {
    if (!is_kept(site)) {
      result.states_[site] = SiteState::kClosed;
    } else if (domain.lower(site) > 0) {
      result.states_[site] = SiteState::kOpen;
    }
  }

  std::vector<int> new_ranks(ranks(), -1);
  for (int column = sites(); column < columns(); ++column) {
    if (is_kept(column)) new_ranks[rank(column)] = 0;
  }
  for (int old = 0; old < ranks(); ++old) {
    if (new_ranks[old] < 0) continue;
    new_ranks[old] = result.ranks();
    result.pairs_.push_back(pairs_[old]);
  }
  for (int position = 0; position < positions(); ++position) {
    for (int column = begin(position); column < end(position); ++column) {
      if (is_kept(column)) result.ranks_.push_back(new_ranks[rank(column)]);
    }
    result.starts_.push_back(static_cast<int>(result.ranks_.size()));
  }
  result.find_clashes();
  return result;
}

std::optional<std::vector<double>> Layout::encode(std::span<const int> open_sites) const {
  std::vector<double> point(columns(), 0.0);
  for (const int site : open_sites) point[site] = 1;
  for (int site = 0; site < sites(); ++site) {
    if (states_[site] == (point[site] > 0 ? SiteState::kClosed : SiteState::kOpen)) return std::nullopt;
  }

  std::vector<Pair> chosen;
  for (const Assignment& assignment : evaluate(problem_->instance(), open_sites).assignments) {
    chosen.push_back({assignment.cost, static_cast<int>(chosen.size()), assignment.site});
  }
  std::sort(chosen.begin(), chosen.end());
  for (int position = 0; position < positions(); ++position) {
    const auto last = ranks_.begin() + end(position);
    const auto found = std::partition_point(ranks_.begin() + begin(position), last,
                                            [&](int rank) { return pairs_[rank] < chosen[position]; });
    if (found == last || pairs_[*found] != chosen[position]) return std::nullopt;
    point[found - ranks_.begin()] = 1;
  }
  return point;
}

}  // namespace domp::three_index
