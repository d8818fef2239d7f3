// The list of methods.
#include "solver/method.hpp"

namespace domp::solver {

// Each is defined in its file in methods/.
void run_counts(Run& run);

const std::vector<Method>& methods() {
  static const std::vector<Method> list = {
      {"counts", run_counts, [](const Problem& /*problem*/) { return true; }, false},
  };
  return list;
}

}  // namespace domp::solver
