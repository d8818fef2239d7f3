// The results of a sweep, in the forms that the command writes.
#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "io/report/sweep_report.hpp"
#include "outputs.hpp"

namespace domp::cli {

/// With several λ, demands or --within, the printed table and the CSV also have λ and the journeys.
class SweepTable {
 public:
  SweepTable(const Arguments& arguments, Outputs& outputs, const std::vector<std::string>& specs);

  /// Prints the row, and saves the files now and then.
  void add(int p, const std::string& lambda, const io::Outcome& outcome);
  /// Before the end, a stream such as standard output is left alone: it cannot be written again.
  void write(const io::Outcome& last, bool is_end);

 private:
  void print_objective(const io::SweepRow& row, const io::Outcome& outcome);
  void print_journeys(const io::SweepRow& row, const io::Outcome& outcome);
  void add_to_csv(const io::SweepRow& row, const Result& result);

  const Arguments& arguments_;
  Outputs& outputs_;
  bool shows_journeys_;
  std::size_t lambda_width_;
  double unsaved_seconds_ = 0;
  std::vector<io::SweepRow> rows_;
  std::string csv_;
  std::vector<std::string> json_;
};

}  // namespace domp::cli
