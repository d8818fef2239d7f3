// The log: how the input was read, the solver's table, and the closing statistics.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "domp/solve.hpp"
#include "io/outcome.hpp"

namespace domp::io {

/// It keeps no clock: each call gives the seconds since the run began.
class Log {
 public:
  /// The sink receives whole lines; without one the log is silent.
  explicit Log(std::function<void(std::string_view)> sink = {}) : sink_(std::move(sink)) {}

  void line(std::string_view text) const;
  /// A sign of life while the input is read.
  void reading(double seconds);
  void problem(const Dataset& dataset, double seconds, bool knows_p = true) const;
  /// Prints a row of the table if the news is worth one, or if the last is too long ago.
  void progress(const Progress& progress, double seconds);
  /// The last row, and the statistics.
  void closing(const Outcome& outcome);

 private:
  void row(const Progress& progress, double seconds);

  std::function<void(std::string_view)> sink_;
  int rows_ = 0;
  double last_seconds_ = 0;
  std::string phase_;
  std::string found_by_;
  std::int64_t open_nodes_ = 0;
  std::optional<double> objective_;  // as last shown
};

}  // namespace domp::io
