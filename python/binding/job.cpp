#include "job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "cli/checkpoint_files.hpp"
#include "cli/coverage.hpp"
#include "cli/outputs.hpp"
#include "cli/problem_options.hpp"
#include "cli/search_options.hpp"
#include "domp/error.hpp"
#include "domp/population.hpp"
#include "io/json.hpp"
#include "io/report/recorder.hpp"
#include "io/report/report.hpp"
#include "io/text.hpp"
#include "io/write/geojson.hpp"
#include "io/write/tables.hpp"
#include "solver/memory.hpp"

namespace domp::python {
namespace {

/// Reading may overrun the time limit by this much, so that small data is always checked and described.
constexpr double kGraceForReading = 0.05;

/// Named weights over people are given to Python for this many equal shares at most.
constexpr double kMostShownWeights = 1000;

struct Stop {
  Status status;
};

/// Cheapest first: the list if there is one, and else the mean weights of equal shares of the people.
std::vector<double> shown_weights(const Instance& instance) {
  if (!instance.weights().empty()) return {instance.weights().begin(), instance.weights().end()};
  const Lambda& lambda = instance.population()->lambda;
  const double people = instance.people();
  const double shares = std::min(std::ceil(people), kMostShownWeights);
  const auto tail = [&](int share) { return lambda(std::min(people, people / shares * share)); };
  std::vector<double> weights;
  for (auto share = static_cast<int>(shares); share > 0; --share)
    weights.push_back((tail(share) - tail(share - 1)) / (people / shares));
  return weights;
}

}  // namespace

Job::Job(Input input, cli::Arguments arguments, bool evaluates)
    : input_(std::move(input)),
      arguments_(std::move(arguments)),
      evaluates_(evaluates),
      options_(cli::search_options(arguments_)) {
  if (evaluates_ && arguments_.has("--coverage") && !arguments_.is_recorded("--coverage"))
    throw InputError("--coverage chooses the sites, so it is for solve()");
  if (!evaluates_) cli::check_coverage(arguments_);
  outcome_.result.options = options_;
  outcome_.problem_settings = cli::problem_settings(arguments_);
  for (io::Setting& setting : outcome_.problem_settings) setting.value = input_.shown(setting.value);
  if (arguments_.has("--quiet")) return;
  log_ = io::Log([this](std::string_view text) {
    const std::lock_guard lock(mutex_);
    events_.log += text;
  });
}

Events Job::take_events() {
  const std::lock_guard lock(mutex_);
  return std::exchange(events_, {});
}

std::vector<std::string> Job::client_ids() const {
  const std::lock_guard lock(mutex_);
  return dataset_ ? dataset_->client_ids : std::vector<std::string>();
}

std::vector<std::string> Job::site_ids() const {
  const std::lock_guard lock(mutex_);
  return dataset_ ? dataset_->site_ids : std::vector<std::string>();
}

double Job::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Job::warn(const std::string& message) {
  if (std::count(outcome_.warnings.begin(), outcome_.warnings.end(), message) > 0) return;
  outcome_.warnings.push_back(message);
  const std::lock_guard lock(mutex_);
  events_.warnings.push_back(message);
}

void Job::check_reading(std::size_t bytes) {
  log_.reading(seconds());
  if (cancelled_) throw Stop{Status::kInterrupted};
  if (seconds() > options_.time_limit.value_or(kMissing) + kGraceForReading) throw Stop{Status::kTimeLimit};
  if (bytes == 0 && !options_.memory_limit) return;
  if (solver::resident_memory() + static_cast<double>(bytes) > solver::memory_budget(options_.memory_limit))
    throw Stop{Status::kMemoryLimit};
}

void Job::read() {
  cli::Arguments reading = arguments_;
  if (evaluates_) {
    reading.set("-p", {"1"});  // until the sites are known
    reading.set("--open", {""});
  }
  try {
    io::Dataset dataset =
        input_.load(reading, io::Watch([this](std::size_t bytes) { check_reading(bytes); }));
    for (const std::string& note : dataset.notes) log_.line(io::printable(note));
    for (const std::string& warning : dataset.warnings) warn(warning);
    const std::lock_guard lock(mutex_);
    outcome_.dataset = &dataset_.emplace(std::move(dataset));
  } catch (const Stop& stop) {
    outcome_.result.status = stop.status;
  }
  outcome_.reading_seconds = seconds();
}

Callbacks Job::listeners() {
  Callbacks callbacks;
  callbacks.cancel = &cancelled_;
  callbacks.on_warning = [this](const Warning& warning) {
    if (!arguments_.is_recorded("--" + warning.option)) warn(warning.message);
  };
  callbacks.on_progress = [this,
                           saved = cli::InterimResult(arguments_, outcome_)](const Progress& now) mutable {
    log_.progress(now, seconds());
    saved.update(now, seconds());
    const std::lock_guard lock(mutex_);
    events_.progress.push_back({seconds(), std::string(now.phase), now.nodes, now.open_nodes, now.objective,
                                now.bound, now.gap,
                                std::vector(now.open_sites.begin(), now.open_sites.end())});
  };
  return callbacks;
}

void Job::search(io::Dataset& dataset, const Callbacks& callbacks) {
  log_.problem(dataset, outcome_.reading_seconds, !arguments_.has("--coverage"));
  Options options = options_;
  options.start = cli::listed_sites(dataset, arguments_, "--start");
  options.debug_solution = cli::listed_sites(dataset, arguments_, "--debug-solution");
  if (options.time_limit) options.time_limit = std::max(*options.time_limit - seconds(), 0.0);
  const auto solve_with = [&](const Options& own) { return solve(dataset.instance, own, callbacks); };
  outcome_.result =
      arguments_.has("--coverage")
          ? cli::solve_for_coverage(dataset, arguments_, options, cancelled_, log_, outcome_, solve_with)
          : solve_with(options);
  outcome_.result.options.time_limit = options_.time_limit;
}

void Job::evaluate_open_sites(io::Dataset& dataset) {
  const std::vector<int> sites = cli::listed_sites(dataset, arguments_, "--open");
  const Solution& solution = outcome_.result.solution.emplace(evaluate(dataset.instance, sites));
  outcome_.evaluated = true;
  if (arguments_.integer("-p", 1, kMaxSites).value_or(std::ssize(sites)) != std::ssize(sites))
    throw InputError(fmt::format("-p is not the number of sites in --open, {}", sites.size()));
  for (const int site : sites) {
    if (dataset.instance.site_state(site) == SiteState::kClosed)
      throw InputError("--open and --closed both name site " + io::quote(dataset.site_ids[site]));
  }
  dataset.instance.set_p(static_cast<int>(sites.size()));
  outcome_.result.unserved_client = io::unserved_client(dataset.instance, solution);
  if (outcome_.result.unserved_client) outcome_.result.status = Status::kInfeasible;
}

Answer Job::run() {
  cli::Arguments files = arguments_;
  if (!input_.matrix) files.set("FILE", {input_.path});
  cli::Outputs outputs(files,
                       {"--json", "--assignments", "--geojson", "--report", "--trace", "--checkpoint"});
  cli::CheckpointFiles checkpoints(arguments_);
  read();
  io::Recorder recorder(outcome_, arguments_.text("--trace"), true);
  Answer answer;
  if (dataset_) {
    io::Dataset& dataset = *dataset_;
    outputs.check_suits(dataset);
    if (evaluates_) evaluate_open_sites(dataset);
    if (!evaluates_) {
      Callbacks callbacks = recorder.attach(listeners());
      checkpoints.attach(options_, callbacks, log_);
      search(dataset, callbacks);
    }
    answer.weights = shown_weights(dataset.instance);
    answer.geographic = dataset.coordinates && dataset.coordinates->geographic;
    if (dataset.coordinates) answer.geojson = io::geojson(outcome_);
  }
  outcome_.result.statistics.seconds = seconds();
  outcome_.result.statistics.peak_memory_mb = solver::peak_memory() / solver::kMegabyte;
  if (!evaluates_) log_.closing(outcome_);

  answer.json = io::result_json(outcome_);
  answer.text = io::answer_text(outcome_);
  answer.report = io::html_report(outcome_, recorder.history());
  outputs.write("--json", [&] { return answer.json; });
  outputs.write("--assignments", [&] { return io::assignments_csv(outcome_); });
  outputs.write("--geojson", [&] { return io::geojson(outcome_); });
  outputs.write("--report", [&] { return answer.report; });
  outputs.attempt([&] { recorder.finish_trace(); });
  outputs.attempt([&] { checkpoints.finish(); });
  try {
    outputs.finish();
  } catch (const io::OutputError& error) {
    answer.failure = error.what();
  }
  return answer;
}

}  // namespace domp::python
