// A node as the clients see it: for each, the free sites that could still lower its cost.
#pragma once

#include <span>
#include <vector>

#include "domp/packing/bands.hpp"

namespace domp::packing {

struct Entry {
  int site = 0;   ///< numbered among the free sites
  int place = 0;  ///< in the client's full list
  Spot spot;
};

class ClientLists {
 public:
  /// Finds the free sites, the floors and the ceilings. Returns false if the domain has no solution.
  bool start(const Problem& problem, const bnc::Domain& domain);
  /// Lists the sites that lie below their client's ceiling, and below the last band that can have a slope.
  void fill(const Bands& bands);

  [[nodiscard]] int clients() const { return static_cast<int>(ceilings_.size()); }
  [[nodiscard]] std::span<const int> free_sites() const { return free_sites_; }
  [[nodiscard]] int wanted() const { return wanted_; }
  [[nodiscard]] std::span<const double> sorted_floors() const { return sorted_floors_; }
  /// A client that need not have a site at all has an infinite one.
  [[nodiscard]] std::span<const double> sorted_ceilings() const { return sorted_ceilings_; }

  /// Cheapest first.
  [[nodiscard]] std::span<const Entry> of(int client) const {
    return std::span(entries_).subspan(starts_[client], starts_[client + 1] - starts_[client]);
  }
  /// Where the client's cost lies if none of its list opens, as far as the slopes can tell.
  [[nodiscard]] Spot end_of(int client) const { return ends_[client]; }

 private:
  const Problem* problem_ = nullptr;
  std::vector<int> free_sites_;
  std::vector<int> numbers_;  ///< per site, among the free ones, or -1
  int wanted_ = 0;
  std::vector<double> ceilings_;
  std::vector<double> sorted_floors_;
  std::vector<double> sorted_ceilings_;
  std::vector<Entry> entries_;
  std::vector<std::size_t> starts_;
  std::vector<Spot> ends_;
};

}  // namespace domp::packing
