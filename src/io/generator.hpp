// Seeded random instances, in the .domp format.
#pragma once

#include <cstdint>
#include <string>

#include "io/output_file.hpp"

namespace domp::io {

/// The defaults give instances like those of Deleplanque, Labbé, Ponce and Puerto (2020), which the paper
/// uses.
struct Recipe {
  std::string kind = "uniform";  ///< or "clustered" or "asymmetric"
  int n = 1;
  int p = 1;
  std::uint64_t seed = 1;
  int side = 400;    ///< of the square that holds the points
  int clusters = 5;  ///< for "clustered"
};

/// Writes a row at a time, and does not commit. A recipe gives the same file with every standard library.
/// Throws InputError for an unknown kind.
void generate_instance(const Recipe& recipe, OutputFile& file);

}  // namespace domp::io
