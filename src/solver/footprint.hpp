// The memory that a three-index model will need, so that one that is too large is refused before it is built.
#pragma once

#include <cstddef>
#include <string_view>

#include "domp/three_index/model.hpp"

namespace domp::solver {

/// What is to be held in memory at once.
struct Footprint {
  three_index::ModelSize size;
  double bytes = 0;

  /// A layout of so many columns, while it is being preprocessed.
  static Footprint of_layout(std::size_t columns);
  /// A model as plain data, and `solvers` LPs of it.
  static Footprint of_model(const three_index::ModelSize& size, int solvers);
  /// A model that `workers` masters price their columns from.
  static Footprint of_priced_model(const three_index::ModelSize& size, int workers);
  /// A model as plain data, and its transpose for the MPS format.
  static Footprint of_written_model(const three_index::ModelSize& size);
  /// Adds rows that are stored, and are in no LP.
  void add_pool(const three_index::ModelSize& pool);

  /// Throws InputError, with the size and the advice, unless it fits in `free_bytes` and in Clp's indices.
  void require(std::string_view name, double free_bytes, std::string_view advice) const;
};

}  // namespace domp::solver
