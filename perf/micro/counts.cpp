// Separation and propagation in the count model.
#include "domp/counts/formulation.hpp"
#include "heuristics/swap_search.hpp"
#include "instances.hpp"
#include "root.hpp"

namespace domp::micro {
namespace {

heuristics::Candidate local_optimum(const Planar& planar) {
  heuristics::SwapSearch search(planar.problem, planar.monitor);
  search.construct(0);
  search.descend(100'000'000);
  return search.best();
}

void count_separation(benchmark::State& timer) {
  const Planar planar(timer.range());
  time_separation(timer, counts::make_formulation(planar.problem, local_optimum(planar).sites));
}

void count_propagation(benchmark::State& timer) {
  const Planar planar(timer.range());
  const heuristics::Candidate incumbent = local_optimum(planar);
  time_propagation(timer, counts::make_formulation(planar.problem, incumbent.sites), planar.problem.sites(),
                   incumbent.score.cost);
}

BENCHMARK(count_separation)->Arg(40)->Arg(100);
BENCHMARK(count_propagation)->Arg(40)->Arg(100);

}  // namespace
}  // namespace domp::micro
