#include "io/bench/run_record.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include <cstring>
#include <nlohmann/json.hpp>

#include "domp/error.hpp"
#include "io/csv/record.hpp"
#include "io/output_file.hpp"
#include "io/text.hpp"
#include "io/write/tables.hpp"

namespace domp::io {
namespace {

/// Either a text or a number.
struct RunColumn {
  std::string_view name;
  std::string RunRecord::*text;
  RunRecord::Number RunRecord::*number;
};

constexpr auto kRunColumns = std::to_array<RunColumn>({
    {"instance", &RunRecord::instance, nullptr},
    {"setting", &RunRecord::setting, nullptr},
    {"clients", nullptr, &RunRecord::clients},
    {"sites", nullptr, &RunRecord::sites},
    {"p", nullptr, &RunRecord::p},
    {"status", &RunRecord::status, nullptr},
    {"method", &RunRecord::method, nullptr},
    {"objective", nullptr, &RunRecord::objective},
    {"bound", nullptr, &RunRecord::bound},
    {"gap", nullptr, &RunRecord::gap},
    {"root_bound", nullptr, &RunRecord::root_bound},
    {"heuristic_objective", nullptr, &RunRecord::heuristic_objective},
    {"seconds", nullptr, &RunRecord::seconds},
    {"cpu_seconds", nullptr, &RunRecord::cpu_seconds},
    {"time_limit", nullptr, &RunRecord::time_limit},
    {"peak_memory_mb", nullptr, &RunRecord::peak_memory_mb},
    {"variables", nullptr, &RunRecord::variables},
    {"constraints", nullptr, &RunRecord::constraints},
    {"cuts", nullptr, &RunRecord::cuts},
    {"priced_columns", nullptr, &RunRecord::priced_columns},
    {"nodes", nullptr, &RunRecord::nodes},
    {"lp_iterations", nullptr, &RunRecord::lp_iterations},
    {"command", &RunRecord::command, nullptr},
    {"error", &RunRecord::error, nullptr},
});

std::string runs_header() {
  std::string header;
  for (const RunColumn& column : kRunColumns) header.append(column.name) += ',';
  header.back() = '\n';
  return header;
}

// A row is always one line, so a row that was cut short is known by its missing line break.
std::string run_row(const RunRecord& record) {
  std::string row;
  for (const RunColumn& column : kRunColumns) {
    if (column.text != nullptr) {
      std::string text = record.*column.text;
      std::replace_if(
          text.begin(), text.end(), [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
      row += csv_cell(text);
    } else if (const RunRecord::Number number = record.*column.number) {
      row += format_number(*number);
    }
    row += ',';
  }
  row.back() = '\n';
  return row;
}

RunRecord parse_run(const Source& source, const Record& row) {
  if (row.size() != std::ssize(kRunColumns))
    source.fail(row.place, fmt::format("a run has {} fields, not {}", kRunColumns.size(), row.size()));
  RunRecord record;
  for (int index = 0; index < row.size(); ++index) {
    const RunColumn& column = kRunColumns[index];
    if (column.text != nullptr) {
      record.*column.text = row[index];
    } else if (!row[index].empty()) {
      record.*column.number = parse_number(row[index]);
      if (!(record.*column.number))
        source.fail(row.place,
                    fmt::format("{} is {}, which is not a number", column.name, quote(row[index])));
    }
  }
  return record;
}

/// An open file of runs, locked against the other shards for as long as this lives.
class LockedRuns {
 public:
  LockedRuns(const std::string& path, int flags)
      : path_(path), descriptor_(open(path.c_str(), flags | O_CLOEXEC | O_NONBLOCK, 0666)) {
    if (descriptor_ < 0) throw InputError(fmt::format("{}: {}", path, std::strerror(errno)));
    // Where the file system has no locks, each shard needs a file of its own.
    flock(descriptor_, (flags & O_RDWR) != 0 ? LOCK_EX : LOCK_SH);
  }
  ~LockedRuns() { close(descriptor_); }
  LockedRuns(const LockedRuns&) = delete;
  LockedRuns& operator=(const LockedRuns&) = delete;

  /// The whole lines, after a check of the header.
  [[nodiscard]] std::string lines() const {
    struct stat status {};
    if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode))
      throw InputError(fmt::format("{}: not a regular file", path_));
    const std::string header = runs_header();
    // The header comes first, so that a large file of another kind is not read.
    if (!header.starts_with(read_start(std::min<std::size_t>(status.st_size, header.size() - 1)))) {
      throw InputError(fmt::format("{}, line 1: not the header that `domp bench` writes", path_));
    }
    std::string text = read_start(status.st_size);
    text.erase(text.rfind('\n') + 1);
    return text;
  }

  /// Writes `rows` after the last whole line, and after the header if the file has none yet.
  void append(const std::string& rows) const {
    const auto end = static_cast<off_t>(lines().size());
    const std::string text = end == 0 ? runs_header() + rows : rows;
    errno = ENOSPC;  // the cause of a short write, which sets none itself
    if (ftruncate(descriptor_, end) != 0 ||
        pwrite(descriptor_, text.data(), text.size(), end) != std::ssize(text)) {
      throw OutputError(fmt::format("{}: {}", path_, std::strerror(errno)));
    }
  }

 private:
  [[nodiscard]] std::string read_start(std::size_t size) const {
    std::string text(size, '\0');
    if (pread(descriptor_, text.data(), size, 0) != std::ssize(text))
      throw InputError(fmt::format("{}: cannot be read", path_));
    return text;
  }

  std::string path_;
  int descriptor_;
};

}  // namespace

bool read_result_json(std::string_view text, RunRecord& record) {
  nlohmann::json result = nlohmann::json::parse(text, nullptr, false);
  if (!result.is_object() || !result["status"].is_string() || !result["statistics"].is_object()) return false;
  record.status = result["status"];
  if (result["method"].is_string()) record.method = result["method"];
  for (const RunColumn& column : kRunColumns) {
    if (column.number == nullptr) continue;
    for (const nlohmann::json* holder : {&result, &result["statistics"], &result["problem"]}) {
      const auto value = holder->find(column.name);
      if (value != holder->end() && value->is_number()) record.*column.number = value->get<double>();
    }
  }
  return true;
}

std::vector<RunRecord> read_runs(const std::string& path) {
  Watch watch;
  const Source source(path, LockedRuns(path, O_RDONLY).lines(), watch);
  RecordReader reader(source, source.text(), ',', true);
  std::vector<RunRecord> runs;
  for (Record row; reader.next(row);) {
    // Files that were joined with cat repeat the header.
    if (!row.place.starts_with(runs_header())) runs.push_back(parse_run(source, row));
  }
  return runs;
}

std::vector<RunRecord> open_runs(const std::string& path) {
  LockedRuns(path, O_RDWR | O_CREAT).append("");
  return read_runs(path);
}

void append_run(const std::string& path, const RunRecord& record) {
  LockedRuns(path, O_RDWR | O_CREAT).append(run_row(record));
}

}  // namespace domp::io
