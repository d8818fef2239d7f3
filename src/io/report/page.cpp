#include "io/report/page.hpp"

#include <fmt/format.h>

#include "io/report/markup.hpp"

namespace domp::io {
namespace {

constexpr std::string_view kPageHead = R"html(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #1d242c; background: #fff; max-width: 960px;
       margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; }
h1 { font-size: 1.45em; margin: 0; }
h2 { font-size: 1.15em; margin: 1.8em 0 .4em; padding-bottom: .2em; border-bottom: 1px solid #dde1e6; }
p, li { color: #4d5763; margin: .3em 0; }
.warning { color: #5c3c00; background: #fff4d6; border-radius: 6px; padding: .5em .9em; }
dl { display: flex; flex-wrap: wrap; gap: .6em; }
dl div { flex: 1 1 auto; background: #f3f5f8; border-radius: 6px; padding: .5em .9em; }
dt { font-size: .85em; color: #4d5763; }
dd { margin: 0; font-size: 1.25em; font-weight: 600; }
.table { max-height: 40em; overflow: auto; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: .2em .6em; text-align: right; white-space: nowrap; border-bottom: 1px solid #edf0f3; }
th { position: sticky; top: 0; background: #fff; }
.text { text-align: left; white-space: normal; }
.bar { display: inline-block; height: .8em; margin-right: .4em; background: #1f6fb4; }
.map { position: relative; }
.map div { position: absolute; top: 8px; right: 8px; }
.map button { width: 2em; height: 2em; margin-left: 4px; }
#map { --shrink: 1; background: #fafbfc; border: 1px solid #dde1e6; cursor: grab; user-select: none; }
#map path { vector-effect: non-scaling-stroke; stroke-linecap: round; }
#map text { font-size: 13px; font-weight: 600; stroke: #fff; stroke-width: 3px; paint-order: stroke; }
.candidates { stroke: #c5cbd3; stroke-width: 3.5px; }
.links { stroke-width: .8px; opacity: .35; }
.client { stroke-width: 5px; }
.crowded .client { stroke-width: 2.5px; }
.crowded .candidates { stroke-width: 1.5px; }
.site { transform: scale(var(--shrink)); stroke: #11161c; stroke-width: 1.3px; }
#scale path { fill: none; stroke: #11161c; }
@media print { .table { max-height: none; } .map div { display: none; } }
</style>
)html";

}  // namespace

std::string html_page(const Outcome& outcome, std::string_view body) {
  const bool was_read = outcome.dataset != nullptr;
  return fmt::format("{}<title>domp: {}</title>\n</head>\n<body>\n{}</body>\n</html>\n", kPageHead,
                     was_read ? escape_markup(outcome.dataset->name) : outcome.status(),
                     was_read ? body
                              : fmt::format("<h1>{}</h1>\n<p>The run stopped while reading its input.</p>\n",
                                            outcome.status()));
}

std::string page_section(std::string_view title, std::string_view content) {
  return content.empty() ? "" : fmt::format("<h2>{}</h2>\n{}\n", title, content);
}

std::string html_table(const std::vector<std::vector<std::string>>& rows, std::size_t text_columns) {
  std::string table = "<div class=\"table\"><table>\n";
  for (const std::vector<std::string>& row : rows) {
    table += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      table += fmt::format("<{0}{1}>{2}</{0}>", &row == &rows.front() ? "th" : "td",
                           column < text_columns ? " class=\"text\"" : "", row[column]);
    }
    table += "</tr>\n";
  }
  return table + "</table></div>\n";
}

std::string html_figures(const std::vector<Figure>& figures) {
  std::string list = "<dl>";
  for (const auto& [name, value] : figures)
    list += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", escape_markup(name), escape_markup(value));
  return list + "</dl>\n";
}

std::string size_sentence(const Dataset& dataset) {
  const Instance& instance = dataset.instance;
  return fmt::format(
      "{} clients{}, {} sites", readable(instance.clients()),
      instance.has_demands() ? fmt::format(" with {} people", readable(instance.people())) : "",
      readable(instance.sites()));
}

std::string warning_boxes(const Outcome& outcome) {
  std::string boxes;
  for (const std::string& warning : outcome.warnings)
    boxes += fmt::format("<p class=\"warning\">Warning: {}</p>\n", escape_markup(warning));
  return boxes;
}

std::string input_notes(const Dataset& dataset) {
  std::string notes;
  for (const std::string& note : dataset.notes) notes += fmt::format("<li>{}</li>", escape_markup(note));
  return "<ul>" + notes + "</ul>";
}

}  // namespace domp::io
