// What is known of one part: for each count of open sites, a bound and the best solution so far.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "domp/median/parts/count_search.hpp"
#include "domp/median/parts/part_model.hpp"

namespace domp::median {

/// What the knapsack asks of a part.
struct PartRequest {
  int count = 0;      ///< the one that it has chosen
  double rent = 0;    ///< other counts matter if their bound and their rent beat every solution's
  double margin = 0;  ///< a search proves this much more than it must, as the rent will move
  double effort = 0;  ///< of one tree: its nodes times the part's pairs
  std::uint64_t seed = 1;
  int threads = 1;
};

class Part {
 public:
  explicit Part(PartModel model);

  /// Takes note of a solution of the whole problem, with a mark per site.
  void consider(std::span<const char> is_open);
  /// Whether refine() has anything to do.
  [[nodiscard]] bool is_due(const PartRequest& request) const { return next_count(request).has_value(); }
  /// Searches every count that matters, as far as the effort allows. Parts may do so at the same time.
  /// Returns the work, in the units of the effort.
  double refine(const PartRequest& request, const PartTools& tools);

  [[nodiscard]] std::span<const CountCost> bounds() const { return bounds_; }
  [[nodiscard]] std::vector<CountCost> values() const;
  /// How many of its sites are marked.
  [[nodiscard]] int count_in(std::span<const char> is_open) const;
  /// Marks the sites of the best solution with this count, which must have one, and unmarks the others.
  void mark_sites(int count, std::span<char> is_open) const;
  [[nodiscard]] double pairs() const { return static_cast<double>(model_.pairs.size()); }

 private:
  struct Entry {
    std::optional<Units> value = {};
    std::vector<int> sites = {};  ///< of the model
    Iterate iterate = {};         ///< of its root, while a tree may follow
    double nodes = 0;             ///< that the last search had, if it did not end
    int cut_offs = 0;             ///< searches that ended without a solution
  };

  [[nodiscard]] double best_value(double rent) const;
  [[nodiscard]] double nodes_for(const PartRequest& request) const;
  [[nodiscard]] std::optional<int> next_count(const PartRequest& request) const;
  [[nodiscard]] Units cutoff_of(int count, const PartRequest& request) const;
  double search(int count, const Instance& instance, const PartRequest& request, const PartTools& tools);
  void raise_bounds(std::span<const double> prices);
  void raise_bound(int count, double in_model);
  void note(std::vector<int> sites);

  PartModel model_;
  std::vector<CountCost> bounds_;  ///< of every count
  std::map<int, Entry> entries_;   ///< of the counts that have been searched, or have a solution
};

}  // namespace domp::median
