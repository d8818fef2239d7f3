// The inner loops of the swap search, and the full evaluation that they replace.
#include <benchmark/benchmark.h>

#include <array>
#include <numeric>

#include "heuristics/swap_state.hpp"
#include "instances.hpp"

namespace domp::micro {
namespace {

/// The first p sites are open, and each step takes the next pair of a closed and an open site.
struct Swaps : Planar {
  explicit Swaps(int n) : Planar(n), open(problem.p()), state(problem, monitor) {
    std::iota(open.begin(), open.end(), 0);
    state.load(open);
  }
  void step() {
    in = in + 1 < problem.sites() ? in + 1 : problem.p();
    out = (out + 1) % problem.p();
  }

  std::vector<int> open;
  heuristics::SwapState state;
  int in = problem.p();
  int out = 0;
};

void swap_evaluated_in_full(benchmark::State& timer) {
  Swaps swaps(timer.range());
  while (timer.KeepRunning()) {
    swaps.step();
    swaps.open[swaps.out] = swaps.in;
    benchmark::DoNotOptimize(swaps.problem.objective(swaps.open));
    swaps.open[swaps.out] = swaps.out;
  }
}

void swap_evaluated_incrementally(benchmark::State& timer) {
  Swaps swaps(timer.range());
  while (timer.KeepRunning()) {
    swaps.step();
    benchmark::DoNotOptimize(swaps.state.score_after(swaps.in, swaps.out));
  }
}

/// One call estimates the exchange of a closed site for each of the p open ones.
void swaps_of_a_site_estimated(benchmark::State& timer) {
  Swaps swaps(timer.range());
  std::array<heuristics::Exchange, 2> best;
  while (timer.KeepRunning()) {
    swaps.step();
    benchmark::DoNotOptimize(swaps.state.best_exchanges(swaps.in, kMissing, best));
  }
}

BENCHMARK(swap_evaluated_in_full)->Arg(100)->Arg(1000);
BENCHMARK(swap_evaluated_incrementally)->Arg(100)->Arg(1000);
BENCHMARK(swaps_of_a_site_estimated)->Arg(100)->Arg(1000);

}  // namespace
}  // namespace domp::micro
