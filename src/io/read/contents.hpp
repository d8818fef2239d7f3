// What a reader finds in a file, and the steps that the readers share.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/dataset.hpp"
#include "io/read/source.hpp"

namespace domp::io {

struct Contents {
  std::vector<std::string> client_ids;
  std::vector<std::string> site_ids;
  std::vector<std::string> site_labels;
  std::vector<double> costs;  ///< a row per client, before the client weights
  std::vector<double> cost_factors;
  std::vector<double> lambda;
  std::optional<std::int64_t> p;
  std::string_view p_place;  ///< where the file gives p
  std::optional<Coordinates> coordinates;
  bool computed = false;  ///< the costs are distances between points, so --round applies
};

/// "1", "2", ...
[[nodiscard]] std::vector<std::string> numbered_ids(std::size_t count);

/// Fails at `place` if the sizes exceed the limits of an instance.
void check_size(const Source& source, std::string_view place, std::int64_t clients, std::int64_t sites);

/// An empty vector with room for that many costs. Its pages are first touched as it is filled, a row at a
/// time, so that the limits are watched meanwhile.
[[nodiscard]] std::vector<double> reserve_costs(const Source& source, std::size_t pairs);
/// The same, filled with one value.
[[nodiscard]] std::vector<double> filled_costs(const Source& source, std::size_t clients, std::size_t sites,
                                               double value);

/// A word of the source as a number within the limits; `what` names it in the error.
[[nodiscard]] double number_at(const Source& source, std::string_view word, std::string_view what);
/// Likewise, but NA, inf and their like give kMissing.
[[nodiscard]] double cost_at(const Source& source, std::string_view word);

/// Numbers ids in the order of their first appearance. Two ways to store an accent are the same id.
class IdIndex {
 public:
  /// The number of the id, which is size() before the call if it is new.
  int add(std::string_view id);
  [[nodiscard]] std::optional<int> find(std::string_view id) const;
  [[nodiscard]] int size() const { return static_cast<int>(ids_.size()); }
  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }

 private:
  std::vector<std::string> ids_;
  std::unordered_map<std::string, int> numbers_;
  int last_ = -1;
};

}  // namespace domp::io
