// What the reports share: the frame of the page, its sections, tables and figures.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/journeys.hpp"
#include "io/outcome.hpp"

namespace domp::io {

/// A page that loads nothing else. If the run stopped while reading, it says so in place of the body.
[[nodiscard]] std::string html_page(const Outcome& outcome, std::string_view body);

/// Empty if the content is.
[[nodiscard]] std::string page_section(std::string_view title, std::string_view content);
/// The cells are HTML. Those of the first `text_columns` columns are set to the left.
[[nodiscard]] std::string html_table(const std::vector<std::vector<std::string>>& rows,
                                     std::size_t text_columns);
[[nodiscard]] std::string html_figures(const std::vector<Figure>& figures);

/// "60 clients with 41,000 people, 16 sites"
[[nodiscard]] std::string size_sentence(const Dataset& dataset);
[[nodiscard]] std::string warning_boxes(const Outcome& outcome);
/// How the file was read.
[[nodiscard]] std::string input_notes(const Dataset& dataset);

}  // namespace domp::io
