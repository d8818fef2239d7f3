#include "domp/common/set_cover.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace domp {
namespace {

using Lists = std::vector<std::vector<int>>;

/// Later rounds of reductions remove little, and a chain of them could take quadratic time.
constexpr int kReductionRounds = 10;
/// Finding what is dominated takes a bit per pair, and at most 128 MB.
constexpr double kMostIndexedPairs = 1e9;

std::vector<int> identity(int size) {
  std::vector<int> values(size);
  std::iota(values.begin(), values.end(), 0);
  return values;
}

Lists transposed(const Lists& lists, std::size_t elements) {
  Lists result(elements);
  for (int index = 0; index < std::ssize(lists); ++index) {
    for (const int element : lists[index]) result[element].push_back(index);
  }
  return result;
}

/// Finds the sets of a family that contain a given one, by intersecting a bit set per element.
class SupersetIndex {
 public:
  SupersetIndex(const Lists& sets, std::size_t elements)
      : sets_(sets), words_((sets.size() + 63) / 64), holders_(elements * words_, 0) {
    for (std::size_t set = 0; set < sets.size(); ++set) {
      for (const int element : sets[set]) holders_[element * words_ + set / 64] |= bit(set);
    }
  }

  /// The other sets that contain this one, which is not empty.
  const std::vector<int>& supersets(std::size_t set) {
    found_.clear();
    const std::vector<int>& elements = sets_[set];
    for (std::size_t word = 0; word < words_; ++word) {
      std::uint64_t bits = holders_[elements.back() * words_ + word] & ~(word == set / 64 ? bit(set) : 0);
      for (std::size_t index = 0; bits != 0 && index < elements.size(); ++index) {
        bits &= holders_[elements[index] * words_ + word];
      }
      for (; bits != 0; bits &= bits - 1)
        found_.push_back(static_cast<int>(64 * word) + std::countr_zero(bits));
    }
    return found_;
  }

 private:
  static std::uint64_t bit(std::size_t set) { return std::uint64_t{1} << (set % 64); }

  const Lists& sets_;
  std::size_t words_;
  std::vector<std::uint64_t> holders_;
  std::vector<int> found_;
};

}  // namespace

SetCover::SetCover(const Problem& problem, std::span<const int> clients, double radius,
                   const bnc::Monitor& monitor)
    : sites_(identity(problem.sites())), stand_ins_(sites_), budget_(problem.p()) {
  for (int site = 0; site < problem.sites(); ++site) {
    if (problem.site_state(site) == SiteState::kOpen) rows_.push_back({site});
  }
  for (const int client : clients) {
    const SiteOrder order = problem.useful_order(client);
    const std::span<const int> within = order.first(order.place_of(std::nextafter(radius, kMissing)));
    rows_.emplace_back(within.begin(), within.end());
    if (rows_.back().empty()) budget_ = -1;
  }
  columns_ = transposed(rows_, sites_.size());
  for (int round = 0; round < kReductionRounds && !is_refuted(); ++round) {
    bool reduced = open_sole_columns();
    if (1.0 * rows() * columns() > kMostIndexedPairs) break;
    reduced = drop_dominated_columns(monitor) || reduced;
    reduced = drop_dominated_rows(monitor) || reduced;
    if (!reduced || monitor.stopped()) break;
  }
}

SetCover::SetCover(const SetCover& whole, std::span<const int> rows) : budget_(whole.budget_) {
  for (const int row : rows) sites_.insert(sites_.end(), whole.rows_[row].begin(), whole.rows_[row].end());
  std::sort(sites_.begin(), sites_.end());
  sites_.erase(std::unique(sites_.begin(), sites_.end()), sites_.end());
  for (const int row : rows) {
    for (int& column : rows_.emplace_back(whole.rows_[row]))
      column = static_cast<int>(std::ranges::lower_bound(sites_, column) - sites_.begin());
  }
  columns_ = transposed(rows_, sites_.size());
}

bool SetCover::open_sole_columns() {
  // Every cover has the only column of a row.
  std::vector<char> kept(rows(), 1);
  const int budget_before = budget_;
  for (int index = 0; index < rows(); ++index) {
    if (kept[index] == 0 || rows_[index].size() != 1) continue;
    opened_.push_back(sites_[rows_[index][0]]);
    --budget_;
    for (const int covered : columns_[rows_[index][0]]) kept[covered] = 0;
  }
  shrink(kept, identity(columns()));
  return budget_ < budget_before;
}

bool SetCover::drop_dominated_rows(const bnc::Monitor& monitor) {
  // Whatever covers a row covers each row that has all its columns.
  SupersetIndex index(rows_, columns());
  std::vector<char> kept(rows(), 1);
  for (int subset = 0; subset < rows() && !monitor.stopped(); ++subset) {
    if (kept[subset] == 0) continue;
    for (const int superset : index.supersets(subset)) kept[superset] = 0;
  }
  if (std::find(kept.begin(), kept.end(), 0) == kept.end()) return false;
  shrink(kept, identity(columns()));
  return true;
}

bool SetCover::drop_dominated_columns(const bnc::Monitor& monitor) {
  // A cover stays one if a column is replaced by another that has all its rows.
  SupersetIndex index(columns_, rows());
  std::vector<int> heirs = identity(columns());
  std::vector<int> dropped;
  for (int subset = 0; subset < columns() && !monitor.stopped(); ++subset) {
    const std::vector<int>& supersets = index.supersets(subset);
    const auto heir =
        std::find_if(supersets.begin(), supersets.end(), [&](int other) { return heirs[other] == other; });
    if (heir == supersets.end()) continue;
    heirs[subset] = *heir;
    dropped.push_back(subset);
  }
  if (dropped.empty()) return false;
  // An heir may have been dropped later on, in favour of its own heir.
  std::for_each(dropped.rbegin(), dropped.rend(), [&](int column) { heirs[column] = heirs[heirs[column]]; });
  shrink(std::vector<char>(rows(), 1), heirs);
  return true;
}

void SetCover::shrink(const std::vector<char>& kept_rows, const std::vector<int>& heirs) {
  std::vector<int> row_numbers(rows(), -1);
  int row_count = 0;
  for (int index = 0; index < rows(); ++index) {
    if (kept_rows[index] != 0) row_numbers[index] = row_count++;
  }
  std::vector<int> column_numbers(columns(), -1);
  int column_count = 0;
  for (int index = 0; index < columns(); ++index) {
    if (heirs[index] != index) continue;
    std::vector<int>& list = columns_[index];
    for (int& entry : list) entry = row_numbers[entry];
    std::erase(list, -1);
    if (list.empty()) continue;
    column_numbers[index] = column_count;
    sites_[column_count] = sites_[index];
    columns_[column_count++].swap(list);
  }
  columns_.resize(column_count);
  sites_.resize(column_count);
  rows_ = transposed(columns_, row_count);
  for (int& column : stand_ins_) column = column < 0 ? -1 : column_numbers[heirs[column]];
}

std::int64_t SetCover::nonzeros() const {
  std::int64_t count = 0;
  for (const std::vector<int>& list : rows_) count += std::ssize(list);
  return count;
}

bool SetCover::is_covered_by(std::span<const int> columns) const {
  std::vector<char> covered(rows(), 0);
  for (const int index : columns) {
    for (const int entry : columns_[index]) covered[entry] = 1;
  }
  return std::find(covered.begin(), covered.end(), 0) == covered.end();
}

std::vector<int> SetCover::sites_of(std::span<const int> columns) const {
  std::vector<int> sites = opened_;
  for (const int index : columns) sites.push_back(sites_[index]);
  return sites;
}

std::vector<int> SetCover::columns_for(std::span<const int> sites) const {
  std::vector<int> columns;
  for (const int site : sites) {
    if (stand_ins_[site] >= 0) columns.push_back(stand_ins_[site]);
  }
  std::sort(columns.begin(), columns.end());
  columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
  return columns;
}

}  // namespace domp
