#include "solver/footprint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "domp/error.hpp"
#include "solver/memory.hpp"

namespace domp::solver {
namespace {

/// Bytes per column, row and nonzero.
struct UnitBytes {
  double column;
  double row;
  double nonzero;

  [[nodiscard]] double of(const three_index::ModelSize& size) const {
    return column * static_cast<double>(size.columns) + row * static_cast<double>(size.rows) +
           nonzero * static_cast<double>(size.nonzeros);
  }
};

// From the peak memory of solves with 40 to 100 clients and no preprocessing.
constexpr UnitBytes kLayoutBytes = {.column = 60, .row = 0, .nonzero = 0};
constexpr UnitBytes kStoredBytes = {.column = 50, .row = 120, .nonzero = 16};
constexpr UnitBytes kSolverBytes = {.column = 250, .row = 400, .nonzero = 50};
constexpr UnitBytes kMasterBytes = {.column = 100, .row = 400, .nonzero = 8};

}  // namespace

Footprint Footprint::of_layout(std::size_t columns) {
  const three_index::ModelSize size = {columns};
  return {size, kLayoutBytes.of(size)};
}

Footprint Footprint::of_model(const three_index::ModelSize& size, int solvers) {
  return {size, kStoredBytes.of(size) + solvers * kSolverBytes.of(size)};
}

Footprint Footprint::of_priced_model(const three_index::ModelSize& size, int workers) {
  return {size, kStoredBytes.of(size) + workers * kMasterBytes.of(size)};
}

Footprint Footprint::of_written_model(const three_index::ModelSize& size) {
  return {size, 2 * kStoredBytes.of(size)};
}

void Footprint::add_pool(const three_index::ModelSize& pool) {
  size.rows += pool.rows;
  size.nonzeros += pool.nonzeros;
  bytes += kStoredBytes.of(pool);
}

void Footprint::require(std::string_view name, double free_bytes, std::string_view advice) const {
  const bool has_indices = std::max(size.columns, size.nonzeros) <= std::numeric_limits<int>::max();
  if (has_indices && bytes <= free_bytes) return;
  const std::string counts = size.rows == 0 ? fmt::format("{} or so variables", size.columns)
                                            : fmt::format("{} variables, {} constraints and {} nonzeros",
                                                          size.columns, size.rows, size.nonzeros);
  const std::string cause =
      bytes > free_bytes ? fmt::format("need about {:.0f} MB, and {:.0f} MB are available",
                                       std::ceil(bytes / kMegabyte), std::floor(free_bytes / kMegabyte))
                         : "are more than 32-bit indices can address";
  throw InputError(fmt::format("the {} model is too large: its {} {}; {}", name, counts, cause, advice));
}

}  // namespace domp::solver
