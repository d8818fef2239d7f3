#include "heuristics/weighting.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <tuple>

#include "bnc/scoreboard.hpp"

namespace domp::heuristics {
namespace {

/// A thorough attempt makes this many swaps per row and unit of the budget.
constexpr double kSwapsPerRowAndSite = 8;
/// It reads at most this many entries of the matrix, which takes some seconds.
constexpr double kMostEntriesRead = 4e9;
/// The effort of a call from the tree.
constexpr double kEffortInTree = 0.05;

/// Keeps the budget's number of columns, and swaps one that covers an uncovered row for the one that is
/// missed least. Rows gain penalty while they are uncovered, which drives the search out of local optima. The
/// scheme is the vertex weighting of Zhang, Lü, Su, Li, Fang and Ma (IJCAI 2020).
class WeightingSearch {
 public:
  WeightingSearch(const SetCover& cover, std::span<const int> start, std::uint64_t seed)
      : cover_(cover), random_(seed), rows_(cover.rows()), columns_(cover.columns()) {
    for (int row = 0; row < cover.rows(); ++row) uncover(row);
    for (const int column : start) add(column);
    while (std::ssize(chosen_) > cover.budget()) remove(least_missed());
  }

  /// Gives up early once `done` is set.
  std::optional<std::vector<int>> run(double effort, const std::atomic<bool>& done,
                                      const bnc::Monitor& monitor) {
    const double swaps = cover_.budget() + effort * kSwapsPerRowAndSite * cover_.rows() * cover_.budget();
    while (!uncovered_.empty()) {
      const bool is_spent =
          static_cast<double>(now_) > swaps || static_cast<double>(read_) > effort * kMostEntriesRead;
      if (is_spent || done.load(std::memory_order_relaxed) || monitor.stopped()) return std::nullopt;
      step();
    }
    return chosen_;
  }

 private:
  struct Row {
    std::int64_t penalty = 1;
    int count = 0;   ///< of chosen columns
    int owners = 0;  ///< their exclusive or, which is the column itself if there is one
    int place = 0;   ///< in uncovered_
  };
  struct Column {
    /// The penalty that only it covers if it is chosen, and else the uncovered penalty that it would cover.
    std::int64_t score = 0;
    std::int64_t relief = 0;  ///< the part of a chosen column's score that the one on trial covers too
    std::int64_t moved = -1;
    std::int64_t free_at = 0;
  };
  struct Swap {
    std::int64_t change = std::numeric_limits<std::int64_t>::max();
    std::int64_t moved = 0;
    int in = -1;
    int out = -1;
  };

  void step() {
    ++now_;
    const std::span<const int> options = cover_.row(uncovered_[random_() % uncovered_.size()]);
    const int fallback = std::ssize(chosen_) < cover_.budget() ? -1 : least_missed();
    Swap best;
    for (const int in : options) {
      if (columns_[in].free_at > now_) continue;
      const Swap swap = best_swap(in, fallback);
      if (std::tie(swap.change, swap.moved) < std::tie(best.change, best.moved)) best = swap;
    }
    if (best.in < 0) best = best_swap(options[random_() % options.size()], fallback);
    const std::size_t uncovered_before = uncovered_.size();
    add(best.in);
    if (best.out >= 0) remove(best.out);
    if (uncovered_.size() < uncovered_before) return;
    for (const int row : uncovered_) {
      ++rows_[row].penalty;
      credit(row, 1);
    }
  }

  /// `fallback` is the best column to drop among those that share no row with `in`; -1 if none has to go.
  Swap best_swap(int in, int fallback) {
    Swap swap{-columns_[in].score, columns_[in].moved, in, fallback};
    if (fallback < 0) return swap;
    rivals_.clear();
    for (const int index : cover_.column(in)) {
      const Row& row = rows_[index];
      if (row.count != 1) continue;
      if (columns_[row.owners].relief == 0) rivals_.push_back(row.owners);
      columns_[row.owners].relief += row.penalty;
    }
    read_ += std::ssize(cover_.column(in));
    std::int64_t least = columns_[fallback].score;
    for (const int out : rivals_) {
      Column& rival = columns_[out];
      if (rival.free_at <= now_ && rival.score - rival.relief < least) {
        least = rival.score - rival.relief;
        swap.out = out;
      }
      rival.relief = 0;
    }
    swap.change += least;
    return swap;
  }

  int least_missed() {
    const auto key = [&](int index) {
      return std::tuple(columns_[index].free_at > now_, columns_[index].score, columns_[index].moved);
    };
    read_ += std::ssize(chosen_);
    return *std::min_element(chosen_.begin(), chosen_.end(), [&](int a, int b) { return key(a) < key(b); });
  }

  void credit(int row, std::int64_t amount) {
    for (const int column : cover_.row(row)) columns_[column].score += amount;
    read_ += std::ssize(cover_.row(row));
  }

  void uncover(int row) {
    rows_[row].place = static_cast<int>(uncovered_.size());
    uncovered_.push_back(row);
    credit(row, rows_[row].penalty);
  }

  void add(int column) {
    const std::int64_t score = columns_[column].score;
    for (const int index : cover_.column(column)) {
      Row& row = rows_[index];
      if (row.count == 1) columns_[row.owners].score -= row.penalty;
      if (row.count == 0) {
        credit(index, -row.penalty);
        rows_[uncovered_.back()].place = row.place;
        uncovered_[row.place] = uncovered_.back();
        uncovered_.pop_back();
      }
      ++row.count;
      row.owners ^= column;
    }
    chosen_.push_back(column);
    mark_moved(column, score);
  }

  void remove(int column) {
    const std::int64_t score = columns_[column].score;
    for (const int index : cover_.column(column)) {
      Row& row = rows_[index];
      --row.count;
      row.owners ^= column;
      if (row.count == 1) columns_[row.owners].score += row.penalty;
      if (row.count == 0) uncover(index);
    }
    std::erase(chosen_, column);
    mark_moved(column, score);
  }

  /// What a column would have covered is what it now covers alone, and the reverse: its score stays. It may
  /// not move back for a step or two.
  void mark_moved(int column, std::int64_t score) {
    columns_[column] = {score, 0, now_, now_ + 2 + static_cast<std::int64_t>(random_() % 2)};
  }

  const SetCover& cover_;
  bnc::Random random_;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
  std::vector<int> chosen_;
  std::vector<int> uncovered_;
  std::vector<int> rivals_;
  std::int64_t now_ = 0;
  std::int64_t read_ = 0;
};

/// Starts from the columns of greatest value in the relaxation.
class WeightingInTree : public bnc::PrimalHeuristic {
 public:
  WeightingInTree(const SetCover& cover, const bnc::Monitor& monitor) : cover_(cover), monitor_(monitor) {}

  [[nodiscard]] std::string_view name() const override { return "weighting"; }

  void run(bnc::Point point, bnc::Random& random, bnc::Scoreboard& scoreboard) const override {
    std::vector<int> start(cover_.columns());
    std::iota(start.begin(), start.end(), 0);
    std::stable_sort(start.begin(), start.end(), [&](int a, int b) { return point[a] > point[b]; });
    start.resize(std::min(cover_.budget(), cover_.columns()));
    const auto found = WeightingSearch(cover_, start, random()).run(kEffortInTree, false, monitor_);
    if (found) scoreboard.offer(cover_.budget(), *found, name());
  }

 private:
  const SetCover& cover_;
  const bnc::Monitor& monitor_;
};

class Weighting : public CoverHeuristic {
 public:
  Weighting(std::uint64_t seed, bnc::Monitor& monitor) : random_(seed), monitor_(monitor) {}

  std::optional<std::vector<int>> find(const SetCover& cover, std::span<const int> start,
                                       double effort) override {
    const std::uint64_t seed = random_();
    std::atomic<bool> done = false;
    std::optional<std::vector<int>> result;
    monitor_.workers().run([&](int worker) {
      bnc::Timer timer(monitor_, "weighting");
      auto found = WeightingSearch(cover, start, seed + worker).run(effort, done, monitor_);
      if (timer.succeed_if(found && !done.exchange(true))) result = std::move(found);
    });
    return result;
  }

  std::shared_ptr<const bnc::PrimalHeuristic> for_tree(const SetCover& cover) override {
    return std::make_shared<WeightingInTree>(cover, monitor_);
  }

 private:
  bnc::Random random_;
  bnc::Monitor& monitor_;
};

}  // namespace

std::unique_ptr<CoverHeuristic> make_weighting(std::uint64_t seed, bnc::Monitor& monitor) {
  return std::make_unique<Weighting>(seed, monitor);
}

}  // namespace domp::heuristics
