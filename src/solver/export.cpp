#include "solver/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "domp/counts/complete_model.hpp"
#include "domp/error.hpp"
#include "domp/three_index/model.hpp"
#include "domp/three_index/reduction.hpp"
#include "domp/three_index/windows.hpp"
#include "solver/footprint.hpp"
#include "solver/memory.hpp"
#include "solver/sizes.hpp"

namespace domp::solver {
namespace {

three_index::Layout exported_layout(const Problem& problem, bool preprocess, const bnc::Monitor& monitor) {
  if (preprocess) {
    three_index::Windows windows(problem, three_index::PairSet::kUseful);
    windows.narrow_by_counting();
    three_index::Layout layout = three_index::reduce(windows.layout(), lp::kInfinity, monitor).layout;
    // An empty layout has no model. The instance is then infeasible, and so is its whole model.
    if (!layout.is_empty()) return layout;
  }
  return three_index::Windows(problem, three_index::PairSet::kAll).layout();
}

void export_three_index(const std::shared_ptr<const Problem>& problem, const ExportOptions& options,
                        double bytes, const bnc::Monitor& monitor, ExportedModel& exported) {
  const std::span<const double> weights = problem->weights();
  if (std::any_of(weights.begin(), weights.end(), [](double weight) { return weight < 0; })) {
    throw InputError(
        fmt::format("the {} model assumes nonnegative weights; use --method counts", options.method));
  }
  constexpr std::string_view kAdvice = "use --method counts";
  Footprint::of_layout(three_index::count_pairs(*problem, three_index::PairSet::kAll) * problem->clients())
      .require(options.method, bytes, kAdvice);
  const auto layout =
      std::make_shared<const three_index::Layout>(exported_layout(*problem, options.preprocess, monitor));
  // Other solvers recognise the packing form, and build their clique tables from it.
  const three_index::ModelShape shape = {
      .order = options.method == "soc" ? three_index::Order::kStrong : three_index::Order::kWeak,
      .form = three_index::RowForm::kPacking};
  Footprint::of_written_model(three_index::model_size(*layout, shape))
      .require(options.method, bytes, kAdvice);
  exported.model = three_index::build_model(*layout, shape);

  std::vector<int> ends;
  for (int position = 0; position < layout->positions(); ++position) ends.push_back(layout->end(position));
  // The layout refers to the problem, so the names keep both.
  exported.names.column = [problem, layout, ends = std::move(ends)](int column) {
    if (column < problem->sites()) return fmt::format("y_{}", column + 1);
    const auto position = std::upper_bound(ends.begin(), ends.end(), column) - ends.begin();
    return fmt::format("x_{}_{}_{}", layout->pair(column).client + 1, layout->pair(column).site + 1,
                       position + 1);
  };
}

}  // namespace

std::vector<std::string> exportable_methods() { return {"counts", "soc", "woc"}; }

ExportedModel export_model(const Instance& instance, const ExportOptions& options) {
  const std::vector<std::string> known = exportable_methods();
  if (std::find(known.begin(), known.end(), options.method) == known.end()) {
    throw InputError(fmt::format("method {} has no complete model; use counts, soc or woc", options.method));
  }
  if (instance.has_demands()) {
    throw InputError(
        fmt::format("the {} model gives each client one position, so it cannot take demands; for the median, "
                    "--weight-column "
                    "gives the same objective",
                    options.method));
  }
  check_all_pairs(instance, "an exported model");
  bnc::Monitor monitor(1);
  const auto problem = std::make_shared<const Problem>(instance, monitor);
  ExportedModel exported;
  for (int client = 0; client < problem->clients() && !exported.unserved_client; ++client) {
    if (problem->order(client).empty()) exported.unserved_client = client;
  }
  if (exported.unserved_client) return exported;

  exported.names.model = "domp_" + options.method;
  const double bytes = std::max(0.0, memory_budget(options.memory_limit) - resident_memory());
  if (options.method != "counts") {
    export_three_index(problem, options, bytes, monitor, exported);
    return exported;
  }
  exported.model = counts::complete_model(*problem, bytes);
  exported.names.column = [sites = instance.sites()](int column) {
    return column < sites ? fmt::format("y_{}", column + 1) : fmt::format("c_{}", column - sites + 1);
  };
  return exported;
}

}  // namespace domp::solver
