#include "domp/cover/bisection.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace domp::cover {
namespace {

/// Enough to even out the steps over a few columns' width.
constexpr int kSmoothingRounds = 30;

/// The steps from a row to each other one, through the columns. A row that cannot be reached goes on from the
/// last.
std::vector<double> steps_from(const SetCover& cover, int start) {
  std::vector<double> steps(cover.rows(), -1);
  std::vector<bool> is_passed(cover.columns(), false);
  std::vector<int> queue = {start};
  steps[start] = 0;
  for (int next = 0, unseen = 0; next < cover.rows(); ++next) {
    if (next == std::ssize(queue)) {
      while (steps[unseen] >= 0) ++unseen;
      steps[unseen] = steps[queue.back()] + 1;
      queue.push_back(unseen);
    }
    for (const int column : cover.row(queue[next])) {
      if (is_passed[column]) continue;
      is_passed[column] = true;
      for (const int row : cover.column(column)) {
        if (steps[row] >= 0) continue;
        steps[row] = steps[queue[next]] + 1;
        queue.push_back(row);
      }
    }
  }
  return steps;
}

double mean_over(std::span<const int> indices, const std::vector<double>& values) {
  double sum = 0;
  for (const int index : indices) sum += values[index];
  return sum / static_cast<double>(indices.size());
}

/// A place for each row along the longest way through the cover. Averaging straightens the lines of equal
/// places, and draws them into the gaps.
std::vector<double> places_along(const SetCover& cover) {
  const auto furthest = [](const std::vector<double>& steps) {
    return static_cast<int>(std::ranges::max_element(steps) - steps.begin());
  };
  std::vector<double> places = steps_from(cover, furthest(steps_from(cover, 0)));
  const std::vector<double> back = steps_from(cover, furthest(places));
  std::ranges::transform(places, back, places.begin(), std::minus());
  std::vector<double> means(cover.columns());
  for (int round = 0; round < kSmoothingRounds; ++round) {
    for (int column = 0; column < cover.columns(); ++column)
      means[column] = mean_over(cover.column(column), places);
    for (int row = 0; row < cover.rows(); ++row) places[row] = mean_over(cover.row(row), means);
  }
  return places;
}

}  // namespace

std::vector<std::vector<int>> divide_rows(const SetCover& cover, std::span<const float> prices, int count) {
  std::vector<std::vector<int>> districts;
  std::vector<std::pair<std::vector<int>, int>> pending = {{std::vector<int>(cover.rows()), count}};
  std::iota(pending.front().first.begin(), pending.front().first.end(), 0);
  while (!pending.empty()) {
    auto [rows, wanted] = std::move(pending.back());
    pending.pop_back();
    if (wanted == 1 || rows.size() == 1) {
      districts.push_back(std::move(rows));
      continue;
    }
    const std::vector<double> places = places_along(SetCover(cover, rows));
    std::vector<std::pair<double, int>> order;
    double total = 0;
    for (std::size_t index = 0; index < rows.size(); ++index) {
      order.emplace_back(places[index], rows[index]);
      total += prices[rows[index]];
    }
    std::ranges::sort(order);
    const int fewer = wanted / 2;
    std::vector<int> first;
    std::vector<int> second;
    double sum = 0;
    for (const auto& [place, row] : order) {
      const bool is_first =
          first.empty() || (sum * wanted < total * fewer && first.size() + 1 < order.size());
      (is_first ? first : second).push_back(row);
      sum += prices[row];
    }
    pending.emplace_back(std::move(first), fewer);
    pending.emplace_back(std::move(second), wanted - fewer);
  }
  return districts;
}

}  // namespace domp::cover
