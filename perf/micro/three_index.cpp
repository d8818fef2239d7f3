// Separation and propagation in the paper's three-index model, without preprocessing.
#include "domp/three_index/model.hpp"
#include "domp/three_index/propagator.hpp"
#include "domp/three_index/separation.hpp"
#include "domp/three_index/windows.hpp"
#include "instances.hpp"
#include "root.hpp"

namespace domp::micro {
namespace {

struct ThreeIndex : Planar {
  explicit ThreeIndex(int n)
      : Planar(n),
        layout(std::make_shared<const three_index::Layout>(
            three_index::Windows(problem, three_index::PairSet::kAll).layout())) {
    formulation.model = std::make_shared<const lp::Model>(three_index::build_model(*layout, {}));
    formulation.propagators = {three_index::make_propagator(layout)};
  }

  std::shared_ptr<const three_index::Layout> layout;
  bnc::Formulation formulation;
};

void order_separation_by_running_sum(benchmark::State& timer) {
  ThreeIndex model(timer.range());
  model.formulation.separators = {three_index::make_running_separator(model.layout, {})};
  time_separation(timer, model.formulation);
}

void order_separation_from_pool(benchmark::State& timer) {
  ThreeIndex model(timer.range());
  model.formulation.separators = {
      three_index::make_pool_separator(model.layout, {}, model.monitor.stop_flag())};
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
