// One run of a benchmark, and the CSV file that collects such runs.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace domp::io {

/// The status of a run that gave no result.
inline constexpr std::string_view kFailedRun = "failed";

/// Each field is the column of the same name. A run is known by its instance and its setting.
struct RunRecord {
  using Number = std::optional<double>;

  std::string instance{};
  std::string setting{};
  std::string status{};
  std::string method{};
  std::string command{};  ///< that repeats the run in a shell
  std::string error{};    ///< why the run failed
  Number clients{}, sites{}, p{};
  Number objective{}, bound{}, gap{}, root_bound{}, heuristic_objective{};
  Number seconds{}, cpu_seconds{}, time_limit{}, peak_memory_mb{};
  Number variables{}, constraints{}, cuts{}, priced_columns{}, nodes{}, lp_iterations{};

  /// It ended of its own accord, and not at a limit on its resources.
  [[nodiscard]] bool solved() const {
    return status == "optimal" || status == "infeasible" || status == "relaxed" || status == "gap_limit";
  }
  bool operator==(const RunRecord&) const = default;
};

/// Takes over the fields that a result of `domp solve --json` has. Returns false if the text is no such
/// result.
[[nodiscard]] bool read_result_json(std::string_view text, RunRecord& record);

/// The runs of a file, without a last line that was cut short. Throws InputError for any other kind of file.
[[nodiscard]] std::vector<RunRecord> read_runs(const std::string& path);

/// Makes the file if need be, and returns its runs as read_runs() does.
[[nodiscard]] std::vector<RunRecord> open_runs(const std::string& path);

/// Adds one whole row, or throws OutputError. Several processes may add to one file.
void append_run(const std::string& path, const RunRecord& record);

}  // namespace domp::io
