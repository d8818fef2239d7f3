// domp bench: runs settings over instances, and compares them.
#include <fmt/format.h>

#include <algorithm>

#include <cstring>
#include <filesystem>
#include <map>
#include <set>

#include "bench_setting.hpp"
#include "child_process.hpp"
#include "command.hpp"
#include "domp/error.hpp"
#include "io/bench/comparison.hpp"
#include "io/output_file.hpp"
#include "io/read/encoding.hpp"
#include "io/text.hpp"
#include "outputs.hpp"
#include "problem_options.hpp"
#include "search_options.hpp"

namespace domp::cli {
namespace {

// A run that is this far past its time limit has hung.
constexpr double kGraceSeconds = 10;
constexpr int kExitBySignal = 128;

struct BenchJob {
  std::string instance;
  const BenchSetting* setting;
};

/// The latest run of each instance and setting.
using RunIndex = std::map<std::pair<std::string, std::string>, io::RunRecord>;

RunIndex index_runs(const std::vector<io::RunRecord>& runs) {
  RunIndex index;
  for (const io::RunRecord& run : runs) index[{run.instance, run.setting}] = run;
  return index;
}

std::vector<std::string> instance_files(const Arguments& arguments) {
  std::vector<std::string> files;
  std::set<std::string> seen;
  for (const std::string& given : arguments.all("FILES")) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(given, ignored))
      throw InputError(fmt::format("{}: no such file", given));
    io::Watch watch;
    if (io::printable(io::trim(given)) != given || io::valid_utf8_prefix(given, watch) < given.size()) {
      throw InputError(fmt::format("{}: a CSV file cannot hold this name exactly; rename the file", given));
    }
    std::string file = std::filesystem::path(given).lexically_normal().string();
    // Such a name would be an option to `domp solve`, or a formula to a spreadsheet.
    if (std::string_view("-+=@").find(file.front()) != std::string_view::npos) file.insert(0, "./");
    if (seen.insert(file).second) files.push_back(file);
  }
  return files;
}

std::vector<BenchJob> jobs_of_shard(const std::vector<std::string>& files,
                                    const std::vector<BenchSetting>& settings, const std::string& shard) {
  const std::size_t slash = std::min(shard.find('/'), shard.size());
  const std::int64_t part = io::parse_integer(shard.substr(0, slash)).value_or(0);
  const std::int64_t parts = io::parse_integer(shard.substr(std::min(slash + 1, shard.size()))).value_or(0);
  if (part < 1 || part > parts)
    throw InputError(fmt::format("--shard is {}, but must be I/N with I from 1 to N", io::quote(shard)));
  std::vector<BenchJob> jobs;
  for (std::int64_t file = 0; file < std::ssize(files); ++file) {
    for (std::int64_t setting = 0; setting < std::ssize(settings); ++setting) {
      // Counting setting by setting gives each shard an even part of the slow settings.
      if ((setting * std::ssize(files) + file) % parts == part - 1)
        jobs.push_back({files[file], &settings[setting]});
    }
  }
  return jobs;
}

void check_same_options(const std::string& path, const RunIndex& done,
                        const std::vector<BenchSetting>& settings) {
  for (const auto& [key, run] : done) {
    for (const BenchSetting& setting : settings) {
      if (run.setting != setting.name || run.command == setting.command(run.instance)) continue;
      throw InputError(
          fmt::format("{} has the setting {} as `{}`, with other options; use another name or another --csv",
                      path, io::quote(setting.name), run.command));
    }
  }
}

std::string failure_of(const ChildOutcome& child) {
  if (child.overran) return fmt::format("killed {} s after its time limit", kGraceSeconds);
  if (child.signal != 0) return fmt::format("ended by signal {} ({})", child.signal, strsignal(child.signal));
  const std::string_view log = io::trim(child.log);
  return fmt::format("exit code {}: {}", child.exit_code, log.substr(log.rfind('\n') + 1));
}

io::RunRecord record_of(const BenchJob& job, const ChildOutcome& child) {
  io::RunRecord record{
      .instance = job.instance, .setting = job.setting->name, .command = job.setting->command(job.instance)};
  record.seconds = child.seconds;
  record.cpu_seconds = child.cpu_seconds;
  record.time_limit = job.setting->time_limit;
  const bool ended_well =
      child.signal == 0 && (child.exit_code == kExitSuccess || child.exit_code == kExitInfeasible);
  if (!ended_well || !io::read_result_json(child.output, record)) {
    record.status = io::kFailedRun;
    record.error = failure_of(child);
  }
  if (record.clients) return record;
  // A failed run counts against its setting in the summary's row of its size, if the file has one.
  try {
    const Instance instance = load_problem(job.instance, job.setting->arguments).instance;
    record.clients = instance.clients();
    record.sites = instance.sites();
    record.p = instance.p();
  } catch (const std::exception&) {
    record.p.reset();
  }
  return record;
}

void save_logs(const std::string& folder, const BenchJob& job, const ChildOutcome& child) {
  std::string name = std::filesystem::path(job.instance).relative_path().string();
  while (name.starts_with("../")) name.erase(0, 3);
  std::replace(name.begin(), name.end(), '/', '_');
  const std::string stem = fmt::format("{}/{}.{}", folder, name, job.setting->name);
  io::write_file(stem + ".log", child.log);
  if (!child.output.empty()) io::write_file(stem + ".json", child.output);
}

/// Returns the signal that interrupted them, or 0.
int run_jobs(const std::string& program, const std::vector<BenchJob>& jobs, const std::string& csv,
             const Arguments& arguments) {
  for (std::size_t index = 0; index < jobs.size(); ++index) {
    const BenchJob& job = jobs[index];
    std::vector<std::string> words = {program, "solve", job.instance, "--json", "-"};
    words.insert(words.end(), job.setting->words.begin(), job.setting->words.end());
    const std::optional<double> limit = job.setting->time_limit;
    const ChildOutcome child = run_child(words, limit ? std::optional(*limit + kGraceSeconds) : std::nullopt);
    if (child.interruption != 0) return child.interruption;
    const io::RunRecord record = record_of(job, child);
    io::append_run(csv, record);
    if (const auto folder = arguments.text("--logs")) save_logs(*folder, job, child);
    if (arguments.has("--quiet")) continue;
    fmt::print(stderr, "[{}/{}] {}  {}  {}  {:.2f} s  {}\n", index + 1, jobs.size(),
               io::printable(job.instance), record.setting, record.status, *record.seconds,
               record.objective ? io::format_number(*record.objective, 10) : record.error);
  }
  return 0;
}

void write_comparison(const std::vector<io::RunRecord>& runs, const Arguments& arguments) {
  const io::Comparison comparison(runs);
  Outputs outputs(arguments, {"--profile"});
  outputs.write("--profile", [&] { return comparison.profile_svg(); });
  outputs.print(comparison.summary());
  outputs.finish();
}

int summarize_files(const Arguments& arguments) {
  std::vector<io::RunRecord> runs;
  for (const std::string& path : arguments.all("FILES")) {
    for (io::RunRecord& run : io::read_runs(path)) runs.push_back(std::move(run));
  }
  write_comparison(runs, arguments);
  return kExitSuccess;
}

/// The runs of the file that this command asks for, whichever shard made them, in the order of the settings.
std::vector<io::RunRecord> chosen_runs(const std::string& csv, const std::vector<std::string>& files,
                                       const std::vector<BenchSetting>& settings) {
  const RunIndex done = index_runs(io::read_runs(csv));
  std::vector<io::RunRecord> runs;
  for (const BenchSetting& setting : settings) {
    for (const std::string& file : files) {
      if (const auto run = done.find({file, setting.name}); run != done.end()) runs.push_back(run->second);
    }
  }
  return runs;
}

/// The profile must be writable, and replace neither an input nor the runs.
void check_profile_path(Arguments arguments, const std::string& csv) {
  std::vector<std::string> files = arguments.all("FILES");
  files.push_back(csv);
  for (const std::string& file : files) {
    arguments.set("FILE", {file});
    const Outputs checked(arguments, {"--profile"});
  }
}

int run_bench(const std::string& program, const Arguments& arguments) {
  const std::string csv = arguments.text("--csv").value_or("bench.csv");
  check_profile_path(arguments, csv);
  if (arguments.has("--summarize")) return summarize_files(arguments);

  const std::vector<std::string> files = instance_files(arguments);
  const std::vector<BenchSetting> settings = read_settings(arguments);
  std::vector<BenchJob> jobs = jobs_of_shard(files, settings, arguments.text("--shard").value_or("1/1"));
  if (const auto folder = arguments.text("--logs")) {
    std::error_code reported_next;
    std::filesystem::create_directories(*folder, reported_next);
    io::check_writable(*folder + "/run.log");
  }
  if (csv == "-") throw InputError("--csv needs a file, from which the runs can be resumed");
  const RunIndex done = index_runs(io::open_runs(csv));
  check_same_options(csv, done, settings);
  const std::size_t skipped = std::erase_if(jobs, [&](const BenchJob& job) {
    const auto run = done.find({job.instance, job.setting->name});
    return run != done.end() && !(run->second.status == io::kFailedRun && arguments.has("--retry-failed"));
  });
  if (!arguments.has("--quiet"))
    fmt::print(stderr, "{} to do, {} already in {}\n", io::count_of(std::ssize(jobs), "run"), skipped, csv);

  if (const int signal = run_jobs(program, jobs, csv, arguments); signal != 0) {
    fmt::print(stderr, "Interrupted. The finished runs are in {}, and the same command goes on from there.\n",
               csv);
    return kExitBySignal + signal;
  }
  write_comparison(chosen_runs(csv, files, settings), arguments);
  return kExitSuccess;
}

}  // namespace

Command bench_command(const std::string& program) {
  Command command{
      "bench",
      "Run settings over instances; one CSV row a run, and a summary table.",
      {{.name = "FILES", .help = "The instances.", .required = true, .repeated = true},
       {.name = "--setting",
        .value = "NAME=OPTIONS",
        .help = "A setting to compare; give it once for each. Its options override those outside it.",
        .repeated = true},
       {"--csv", "FILE", "Where the runs go; those already there are not repeated. Default: bench.csv."},
       {"--shard", "I/N", "Do only the I-th of N parts of the runs, counting from 1."},
       {"--retry-failed", "", "Repeat the runs that the CSV file has as failed."},
       {"--logs", "FOLDER", "Keep each run's log and JSON result there."},
       {"--profile", "FILE", "Write a performance profile as SVG."},
       {"--summarize", "", "Run nothing: FILES are CSV files of earlier runs, to be compared together."},
       {"--quiet", "", "Print no line for each run."}},
      [program](const Arguments& arguments) { return run_bench(program, arguments); },
      "Examples:\n"
      "  domp bench data/*.domp --time-limit 60 --setting 'auto=' --setting 'rowgen=--method rowgen'\n"
      "  domp bench --summarize shard*.csv --profile profile.svg"};
  add_problem_parameters(command);
  add_search_parameters(command);
  return command;
}

}  // namespace domp::cli
