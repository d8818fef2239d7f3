#include "solver/methods/three_index.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "domp/three_index/branching.hpp"
#include "domp/three_index/paths.hpp"
#include "domp/three_index/propagator.hpp"
#include "domp/three_index/reduction.hpp"
#include "solver/footprint.hpp"
#include "solver/memory.hpp"
#include "solver/methods/corridor.hpp"

namespace domp::solver {
namespace {

/// A round of cuts may take this share of the memory limit, at the bytes that a nonzero takes in an LP.
constexpr double kRoundShareOfMemory = 0.1;
constexpr double kBytesPerCutNonzero = 100;
/// The windows keep about one column in ten. A layout that would not fit at one in twenty is refused at once,
/// before the heuristic runs and the pairs are sorted.
constexpr std::size_t kBestNarrowing = 20;

void require_layout(const Run& run, std::size_t columns) {
  Footprint::of_layout(columns).require(run.options.method, run.free_memory(), "use --method auto");
}

/// Keeps what the count model's probing has left: its sites, each client's costs, and the corridor.
three_index::Layout within(const Region& region, const three_index::Layout& layout) {
  bnc::Domain domain(layout.make_columns());
  for (int site = 0; site < layout.sites(); ++site) {
    if (region.sites[site] != SiteState::kFree)
      domain.fix(site, region.sites[site] == SiteState::kOpen ? 1 : 0);
  }
  // A pair with `after` positions behind it has at most that many clients pay more than it does, and more
  // than that many pay at least as much.
  std::vector<std::pair<int, int>> allowed_after;
  for (const three_index::Pair& pair : layout.pairs()) {
    const std::vector<Choice>& choices = region.choices[pair.client];
    const bool is_choice = std::any_of(choices.begin(), choices.end(),
                                       [&](const Choice& choice) { return choice.cost == pair.cost; });
    allowed_after.push_back(
        {region.corridor.least_at(pair.cost), is_choice ? region.corridor.most_reaching(pair.cost) : 0});
  }
  for (int position = 0; position < layout.positions(); ++position) {
    const int after = layout.positions() - 1 - position;
    for (int column = layout.begin(position); column < layout.end(position); ++column) {
      const auto [least, too_many] = allowed_after[layout.rank(column)];
      if (after < least || after >= too_many) domain.fix(column, 0);
    }
  }
  return layout.restricted_to(domain);
}

}  // namespace

Method three_index_method(std::string_view name, void (*run)(Run& run), bool separates) {
  Method method = {
      name, run, Weights::kNonnegative, {"preprocess", "branch-on", "probing-effort", "reduced-cost-fixing"}};
  if (separates) {
    method.options.insert(method.options.end(),
                          {"separation", "violation", "cut-selection", "cut-rounds", "cut-depth", "cut-age"});
  }
  return method;
}

bool ThreeIndexRun::prepare() {
  if (run_.options.preprocess == "auto") run_.options.preprocess = "basic";
  const auto pairs =
      run_.options.preprocess == "none" ? three_index::PairSet::kAll : three_index::PairSet::kUseful;
  const std::size_t columns = three_index::count_pairs(run_.problem, pairs) * run_.problem.clients();
  require_layout(run_, pairs == three_index::PairSet::kAll ? columns : columns / kBestNarrowing);
  if (!run_.find_incumbent()) return false;

  std::optional<Region> region;
  if (run_.options.preprocess == "full") {
    region = probe_corridor(run_);
    if (run_.scoreboard.closed()) return conclude_without_model();
    if (run_.monitor.stopped()) return false;
    run_.monitor.enter_phase("model");
  }
  layout_ = std::make_shared<const three_index::Layout>(preprocess(pairs, region));
  if (layout_->is_empty()) return conclude_without_model();
  if (run_.monitor.stopped()) run_.scoreboard.raise_bound(bound_);
  return !run_.monitor.stopped();
}

bool ThreeIndexRun::conclude_without_model() {
  const std::vector<int>& debug = run_.options.debug_solution;
  if (!debug.empty() && run_.problem.objective(debug) <= run_.scoreboard.cutoff()) {
    throw std::logic_error("the debug solution is lost: the model's preprocessing drops every solution");
  }
  run_.statistics.root_bound = lp::kInfinity;
  run_.statistics.variables = 0;
  run_.statistics.constraints = 0;
  run_.scoreboard.raise_bound(lp::kInfinity);
  return false;
}

three_index::Layout ThreeIndexRun::preprocess(three_index::PairSet pairs,
                                              const std::optional<Region>& region) {
  bnc::Timer timer(run_.monitor, "preprocessing");
  three_index::Windows windows(run_.problem, pairs);
  if (run_.options.preprocess == "none") return windows.layout();

  const std::size_t before = windows.size();
  windows.narrow_by_counting();
  // Keeping the incumbent itself, and not only what beats it, gives column generation its first columns.
  const double worst = run_.scoreboard.objective();
  windows.narrow_by_objective(worst);
  require_layout(run_, windows.size());
  three_index::Reduction reduction =
      three_index::reduce(region ? within(*region, windows.layout()) : windows.layout(), worst, run_.monitor);
  timer.succeed_if(reduction.layout.columns() - reduction.layout.sites() < static_cast<std::int64_t>(before));
  bound_ = reduction.bound;
  return std::move(reduction.layout);
}

bnc::Formulation ThreeIndexRun::formulation(const three_index::ModelShape& shape) const {
  const bnc::Timer timer(run_.monitor, "model building");
  bnc::Formulation formulation;
  formulation.model =
      std::make_shared<const lp::Model>(three_index::build_model(*layout_, shape, run_.monitor.stop_flag()));
  if (run_.monitor.stopped()) return formulation;
  formulation.propagators = {three_index::make_propagator(layout_)};
  formulation.fixers = {three_index::make_path_fixer(layout_)};
  formulation.candidate_sources = {std::make_shared<bnc::FractionalColumns>("sites", 0, layout_->sites()),
                                   three_index::make_assignment_branching(layout_),
                                   three_index::make_position_branching(layout_)};
  formulation.encode = [layout = layout_](std::span<const int> sites) { return layout->encode(sites); };
  return formulation;
}

three_index::SeparationSettings ThreeIndexRun::separation(bool lazy) const {
  three_index::SeparationSettings settings = {.violation = run_.options.violation, .lazy = lazy};
  if (run_.options.memory_limit) {
    const double affordable =
        kRoundShareOfMemory * *run_.options.memory_limit * kMegabyte / kBytesPerCutNonzero;
    settings.most_nonzeros = static_cast<std::size_t>(std::min<double>(settings.most_nonzeros, affordable));
  }
  return settings;
}

bnc::Settings ThreeIndexRun::default_settings() {
  bnc::Settings settings;
  // The root's cuts end by stalling, long before this many rounds.
  settings.cut_rounds = 1000;
  // With 40 clients, positions need a quarter of the time of sites or of a mix, and trials do not pay.
  settings.branch_on = "counts";
  settings.branching = "most-fractional";
  return settings;
}

void ThreeIndexRun::search(bnc::Formulation formulation, const bnc::Settings& defaults) {
  if (!run_.monitor.stopped()) run_.search(std::move(formulation), defaults);
  if (!run_.options.relax) run_.scoreboard.raise_bound(bound_);
}

}  // namespace domp::solver
