// The four methods of Martínez-Merino, Ponce and Puerto: soc, woc, woc-cuts and rowgen.
#include <utility>

#include "domp/ordered/model.hpp"
#include "solver/footprint.hpp"
#include "solver/methods/three_index.hpp"

namespace domp::solver {
namespace {

/// What becomes of the strong order constraints that the model does not state.
enum class OtherRows { kUnused, kCuts, kLazy };

void run_on_lp(Run& run, ordered::Order order, OtherRows other_rows) {
  ThreeIndexRun steps(run);
  if (!steps.prepare()) return;
  const ordered::Layout& layout = *steps.layout();
  const ordered::ModelShape shape = {.order = order};
  const bool has_pool = other_rows != OtherRows::kUnused && run.options.separation == "pool";

  Footprint footprint = Footprint::of_model(ordered::model_size(layout, shape),
                                            run.options.relax ? 1 : run.monitor.workers().count());
  if (has_pool) footprint.add_pool(ordered::strong_rows_size(layout, shape.form));
  footprint.require(run.options.method, run.free_memory(),
                    has_pool                           ? "use --separation callback, or --method auto"
                    : order == ordered::Order::kStrong ? "use --method rowgen or auto"
                                                       : "use --method rowcol or auto");

  bnc::Formulation formulation = steps.formulation(shape);
  if (other_rows != OtherRows::kUnused && !run.monitor.stopped()) {
    const bnc::Timer timer(run.monitor, "model building");
    const ordered::SeparationSettings separation = steps.separation(other_rows == OtherRows::kLazy);
    if (has_pool) {
      formulation.separators = {
          ordered::make_pool_separator(steps.layout(), separation, run.monitor.stop_flag())};
    } else {
      formulation.separators = {ordered::make_running_separator(steps.layout(), separation)};
    }
  }
  steps.search(std::move(formulation), ThreeIndexRun::default_settings());
}

}  // namespace

void run_soc(Run& run) { run_on_lp(run, ordered::Order::kStrong, OtherRows::kUnused); }
void run_woc(Run& run) { run_on_lp(run, ordered::Order::kWeak, OtherRows::kUnused); }
void run_woc_cuts(Run& run) { run_on_lp(run, ordered::Order::kWeak, OtherRows::kCuts); }
void run_rowgen(Run& run) { run_on_lp(run, ordered::Order::kNone, OtherRows::kLazy); }

}  // namespace domp::solver
