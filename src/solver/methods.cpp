// The list of methods.
#include "solver/method.hpp"

namespace domp::solver {

// These are defined in methods/.
void run_cover(Run& run);
void run_median(Run& run);
void run_sites(Run& run);
void run_paths(Run& run);
void run_counts(Run& run);
void run_rowgen(Run& run);
void run_woc_cuts(Run& run);
void run_woc(Run& run);
void run_soc(Run& run);
void run_rowcol(Run& run);
void run_price(Run& run);
bool cover_is_best_for(const Problem& problem);
bool median_is_best_for(const Problem& problem);
bool sites_is_best_for(const Problem& problem);
bool paths_is_best_for(const Problem& problem);
bool counts_is_best_for(const Problem& problem);

const std::vector<Method>& methods() {
  static const std::vector<Method> list = {
      {"cover", run_cover, cover_is_best_for, false},
      {"median", run_median, median_is_best_for, false},
      {"sites", run_sites, sites_is_best_for, false},
      {"paths", run_paths, paths_is_best_for, false},
      {"counts", run_counts, counts_is_best_for, false},
      {"rowgen", run_rowgen, nullptr, true},
      {"woc-cuts", run_woc_cuts, nullptr, true},
      {"woc", run_woc, nullptr, true},
      {"soc", run_soc, nullptr, true},
      {"rowcol", run_rowcol, nullptr, true},
      {"price", run_price, nullptr, true},
  };
  return list;
}

}  // namespace domp::solver
