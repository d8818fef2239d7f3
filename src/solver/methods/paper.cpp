// The four methods of Martínez-Merino, Ponce and Puerto: soc, woc, woc-cuts and rowgen.
#include <utility>

#include "domp/three_index/model.hpp"
#include "solver/footprint.hpp"
#include "solver/methods/three_index.hpp"

namespace domp::solver {
namespace {

/// What becomes of the strong order constraints that the model does not state.
enum class OtherRows { kUnused, kCuts, kLazy };

void run_on_lp(Run& run, three_index::Order order, OtherRows other_rows) {
  ThreeIndexRun steps(run);
  if (!steps.prepare()) return;
  const three_index::Layout& layout = *steps.layout();
  const three_index::ModelShape shape = {.order = order};
  const bool has_pool = other_rows != OtherRows::kUnused && run.options.separation == "pool";

  Footprint footprint = Footprint::of_model(three_index::model_size(layout, shape),
                                            run.options.relax ? 1 : run.monitor.workers().count());
  if (has_pool) footprint.add_pool(three_index::strong_rows_size(layout, shape.form));
  footprint.require(run.options.method, run.free_memory(),
                    has_pool                               ? "use --separation callback, or --method auto"
                    : order == three_index::Order::kStrong ? "use --method rowgen or auto"
                                                           : "use --method rowcol or auto");

  bnc::Formulation formulation = steps.formulation(shape);
  if (other_rows != OtherRows::kUnused && !run.monitor.stopped()) {
    const bnc::Timer timer(run.monitor, "model building");
    const three_index::SeparationSettings separation = steps.separation(other_rows == OtherRows::kLazy);
    if (has_pool) {
      formulation.separators = {
          three_index::make_pool_separator(steps.layout(), separation, run.monitor.stop_flag())};
    } else {
      formulation.separators = {three_index::make_running_separator(steps.layout(), separation)};
    }
  }
  steps.search(std::move(formulation), ThreeIndexRun::default_settings());
}

void run_soc(Run& run) { run_on_lp(run, three_index::Order::kStrong, OtherRows::kUnused); }
void run_woc(Run& run) { run_on_lp(run, three_index::Order::kWeak, OtherRows::kUnused); }
void run_woc_cuts(Run& run) { run_on_lp(run, three_index::Order::kWeak, OtherRows::kCuts); }
void run_rowgen(Run& run) { run_on_lp(run, three_index::Order::kNone, OtherRows::kLazy); }

}  // namespace

Method soc_method() { return three_index_method("soc", run_soc, false); }
Method woc_method() { return three_index_method("woc", run_woc, false); }
Method woc_cuts_method() { return three_index_method("woc-cuts", run_woc_cuts, true); }
Method rowgen_method() { return three_index_method("rowgen", run_rowgen, true); }

}  // namespace domp::solver
