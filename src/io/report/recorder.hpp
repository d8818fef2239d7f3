// Follows a solve, for its trace and its report.
#pragma once

#include <optional>
#include <string>

#include "domp/solve.hpp"
#include "io/outcome.hpp"
#include "io/output_file.hpp"
#include "io/report/history.hpp"

namespace domp::io {

class Recorder {
 public:
  /// `outcome` is the run's, after reading; it must outlive this, and have the result by the end.
  Recorder(const Outcome& outcome, const std::optional<std::string>& trace_path, bool keeps_history);

  /// Returns `callbacks` with this recorder listening as well.
  [[nodiscard]] Callbacks attach(Callbacks callbacks);

  /// A trace that failed during the search throws its OutputError only here, so that a full disk does not
  /// cost the result.
  void finish_trace();
  [[nodiscard]] const History& history() const { return history_; }

 private:
  void trace(const std::string& line);

  const Outcome& outcome_;
  std::optional<OutputFile> trace_;
  std::optional<std::string> trace_failure_;
  bool keeps_history_;
  History history_;
};

}  // namespace domp::io
