// The answer for people and for their spreadsheets.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/outcome.hpp"

namespace domp::io {

/// The status, the objective, a line per open site, and the journeys.
[[nodiscard]] std::string answer_text(const Outcome& outcome);

/// What is known of the fewest sites for --coverage; empty without it.
[[nodiscard]] std::string coverage_sentence(const Outcome& outcome);

/// A row per client: its site and its cost. Without a solution, the header alone.
[[nodiscard]] std::string assignments_csv(const Outcome& outcome);

/// The user's text as a cell: quoted where needed, and behind an apostrophe if it could run as a formula.
[[nodiscard]] std::string csv_cell(std::string_view text);

/// Lines up the cells. `alignment` has '<' or '>' for each column.
[[nodiscard]] std::string aligned(const std::vector<std::vector<std::string>>& rows,
                                  std::string_view alignment);

/// For reading, not for parsing; "-" if there is none.
[[nodiscard]] std::string shown_value(std::optional<double> value);
[[nodiscard]] std::string shown_gap(std::optional<double> gap);

}  // namespace domp::io
