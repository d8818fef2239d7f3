// The data of a problem as Python hands it over: a file for the readers, or a matrix that needs none.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "io/dataset.hpp"
#include "io/read/watch.hpp"

namespace domp::python {

struct Matrix {
  std::vector<double> costs;  ///< a row per client; NaN is a missing pair too
  std::vector<std::string> client_ids;
  std::vector<std::string> site_ids;
  std::vector<double> cost_factors;  ///< empty, or one per client
  std::vector<double> demands;       ///< likewise
  /// In place of `costs`: the stored entries of a sparse matrix.
  std::optional<std::vector<PairCost>> pairs = std::nullopt;
};

struct Input {
  std::string path;  ///< for a matrix, only a name
  /// Of the problem's options it takes -p, --lambda, --open and --closed.
  std::optional<Matrix> matrix;
  std::optional<std::vector<double>> weights;  ///< in place of --lambda
  std::string scratch;  ///< the folder of the tables that Python wrote for the readers, with its last slash

  /// Call it once, as the matrix moves into the dataset.
  [[nodiscard]] io::Dataset load(const cli::Arguments& arguments, io::Watch watch);
  /// The text without the scratch folder, which means nothing to the user.
  [[nodiscard]] std::string shown(std::string text) const;
};

}  // namespace domp::python
