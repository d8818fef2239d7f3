// Separation and propagation in the paper's three-index model, without preprocessing.
#include "domp/ordered/model.hpp"
#include "domp/ordered/propagator.hpp"
#include "domp/ordered/separation.hpp"
#include "domp/ordered/windows.hpp"
#include "instances.hpp"
#include "root.hpp"

namespace domp::micro {
namespace {

struct ThreeIndex : Planar {
  explicit ThreeIndex(int n)
      : Planar(n),
        layout(std::make_shared<const ordered::Layout>(
            ordered::Windows(problem, ordered::PairSet::kAll).layout())) {
    formulation.model = std::make_shared<const lp::Model>(ordered::build_model(*layout, {}));
    formulation.propagators = {ordered::make_propagator(layout)};
  }

  std::shared_ptr<const ordered::Layout> layout;
  bnc::Formulation formulation;
};

void order_separation_by_running_sum(benchmark::State& timer) {
  ThreeIndex model(timer.range());
  model.formulation.separators = {ordered::make_running_separator(model.layout, {})};
  time_separation(timer, model.formulation);
}

void order_separation_from_pool(benchmark::State& timer) {
  ThreeIndex model(timer.range());
  model.formulation.separators = {ordered::make_pool_separator(model.layout, {}, model.monitor.stop_flag())};
  time_separation(timer, model.formulation);
}

void three_index_propagation(benchmark::State& timer) {
  const ThreeIndex model(timer.range());
  time_propagation(timer, model.formulation, model.problem.sites(), kMissing);
}

BENCHMARK(order_separation_by_running_sum)->Arg(20);
BENCHMARK(order_separation_from_pool)->Arg(20);
BENCHMARK(three_index_propagation)->Arg(20)->Arg(40);

}  // namespace
}  // namespace domp::micro
