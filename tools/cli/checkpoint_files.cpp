#include "checkpoint_files.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <utility>

#include "domp/error.hpp"
#include "io/output_file.hpp"
#include "io/read/source.hpp"
#include "io/text.hpp"
#include "outputs.hpp"
#include "run.hpp"
#include "solver/checkpoint/checkpoint.hpp"

namespace domp::cli {

void add_checkpoint_parameters(Command& command) {
  const auto add = [&](const char* name, const char* value, const std::string& help) {
    command.parameters.push_back({name, value, help, "Long runs"});
  };
  add("--checkpoint", "FILE", "Save the search there every few minutes, and at a limit or a signal.");
  add("--checkpoint-interval", "VALUE",
      fmt::format("Seconds between two checkpoints. Default: {}.", Options().checkpoint_interval));
  add("--resume", "FILE",
      "Go on from a checkpoint. It may be the file of --checkpoint, which then need not exist yet.");
}

CheckpointFiles::CheckpointFiles(const Arguments& arguments)
    : path_(arguments.text("--checkpoint")),
      interval_(arguments.number("--checkpoint-interval")),
      resumed_path_(arguments.text("--resume")) {
  if ((path_ || resumed_path_) && arguments.has("--coverage"))
    throw InputError("--coverage tries many p, and a checkpoint holds the search of one; give -p");
  if (interval_ && !path_) throw InputError("--checkpoint-interval needs --checkpoint");
  if (path_ && !io::is_replaceable(*path_))
    throw InputError(
        fmt::format("--checkpoint {} is not an ordinary file, which each checkpoint replaces", *path_));
  if (!resumed_path_) return;

  const auto is_resumed = [&](const std::optional<std::string>& path) {
    return path && *path != "-" && identity_of(*path) == identity_of(*resumed_path_);
  };
  for (const char* output : {"--json", "--assignments", "--geojson", "--report", "--trace"}) {
    if (is_resumed(arguments.text(output)))
      throw InputError(fmt::format("{} {} would overwrite --resume", output, *resumed_path_));
  }
  // So one command line serves the first job of a proof and all that follow.
  std::error_code error;
  if (is_resumed(path_) && !std::filesystem::exists(*path_, error) && !error) return;
  io::Watch watch;
  const io::Source source = io::Source::load(*resumed_path_, watch);
  resumed_ = read_checkpoint(source.text(), source.name());
}

void CheckpointFiles::attach(Options& options, Callbacks& callbacks, const io::Log& log) {
  if (resumed_) {
    log.line(fmt::format("{}: resuming with {}, after {:.1f} s and {}", io::printable(resumed_->name),
                         io::count_of(bnc::count_subproblems(resumed_->frontier.branches), "open subproblem"),
                         resumed_->seconds, io::count_of(resumed_->nodes, "node")));
  } else if (resumed_path_) {
    log.line(
        fmt::format("{} does not exist yet, so the search starts afresh", io::printable(*resumed_path_)));
  }
  options.resume = std::move(resumed_);
  options.checkpoint_interval = interval_.value_or(options.checkpoint_interval);
  if (path_) callbacks.on_checkpoint = [this](const CheckpointReport& report) { write(report); };
}

/// The search goes on after a failure: the last file stands, and the disk may have room again.
void CheckpointFiles::write(const CheckpointReport& report) {
  const bool has_failed_before = !std::exchange(failure_, {}).empty();
  try {
    if (report.text.empty())
      throw io::OutputError(fmt::format("cannot write {}: out of memory", io::printable(*path_)));
    io::write_file(*path_, report.text);
  } catch (const std::runtime_error& error) {
    failure_ = error.what();
    if (!has_failed_before && !report.is_last) print_warning(failure_);
  }
}

void CheckpointFiles::finish() const {
  if (!failure_.empty()) throw io::OutputError(failure_);
}

}  // namespace domp::cli
