// The two methods that generate columns of the three-index model: rowcol and price.
#include <utility>

#include "bnc/priced_relaxation.hpp"
#include "domp/error.hpp"
#include "domp/three_index/model.hpp"
#include "domp/three_index/pricers.hpp"
#include "solver/footprint.hpp"
#include "solver/methods/three_index.hpp"

namespace domp::solver {
namespace {

/// Half way was the fastest with 30 and 40 clients. Single columns gain nothing from smoothing.
constexpr double kSiteSmoothing = 0.5;

struct ColumnMethod {
  std::shared_ptr<const bnc::Pricer> (*make_pricer)(std::shared_ptr<const three_index::Layout>);
  bool links;        ///< see three_index::ModelShape
  double smoothing;  ///< see bnc::Pricing
};

/// The master with the incumbent's patterns, if preprocessing has kept them.
bnc::Master first_master(const Run& run, const three_index::Layout& layout, const bnc::Pricing& pricing) {
  bnc::Master master(pricing.model, layout.sites());
  const std::vector<int> sites = run.scoreboard.incumbent().chosen;
  if (sites.empty()) return master;
  if (const auto point = layout.encode(sites)) master.add_patterns(pricing.pricer->decompose(*point));
  return master;
}

void run_with_pricer(Run& run, const ColumnMethod& method) {
  if (run.options.separation == "pool") {
    throw InputError("method " + run.options.method + " stores no pool; use --separation callback");
  }
  ThreeIndexRun steps(run);
  if (!steps.prepare()) return;
  const three_index::Layout& layout = *steps.layout();
  const three_index::ModelShape shape = {.links = method.links};
  Footprint::of_priced_model(three_index::model_size(layout, shape), run.monitor.workers().count())
      .require(run.options.method, run.free_memory(), "use --method auto");

  bnc::Formulation formulation = steps.formulation(shape);
  if (!run.monitor.stopped()) {
    const bnc::Timer timer(run.monitor, "model building");
    formulation.separators = {three_index::make_running_separator(steps.layout(), steps.separation(true))};
    const bnc::Pricing pricing = {formulation.model, method.make_pricer(steps.layout()), method.smoothing,
                                  formulation.separators.front(), run.inject_lp_failure};
    const bnc::Master master = first_master(run, layout, pricing);
    formulation.make_relaxation = [pricing, master, &monitor = run.monitor] {
      return bnc::make_priced_relaxation(pricing, master, monitor);
    };
    run.statistics.variables = master.patterns();
    run.statistics.constraints = std::ssize(formulation.model->rows) + layout.sites();
  }

  bnc::Settings settings = ThreeIndexRun::default_settings();
  // The shared pool would hold each cut over all the model's columns, and the masters need only its runs.
  settings.pool_capacity = 0;
  steps.search(std::move(formulation), settings);
}

void run_rowcol(Run& run) { run_with_pricer(run, {three_index::make_column_pricer, true, 0}); }
void run_price(Run& run) { run_with_pricer(run, {three_index::make_site_pricer, false, kSiteSmoothing}); }

}  // namespace

Method rowcol_method() { return three_index_method("rowcol", run_rowcol, true); }
Method price_method() { return three_index_method("price", run_price, true); }

}  // namespace domp::solver
