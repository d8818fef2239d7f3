#include "outputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <map>
#include <utility>

#include "domp/error.hpp"
#include "io/json.hpp"
#include "io/output_file.hpp"
#include "io/text.hpp"
#include "io/write/geojson.hpp"
#include "io/write/tables.hpp"
#include "run.hpp"
#include "solver/deadline.hpp"

namespace domp::cli {
namespace {

/// Saving takes a twentieth of the time at most, and a better bound alone is saved every few seconds.
constexpr double kPauseToSavingRatio = 20;
constexpr double kBoundSaveSeconds = 5;

}  // namespace

std::string identity_of(const std::string& path) {
  std::error_code error;
  const std::filesystem::path resolved =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? path : resolved.string();
}

void add_output_parameters(Command& command) {
  const auto add = [&](const char* name, const char* help) {
    command.parameters.push_back({name, "FILE", help, "Output"});
  };
  add("--json", "The result as JSON. With -, here as below, it replaces the answer on standard output.");
  add("--assignments", "Each client's site and cost, as CSV.");
  add("--geojson", "The sites, the clients and their links, for QGIS. Needs coordinates.");
  add_quiet_parameter(command);
}

Outputs::Outputs(const Arguments& arguments, const std::vector<std::string>& options)
    : arguments_(arguments) {
  std::map<std::string, std::string> users;  // by file
  for (const std::string input :
       {"FILE", "--sites", "--client-coordinates", "--site-coordinates", "--lambda"}) {
    for (const std::string& path : arguments.all(input)) {
      const std::size_t start = input == "--lambda" ? path.find('@') : 0;
      if (start == std::string::npos || path == "-") continue;
      users[identity_of(path.substr(input == "--lambda" ? start + 1 : 0))] =
          input == "FILE" ? "the input" : input;
    }
  }
  for (const std::string& option : options) {
    const std::optional<std::string> path = arguments.text(option);
    if (!path) continue;
    io::check_writable(*path);
    const bool is_stream = io::is_standard_output(*path);
    standard_output_taken_ |= is_stream;
    if (!is_stream && !io::is_replaceable(*path)) continue;
    const auto [user, is_new] = users.try_emplace(is_stream ? "-" : identity_of(*path), option);
    if (!is_new) throw InputError(fmt::format("{} {} would overwrite {}", option, *path, user->second));
  }
}

void Outputs::check_suits(const io::Dataset& dataset) const {
  if (!arguments_.has("--geojson") || dataset.coordinates) return;
  throw InputError(
      fmt::format("--geojson needs coordinates, and {} has none; see --client-coordinates", dataset.name));
}

void Outputs::attempt(const std::function<void()>& step) {
  try {
    step();
  } catch (const io::OutputError& error) {
    failures_.emplace_back(error.what());
  } catch (const InputError& error) {  // the folder has gone since it was checked
    failures_.emplace_back(error.what());
  }
}

void Outputs::write(const std::string& option, const std::function<std::string()>& text) {
  const std::optional<std::string> path = arguments_.text(option);
  if (!path) return;
  // A file on disk keeps every id as it is. JSON and HTML have escaped theirs already.
  attempt(
      [&] { io::write_file(*path, io::may_reach_terminal(*path) ? io::printable(text(), "\n\t") : text()); });
}

void Outputs::print(const std::string& text) {
  if (!standard_output_taken_) attempt([&] { io::write_file("-", text); });
}

void Outputs::write_result(const io::Outcome& outcome) {
  write("--json", [&] { return io::result_json(outcome); });
  write("--assignments", [&] { return io::assignments_csv(outcome); });
  write("--geojson", [&] { return io::geojson(outcome); });
  print(io::answer_text(outcome));
}

void Outputs::finish() const {
  if (!failures_.empty()) throw io::OutputError(io::join(failures_, "; "));
}

InterimResult::InterimResult(const Arguments& arguments, io::Outcome outcome)
    : path_(arguments.text("--json")), outcome_(std::move(outcome)) {
  if (path_ && !io::is_replaceable(*path_)) path_.reset();
  outcome_.result.status = Status::kInterrupted;
}

void InterimResult::update(const Progress& progress, double seconds) {
  // What is skipped now is saved by a later call, and one comes at least every second.
  const bool better_bound = progress.bound != saved_bound_ && seconds >= next_bound_save_;
  if (!path_ || progress.open_sites.empty() || seconds < next_save_) return;
  if (progress.objective == saved_objective_ && !better_bound) return;
  const auto start = std::chrono::steady_clock::now();
  solver::record_progress(outcome_.dataset->instance, progress, seconds, outcome_.result);
  try {
    io::write_file(*path_, io::result_json(outcome_));
    saved_objective_ = progress.objective;
    saved_bound_ = progress.bound;
  } catch (const std::runtime_error& error) {
    // The search goes on: the disk may have room again, and the last write reports it if not.
    if (!std::exchange(warned_, true)) print_warning(error.what());
  }
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  next_save_ = seconds + kPauseToSavingRatio * taken.count();
  next_bound_save_ = seconds + kBoundSaveSeconds;
}

}  // namespace domp::cli
