// The files that a command writes, and the answer on standard output.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "command.hpp"
#include "domp/solve.hpp"
#include "io/outcome.hpp"

namespace domp::cli {

/// Adds --json, --assignments, --geojson and --quiet.
void add_output_parameters(Command& command);

/// The same for two paths of one file.
[[nodiscard]] std::string identity_of(const std::string& path);

class Outputs {
 public:
  /// Checks the path that each of the `options` names: that it can be written, and is no other's or an
  /// input's.
  Outputs(const Arguments& arguments, const std::vector<std::string>& options);

  /// Checks what only the input can tell, before the search begins.
  void check_suits(const io::Dataset& dataset) const;

  /// Writes the text to the file of `option`, if it was given. A failure is held back until finish(), so that
  /// it does not cost the other files.
  void write(const std::string& option, const std::function<std::string()>& text);
  /// Runs a step that writes, and holds back its failure likewise.
  void attempt(const std::function<void()>& step);
  /// Prints the text, unless a file has taken standard output.
  void print(const std::string& text);
  /// The files of add_output_parameters(), and the readable answer.
  void write_result(const io::Outcome& outcome);
  [[nodiscard]] bool has_failed() const { return !failures_.empty(); }
  /// Throws OutputError if anything failed.
  void finish() const;

 private:
  const Arguments& arguments_;
  bool standard_output_taken_ = false;
  std::vector<std::string> failures_;
};

/// Keeps the best result so far in the file of --json, for a run that is killed outright.
class InterimResult {
 public:
  /// `outcome` is the run's, before the search.
  InterimResult(const Arguments& arguments, io::Outcome outcome);

  void update(const Progress& progress, double seconds);

 private:
  std::optional<std::string> path_;
  io::Outcome outcome_;
  std::optional<double> saved_objective_;
  std::optional<double> saved_bound_;
  double next_save_ = 0;
  double next_bound_save_ = 0;
  bool warned_ = false;
};

}  // namespace domp::cli
