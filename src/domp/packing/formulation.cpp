#include "domp/packing/formulation.hpp"

#include <atomic>

#include "domp/packing/relaxation.hpp"

namespace domp::packing {

bnc::Formulation make_formulation(const Problem& problem, bool fixes, std::uint64_t seed,
                                  bnc::Scoreboard& scoreboard, bnc::Monitor& monitor) {
  const auto sorted = std::make_shared<const SortedCosts>(problem);
  const auto next_seed = std::make_shared<std::atomic<std::uint64_t>>(seed);
  bnc::Formulation formulation;
  formulation.model = sorted->model();
  formulation.tolerance = 0;
  formulation.make_relaxation = [sorted, fixes, next_seed, &scoreboard, &monitor] {
    return std::make_unique<PackingRelaxation>(sorted, fixes, (*next_seed)++, scoreboard, monitor);
  };
  formulation.propagators = {make_propagator(sorted)};
  formulation.encode = [sorted](std::span<const int> sites) { return sorted->encode(sites); };
  formulation.translator = make_translator(sorted);
  return formulation;
}

}  // namespace domp::packing
