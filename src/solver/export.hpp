// Complete formulations for another solver: their integer optimum is the problem's.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domp/instance.hpp"
#include "lp/model.hpp"
#include "lp/writer.hpp"

namespace domp::solver {

struct ExportOptions {
  std::string method = "counts";  ///< one of exportable_methods()
  /// Whether `soc` and `woc` leave out the columns that no solution uses. No incumbent is involved.
  bool preprocess = false;
  std::optional<double> memory_limit;  ///< megabytes
};

/// Site j, counted from 1, is the column y_j. In `soc` and `woc`, x_i_j_k serves client i from site j at
/// position k; the other columns of `counts` are c_1, c_2, ...
struct ExportedModel {
  lp::Model model;
  lp::Names names;
  /// A client that no allowed site serves. If there is one, there is no model.
  std::optional<int> unserved_client;
};

[[nodiscard]] std::vector<std::string> exportable_methods();

/// The instance must have at most p sites forced open, and at least p that are not closed. Throws InputError
/// if the method does not suit the weights, or if the model is too large for the memory.
[[nodiscard]] ExportedModel export_model(const Instance& instance, const ExportOptions& options);

}  // namespace domp::solver
