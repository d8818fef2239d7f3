// The files of --checkpoint and --resume.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "command.hpp"
#include "domp/solve.hpp"
#include "io/write/log.hpp"

namespace domp::cli {

/// Adds --checkpoint, --checkpoint-interval and --resume.
void add_checkpoint_parameters(Command& command);

class CheckpointFiles {
 public:
  /// Checks the options and reads the file of --resume, so that a fault shows before any long work.
  explicit CheckpointFiles(const Arguments& arguments);

  /// Makes a solve resume and save. This object must outlive its callbacks.
  void attach(Options& options, Callbacks& callbacks, const io::Log& log);
  /// Throws OutputError if the last checkpoint could not be written.
  void finish() const;

 private:
  void write(const CheckpointReport& report);

  std::optional<std::string> path_;
  std::optional<double> interval_;
  std::optional<std::string> resumed_path_;
  std::shared_ptr<const Checkpoint> resumed_;
  std::string failure_;  ///< of the latest write
};

}  // namespace domp::cli
