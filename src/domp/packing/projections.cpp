#include "domp/packing/projections.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "domp/common/lanes.hpp"
#include "domp/margins.hpp"

namespace domp::packing {
namespace {

using Floats = Wide<float>;

/// No list is longer.
constexpr int kLongestList = 48;
/// A list that is too long keeps this share of its head, and after that only the sites with at least this
/// multiple of the mean share.
constexpr double kHeadShare = 0.3;
constexpr double kLeastShare = 0.2;

constexpr std::size_t triangle(int rows) { return static_cast<std::size_t>(rows) * (rows + 1) / 2; }

std::vector<Entry> choose_entries(std::span<const Entry> entries, int end_band,
                                  std::span<const double> shares, int longest, double least_share) {
  const auto end = std::partition_point(entries.begin(), entries.end(),
                                        [&](const Entry& entry) { return entry.spot.band < end_band; });
  std::vector<Entry> chosen;
  for (auto entry = entries.begin(); entry != end && std::ssize(chosen) < longest; ++entry) {
    const bool fits = std::ssize(chosen) + (end - entry) <= longest;
    if (fits || std::ssize(chosen) < static_cast<int>(longest * kHeadShare) ||
        shares[entry->site] >= least_share)
      chosen.push_back(*entry);
  }
  return chosen;
}

/// Factors Y(B) + ridge into L L' in place, with the inverses of the pivots on the diagonal, and finds
/// b = L⁻¹ y.
[[gnu::always_inline]] inline void factor(int length, float ridge, Floats* matrix, Floats* solved) {
  std::array<Floats, kLongestList> column;
  for (int row = 0; row < length; ++row) solved[row] = matrix[triangle(row) + row];
  for (int pivot = 0; pivot < length; ++pivot) {
    Floats& inverse = matrix[triangle(pivot) + pivot];
    inverse.lanes = (inverse.lanes > 0 ? inverse.lanes : 0) + ridge;
    for (int lane = 0; lane < kWidth; ++lane) inverse.lanes[lane] = 1 / std::sqrt(inverse.lanes[lane]);
    solved[pivot].lanes *= inverse.lanes;
    for (int row = pivot + 1; row < length; ++row) {
      Floats* own = matrix + triangle(row);
      const Floats multiple = {own[pivot].lanes * inverse.lanes};
      own[pivot] = column[row] = multiple;
      solved[row].lanes -= multiple.lanes * solved[pivot].lanes;
      for (int index = pivot + 1; index <= row; ++index)
        own[index].lanes -= multiple.lanes * column[index].lanes;
    }
  }
}

/// Row r of `coefficients` becomes the a of the first r + 1 sites, and served[r] its a·y.
DOMP_VECTORISED void project(int length, const Wide<int>* sites, const WideMatrix& products, float ridge,
                             Floats* matrix, Floats* coefficients, Floats* served) {
  const float* table = products.row(0);
  for (int row = 0; row < length; ++row) {
    const Wide<int> offsets = {sites[row].lanes * products.stride()};
    for (int index = 0; index <= row; ++index) {
      const Wide<int> cells = {offsets.lanes + sites[index].lanes};
      Floats& own = matrix[triangle(row) + index];
      for (int lane = 0; lane < kWidth; ++lane) own.lanes[lane] = table[cells.lanes[lane]];
    }
  }
  factor(length, ridge, matrix, served);
  // Each row of L is replaced by that of its inverse, which b weights into the next a.
  Floats sum;
  for (int row = 0; row < length; ++row) {
    Floats* own = matrix + triangle(row);
    for (int earlier = 0; earlier < row; ++earlier) {
      const Floats multiple = {-own[earlier].lanes * own[row].lanes};
      const Floats* inverse = matrix + triangle(earlier);
      for (int index = 0; index < earlier; ++index) own[index].lanes += multiple.lanes * inverse[index].lanes;
      own[earlier].lanes = multiple.lanes * inverse[earlier].lanes;
    }
    Floats* next = coefficients + triangle(row);
    const Floats weight = served[row];
    for (int index = 0; index < row; ++index)
      next[index].lanes = next[index - row].lanes + weight.lanes * own[index].lanes;
    next[row].lanes = weight.lanes * own[row].lanes;
    sum.lanes += weight.lanes * weight.lanes;
    served[row] = sum;
  }
}

/// Adds Σ weight 2 a to `linear`, and the lower triangle of Σ weight a a', in the order of the lists, to the
/// cells of `quadratic`.
template <typename Real>
[[gnu::always_inline]] inline void add_terms(int length, const Wide<int>* sites, const Floats* coefficients,
                                             const Wide<Real>* weights, double* linear, Real* quadratic,
                                             int stride) {
  using Lanes = typename Wide<Real>::Lanes;
  std::array<int, kLongestList> weighted;
  int count = 0;
  for (int row = length - 1; row >= 0; --row) {
    bool has_weight = false;
    for (int lane = 0; lane < kWidth; ++lane) has_weight |= weights[row].lanes[lane] != 0;
    if (has_weight) weighted[count++] = row;
  }
  std::vector<Wide<Real>> sums(length);
  for (int row = 0; row < length; ++row) {
    while (count > 0 && weighted[count - 1] < row) --count;
    if (count == 0) break;
    std::fill_n(sums.begin(), row + 1, Wide<Real>());
    Wide<Real> total;
    for (int turn = 0; turn < count; ++turn) {
      const Floats* own = coefficients + triangle(weighted[turn]);
      const Wide<Real> multiple = {weights[weighted[turn]].lanes *
                                   __builtin_convertvector(own[row].lanes, Lanes)};
      total.lanes += multiple.lanes;
      for (int index = 0; index <= row; ++index)
        sums[index].lanes += multiple.lanes * __builtin_convertvector(own[index].lanes, Lanes);
    }
    for (int lane = 0; lane < kWidth; ++lane) {
      const int site = sites[row].lanes[lane];
      linear[site] += 2 * total.lanes[lane];
      Real* cells = quadratic + static_cast<std::ptrdiff_t>(site) * stride;
      for (int index = 0; index <= row; ++index) cells[sites[index].lanes[lane]] += sums[index].lanes[lane];
    }
  }
}

DOMP_VECTORISED void add_floats(int length, const Wide<int>* sites, const Floats* coefficients,
                                const Floats* weights, double* linear, float* quadratic, int stride) {
  add_terms(length, sites, coefficients, weights, linear, quadratic, stride);
}

DOMP_VECTORISED void add_doubles(int length, const Wide<int>* sites, const Floats* coefficients,
                                 const Wide<double>* weights, double* linear, double* quadratic, int stride) {
  add_terms(length, sites, coefficients, weights, linear, quadratic, stride);
}

/// The largest sum of the sizes of one a.
DOMP_VECTORISED double largest_norm(int length, const Floats* coefficients) {
  Floats largest;
  for (int row = 0; row < length; ++row) {
    Floats sum;
    for (int index = 0; index <= row; ++index) {
      const Floats& own = coefficients[triangle(row) + index];
      sum.lanes += own.lanes > 0 ? own.lanes : -own.lanes;
    }
    largest.lanes = sum.lanes < largest.lanes ? largest.lanes : sum.lanes;
  }
  double total = 0;
  for (int lane = 0; lane < kWidth; ++lane) total = largest.lanes[lane] < total ? total : largest.lanes[lane];
  return total;
}

}  // namespace

void Projections::start(const ClientLists& lists, const Bands& bands, std::span<const double> shares,
                        int longest) {
  lists_ = &lists;
  bands_ = bands.size();
  const int padding = static_cast<int>(lists.free_sites().size());
  std::vector<std::vector<Entry>> chosen;
  std::vector<int> order;
  for (int client = 0; client < lists.clients(); ++client) {
    chosen.push_back(choose_entries(lists.of(client), bands.packing_end(), shares,
                                    std::min(longest, kLongestList), kLeastShare * lists.wanted() / padding));
    if (!chosen.back().empty()) order.push_back(client);
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return chosen[a].size() > chosen[b].size(); });

  blocks_.clear();
  sites_.clear();
  spots_.clear();
  std::size_t triangles = 0;
  for (std::size_t first = 0; first < order.size(); first += kWidth) {
    blocks_.push_back({static_cast<int>(chosen[order[first]].size()), sites_.size(), triangles});
    Block& block = blocks_.back();
    triangles += triangle(block.length);
    sites_.resize(sites_.size() + block.length + 1, {Wide<int>().lanes + padding});
    spots_.resize(sites_.size() * kWidth);
    for (std::size_t lane = 0; lane < kWidth && first + lane < order.size(); ++lane) {
      const std::vector<Entry>& entries = chosen[order[first + lane]];
      block.clients[lane] = order[first + lane];
      const std::ptrdiff_t head = block.length - std::ssize(entries);
      for (int row = 0; row < block.length; ++row) {
        const Entry& entry = entries[std::max<std::ptrdiff_t>(0, row - head)];
        if (row >= head) sites_[block.first_row + row].lanes[lane] = entry.site;
        spots_[(block.first_row + row) * kWidth + lane] = entry.spot;
      }
      spots_[(block.first_row + block.length) * kWidth + lane] = lists.end_of(order[first + lane]);
    }
  }
  coefficients_.resize(triangles);
  triangle_.resize(empty() ? 0 : triangle(blocks_.front().length));
  served_.resize(empty() ? 0 : blocks_.front().length);
}

void Projections::count(const WideMatrix& products, float ridge, Counts& counts) {
  for (int client = 0; client < lists_->clients(); ++client) counts.add(client, lists_->end_of(client), 1);
  for (const Block& block : blocks_) {
    project(block.length, &sites_[block.first_row], products, ridge, triangle_.data(),
            &coefficients_[block.first_triangle], served_.data());
    Floats before;
    for (int row = 0; row <= block.length; ++row) {
      const Floats now = row < block.length ? served_[row] : Floats();
      const Spot* spots = &spots_[(block.first_row + row) * kWidth];
      for (int lane = 0; lane < kWidth; ++lane)
        counts.add(block.clients[lane], spots[lane],
                   static_cast<double>(now.lanes[lane]) - before.lanes[lane]);
      before = now;
    }
  }
  counts.finish();
}

/// A weight is what a client's charge falls by if the sites up to that row have an open one, and not just the
/// later ones.
template <typename Real>
void Projections::find_weights(const Block& block, const Charges& charges, double unit,
                               std::vector<Wide<Real>>& weights) const {
  weights.resize(block.length);
  for (int lane = 0; lane < kWidth; ++lane) {
    const Spot* spots = &spots_[block.first_row * kWidth + lane];
    double lower = charges.of(block.clients[lane], *spots);
    for (int row = 0; row < block.length; ++row) {
      const double higher = charges.of(block.clients[lane], *(spots += kWidth));
      weights[row].lanes[lane] = static_cast<Real>(std::max(0.0, higher - lower) / unit);
      lower = higher;
    }
  }
}

void Projections::find_terms(const Charges& charges, double unit, std::vector<double>& linear,
                             WideMatrix& quadratic) {
  const int sites = static_cast<int>(lists_->free_sites().size());
  linear.assign(sites + 1, 0.0);
  if (empty()) return;
  quadratic.reset(sites + 1, sites + 1);
  for (const Block& block : blocks_) {
    find_weights(block, charges, unit, weights_);
    add_floats(block.length, &sites_[block.first_row], &coefficients_[block.first_triangle], weights_.data(),
               linear.data(), quadratic.row(0), quadratic.stride());
  }
  for (int site = 0; site < sites; ++site) {
    for (int other = 0; other < site; ++other)
      quadratic.row(other)[site] = quadratic.row(site)[other] += quadratic.row(other)[site];
  }
}

void Projections::subtract_terms(const Charges& charges, Quadratic& function) {
  for (int client = 0; client < lists_->clients(); ++client)
    function.constant -= charges.of(client, lists_->end_of(client));
  double norm = 0;
  if (!empty() && charges.largest() > 0) {
    const int sites = static_cast<int>(function.linear.size());
    const std::size_t stride = sites + 1;
    std::vector<double> linear(stride, 0.0);
    std::vector<double> cells(stride * stride, 0.0);
    std::vector<Wide<double>> weights;
    for (const Block& block : blocks_) {
      find_weights(block, charges, 1, weights);
      add_doubles(block.length, &sites_[block.first_row], &coefficients_[block.first_triangle],
                  weights.data(), linear.data(), cells.data(), sites + 1);
      const double own = largest_norm(block.length, &coefficients_[block.first_triangle]);
      norm = own < norm ? norm : own;
    }
    function.quadratic.resize(static_cast<std::size_t>(sites) * sites);
    for (int site = 0; site < sites; ++site) {
      function.linear[site] += linear[site];
      for (int other = 0; other < sites; ++other) {
        function.quadratic[site * (stride - 1) + other] =
            -cells[site * stride + other] - (other != site ? cells[other * stride + site] : 0);
      }
    }
  }
  // A cell sums a term per row and client. A client's weights add up to at most the largest charge, and each
  // multiplies terms whose sizes add up to at most (1 + norm)².
  const double clients = lists_->clients();
  function.constant -= rounding_error(clients + 2 * kLongestList + bands_ + 8,
                                      clients * charges.largest() * (1 + norm) * (1 + norm));
}

}  // namespace domp::packing
