// Writes a model for another solver, in free MPS or in CPLEX's LP format.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "lp/model.hpp"

namespace domp::lp {

enum class FileFormat { kMps, kLp };

/// Names must be distinct, and made of letters, digits and underscores, with a letter other than e first.
struct Names {
  std::string model = "model";
  std::function<std::string(int)> column;
};

/// Passes the text to `sink` in pieces. Numbers read back exactly. Rows are named r1, r2, ...; in LP format a
/// row with two different finite sides becomes two rows. Readers disagree on how to state an offset, so it
/// is the cost of a column `constant` that is fixed at 1.
void write_model(const Model& model, const Names& names, FileFormat format,
                 const std::function<void(std::string_view)>& sink);

}  // namespace domp::lp
