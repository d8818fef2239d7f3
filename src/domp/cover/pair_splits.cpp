#include "domp/cover/pair_splits.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace domp::cover {
namespace {

/// Only the dearest lines are paired. With 3 splits the trees grew by half, and 20 made them no smaller.
constexpr std::size_t kMostLines = 200;
constexpr std::size_t kMostSplits = 8;
/// A split must move at least this much of a share, on either side.
constexpr float kLeastMoved = 0.03F;
/// Smaller shares are noise of the ascent.
constexpr float kLeastShare = 1e-3F;

/// A row or a clause that has a price.
struct TightLine {
  std::span<const int> columns;
  float price = 0;
  std::vector<int> shares = {};  ///< indices into the iterate's
};

struct LinePair {
  float promise = 0;
  float common = 0;  ///< the shares of the columns that cover both
  int first = 0;
  int second = 0;
};

/// Also gives, for each share, the lines that it covers.
std::vector<TightLine> tight_lines(const SetCover& cover, const CoverIterate& iterate,
                                   const bnc::Domain& domain, std::vector<std::vector<int>>& lines_of) {
  std::vector<TightLine> lines;
  for (int row = 0; row < cover.rows(); ++row) {
    if (iterate.prices[row] > 0) lines.push_back({cover.row(row), iterate.prices[row]});
  }
  for (const auto& [clause, price] : iterate.clause_prices) lines.push_back({*clause, price});
  std::ranges::stable_sort(lines, std::greater(), &TightLine::price);
  lines.resize(std::min(lines.size(), kMostLines));

  std::vector<int> index_of(cover.columns(), -1);
  for (int index = 0; index < std::ssize(iterate.shares); ++index) {
    const auto [column, share] = iterate.shares[index];
    if (share > kLeastShare && !domain.is_fixed(column)) index_of[column] = index;
  }
  lines_of.resize(iterate.shares.size());
  for (int line = 0; line < std::ssize(lines); ++line) {
    for (const int column : lines[line].columns) {
      if (index_of[column] < 0) continue;
      lines[line].shares.push_back(index_of[column]);
      lines_of[index_of[column]].push_back(line);
    }
  }
  return lines;
}

/// For each line, its best partner among the dearer ones; the most promising first.
std::vector<LinePair> best_pairs(const std::vector<TightLine>& lines,
                                 const std::vector<std::vector<int>>& lines_of, const CoverIterate& iterate) {
  std::vector<LinePair> pairs;
  std::vector<float> common(lines.size(), 0);
  std::vector<int> partners;
  for (int line = 0; line < std::ssize(lines); ++line) {
    partners.clear();
    for (const int index : lines[line].shares) {
      for (const int other : lines_of[index]) {
        if (other >= line) break;
        if (common[other] == 0) partners.push_back(other);
        common[other] += iterate.shares[index].second;
      }
    }
    LinePair best;
    for (const int other : partners) {
      const float share = std::exchange(common[other], 0);
      const float promise = share * std::sqrt(share) * (1 - share) * lines[line].price;
      if (share > kLeastMoved && share < 1 - kLeastMoved && promise > best.promise)
        best = {promise, share, line, other};
    }
    if (best.promise > 0) pairs.push_back(best);
  }
  std::ranges::stable_sort(pairs, std::greater(), &LinePair::promise);
  return pairs;
}

}  // namespace

void add_pair_splits(const SetCover& cover, const CoverIterate& iterate, const bnc::Domain& domain,
                     std::vector<bnc::Disjunction>& candidates) {
  std::vector<std::vector<int>> lines_of;
  const std::vector<TightLine> lines = tight_lines(cover, iterate, domain, lines_of);
  std::vector<bool> is_used(lines.size(), false);
  for (const LinePair& pair : best_pairs(lines, lines_of, iterate)) {
    if (candidates.size() == kMostSplits) break;
    if (is_used[pair.first] || is_used[pair.second]) continue;
    is_used[pair.first] = is_used[pair.second] = true;
    std::vector<int> both;
    std::ranges::set_intersection(lines[pair.first].columns, lines[pair.second].columns,
                                  std::back_inserter(both));
    std::erase_if(both, [&](int column) { return domain.upper(column) == 0; });
    const auto is_the_same = [&](const bnc::Clause& clause) { return std::ranges::includes(both, *clause); };
    if (std::ranges::any_of(domain.clauses(), is_the_same)) continue;

    bnc::Disjunction& split = candidates.emplace_back();
    for (const int column : both) split.down.push_back({column, 0, 0});
    split.fraction = pair.common;
    split.key = both.front();
    split.priority = pair.promise;
    if (both.size() == 1) {
      split.up = {{both.front(), 1, 1}};
    } else {
      split.clause = std::make_shared<const std::vector<int>>(std::move(both));
    }
  }
}

}  // namespace domp::cover
