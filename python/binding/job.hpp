// One call of solve() or evaluate(). It never touches Python: one thread runs it without the GIL, while the
// caller's thread collects its events and stays free for signals.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "domp/solve.hpp"
#include "input.hpp"
#include "io/outcome.hpp"
#include "io/write/log.hpp"

namespace domp::python {

/// A Progress that owns its texts and sites.
struct Snapshot {
  double seconds = 0;
  std::string phase;
  std::int64_t nodes = 0;
  std::int64_t open_nodes = 0;
  std::optional<double> objective;
  std::optional<double> bound;
  std::optional<double> gap;
  std::vector<int> open_sites;
};

struct Events {
  std::string log;
  std::vector<std::string> warnings;
  std::vector<Snapshot> progress;
};

/// All that a result shows, so that it need not keep the costs.
struct Answer {
  std::string json;
  std::string text;
  std::string report;
  std::optional<std::string> geojson;
  bool geographic = false;
  std::vector<double> weights;
  std::string failure;  ///< of an output file; the rest is whole all the same
};

class Job {
 public:
  /// With `evaluates`, the sites of --open are the solution.
  Job(Input input, cli::Arguments arguments, bool evaluates);

  /// Call it once. Throws InputError.
  [[nodiscard]] Answer run();

  // These are for any thread, at any time.
  void cancel() { cancelled_ = true; }
  /// What has happened since the last call.
  [[nodiscard]] Events take_events();
  /// Both are empty until the input has been read, which is before the first progress.
  [[nodiscard]] std::vector<std::string> client_ids() const;
  [[nodiscard]] std::vector<std::string> site_ids() const;

 private:
  [[nodiscard]] double seconds() const;
  void check_reading(std::size_t bytes);
  void read();
  void search(io::Dataset& dataset, const Callbacks& callbacks);
  void evaluate_open_sites(io::Dataset& dataset);
  [[nodiscard]] Callbacks listeners();
  void warn(const std::string& message);

  Input input_;
  const cli::Arguments arguments_;
  const bool evaluates_;
  Options options_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  io::Log log_;
  io::Outcome outcome_;
  std::atomic<bool> cancelled_ = false;

  mutable std::mutex mutex_;  // guards the rest
  std::optional<io::Dataset> dataset_;
  Events events_;
};

}  // namespace domp::python
