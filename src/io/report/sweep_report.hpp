// The report of a sweep: what fairness costs, and what each further site brings.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/journeys.hpp"
#include "io/outcome.hpp"

namespace domp::io {

/// What a sweep keeps of one solve.
struct SweepRow {
  SweepRow(int sites, std::string weights, const Outcome& outcome);

  int p;
  std::string lambda;
  std::string status;
  std::optional<double> objective;
  std::optional<double> gap;
  std::optional<Journeys> journeys;
  std::vector<std::string> open_sites;
};

/// One HTML page that loads nothing else. `last` is the outcome of the last row.
[[nodiscard]] std::string sweep_report(const Outcome& last, std::span<const SweepRow> rows);

}  // namespace domp::io
