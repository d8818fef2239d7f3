#include "io/xlsx/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/read/binary.hpp"
#include "io/read/encoding.hpp"
#include "io/text.hpp"
#include "io/xlsx/sheet.hpp"

namespace domp::io {
namespace {

constexpr std::size_t kMostSheets = 1000;
constexpr const char* kWorkbookPart = "xl/workbook.xml";

struct SheetEntry {
  std::string title;
  std::string part;
  bool hidden = false;
};

struct WorkbookIndex {
  std::vector<SheetEntry> sheets;
  std::string strings;
  std::string styles;
};

WorkbookIndex read_index(const Package& package) {
  WorkbookIndex index;
  std::map<std::string, std::string, std::less<>> parts;  // by the id of their relationship
  const auto add_part = [&](const XmlElement& element) {
    if (element.name != "Relationship") return;
    const std::string target(element.attribute("Target"));
    const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    const std::string_view type = element.attribute("Type");
    if (type.ends_with("/sharedStrings")) index.strings = part;
    if (type.ends_with("/styles")) index.styles = part;
    if (type.ends_with("/worksheet")) parts.emplace(element.attribute("Id"), part);
  };
  package.parse("xl/_rels/workbook.xml.rels", {add_part});
  const auto add_sheet = [&](const XmlElement& element) {
    const auto part = parts.find(element.attribute("id"));
    if (element.name != "sheet" || part == parts.end()) return;  // a chart has a tab too
    if (index.sheets.size() == kMostSheets)
      package.source().fail(fmt::format("it exceeds the limit of {} sheets", kMostSheets));
    index.sheets.push_back({std::string(element.attribute("name")), part->second,
                            is_one_of(element.attribute("state"), "hidden veryHidden")});
  };
  package.parse(kWorkbookPart, {add_sheet});
  return index;
}

std::string sheet_titles(const std::vector<SheetEntry>& sheets) {
  std::vector<std::string> titles;
  for (const SheetEntry& sheet : sheets) titles.push_back(sheet.title);
  return quote_some(titles);
}

const SheetEntry& named_sheet(const Source& source, const std::vector<SheetEntry>& sheets,
                              const SheetChoice& choice) {
  for (const SheetEntry& sheet : sheets) {
    if (folded(trim(sheet.title)) == folded(trim(choice.name))) return sheet;
  }
  const std::int64_t number = parse_integer(choice.name).value_or(0);
  if (number >= 1 && number <= std::ssize(sheets)) return sheets[number - 1];
  source.fail(fmt::format("there is no sheet {} for {}; the workbook has {}", quote(choice.name),
                          choice.option, sheet_titles(sheets)));
}

}  // namespace

TableText read_workbook(const Source& source, const SheetChoice& choice) {
  const Package package(source);
  if (!package.has(kWorkbookPart)) {
    if (package.has_part_ending_in(".shp"))
      source.fail(advice_on_layer("a zipped shapefile", "/vsizip/FILE"));
    source.fail("this is an archive, but no .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV");
  }
  const WorkbookIndex index = read_index(package);
  std::vector<SheetEntry> sheets = index.sheets;
  std::erase_if(sheets, [](const SheetEntry& sheet) { return sheet.hidden; });
  if (!choice.name.empty()) sheets = {named_sheet(source, index.sheets, choice)};

  const SharedParts shared = read_shared_parts(package, index.strings, index.styles);
  TableText found;
  for (const SheetEntry& sheet : sheets) {
    TableText table = read_sheet(package, sheet.part, sheet.title, shared);
    if (table.text.empty()) continue;
    if (!found.text.empty())
      source.fail(
          fmt::format("the workbook has the sheets {}; give {}", sheet_titles(sheets), choice.option));
    found = std::move(table);
  }
  if (!found.text.empty()) return found;
  source.fail(sheets.size() == 1 ? fmt::format("sheet {} is empty", quote(sheets[0].title))
                                 : "the workbook has no visible sheet with a value");
}

}  // namespace domp::io
