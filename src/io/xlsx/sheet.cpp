#include "io/xlsx/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/csv/durations.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// The size of Excel's grid.
constexpr int kSheetRows = 1'048'576;
constexpr int kSheetColumns = 16'384;
constexpr int kAlphabet = 26;

class SheetReader {
 public:
  SheetReader(const Source& source, const std::string& title, const SharedParts& shared)
      : source_(source), title_(title), shared_(shared) {}

  void open(const XmlElement& element) {
    if (element.name == "row") begin_row(element.attribute("r"));
    if (element.name == "c") begin_cell(element);
    if (element.name == "f") has_formula_ = true;
    if (element.name == "rPh") phonetic_ = true;
  }

  void close(std::string_view name, std::string_view text) {
    if (name == "rPh") phonetic_ = false;
    if (name == "v" || (name == "t" && !phonetic_)) value_ += text;
    if (name == "c") end_cell();
  }

  /// Every row gets the same width, without the empty columns to the left of the table.
  [[nodiscard]] TableText finish() const {
    TableText table{.sheet = title_, .has_decimal_points = has_fractions_};
    int number = 1;
    for (const Row& row : rows_) {
      table.append(source_, std::string(row.number - number, '\n'));
      table.append(source_, std::string_view(row.text).substr(first_column_ - 1));
      table.append(source_, std::string(last_column_ - row.columns, '\t'));
      number = row.number;
    }
    return table;
  }

 private:
  struct Row {
    int number = 0;
    int columns = 1;
    std::string text{};
  };

  void begin_row(std::string_view reference) {
    const std::int64_t number = reference.empty() ? row_ + 1 : parse_integer(reference).value_or(0);
    if (number <= row_ || number > kSheetRows)
      fail(fmt::format("the next row, {}, is out of order or off the sheet", quote(reference)));
    row_ = static_cast<int>(number);
    column_ = 0;
  }

  void begin_cell(const XmlElement& element) {
    reference_ = element.attribute("r");
    int column = reference_.empty() ? column_ + 1 : 0;
    for (const char letter : lower(reference_)) {
      if (is_letter(letter) && column <= kSheetColumns) column = kAlphabet * column + (letter - 'a' + 1);
    }
    if (row_ == 0 || column <= column_ || column > kSheetColumns)
      fail(fmt::format("cell {} is out of order or off the sheet", quote(reference_)));
    column_ = column;
    type_ = element.attribute("t");
    const std::int64_t style = parse_integer(element.attribute("s")).value_or(0);
    style_ = style >= 0 && style < std::ssize(shared_.styles) ? shared_.styles[style] : CellStyle::kNumber;
    value_.clear();
    has_formula_ = false;
  }

  void end_cell() {
    // It would pass for a pair without a cost.
    if (has_formula_ && value_.empty() && type_ != "str") {
      fail(fmt::format("the formula in cell {} has no stored value; open the workbook and save it again",
                       quote(reference_)));
    }
    const std::string cell = value_.empty() || column_ == 0 ? "" : table_cell(shown_cell());
    value_.clear();
    if (cell.empty()) return;
    if (rows_.empty() || rows_.back().number != row_) rows_.push_back({row_});
    Row& row = rows_.back();
    const std::size_t added = column_ - row.columns + cell.size();
    bytes_ += added;
    if (bytes_ > kMaxPartBytes) fail(fmt::format("the cells exceed the limit of {} bytes", kMaxPartBytes));
    source_.watch().advance(added);
    row.text.append(column_ - row.columns, '\t') += cell;
    row.columns = column_;
    first_column_ = std::min(first_column_, column_);
    last_column_ = std::max(last_column_, column_);
  }

  std::string shown_cell() {
    if (type_ == "b") return value_ == "0" ? "FALSE" : "TRUE";
    if (type_ == "s") {
      const std::int64_t index = parse_integer(trim(value_)).value_or(-1);
      if (index >= 0 && index < std::ssize(shared_.strings)) return shared_.strings[index];
      fail(fmt::format("cell {} refers to a text that the workbook lacks", quote(reference_)));
    }
    const std::optional<double> number = type_.empty() || type_ == "n" ? parse_number(value_) : std::nullopt;
    if (!number) return value_;
    if (style_ == CellStyle::kDuration) return format_duration(*number * kSecondsPerDay);
    // Excel takes a typed 1.5 for the first of May in some countries, so a date must never pass for a cost.
    if (style_ == CellStyle::kDate) return "date " + format_number(*number);
    has_fractions_ |= *number != std::floor(*number);
    return format_number(*number);
  }

  [[noreturn]] void fail(std::string_view cause) const {
    source_.fail(fmt::format("sheet {}, row {}: {}", quote(title_), row_, cause));
  }

  const Source& source_;
  const std::string& title_;
  const SharedParts& shared_;
  std::vector<Row> rows_;  // those with a value
  std::uint64_t bytes_ = 0;
  int first_column_ = kSheetColumns;
  int last_column_ = 1;
  bool has_fractions_ = false;

  // The cell that is being read.
  int row_ = 0;
  int column_ = 0;
  std::string reference_;
  std::string type_;
  std::string value_;
  CellStyle style_ = CellStyle::kNumber;
  bool has_formula_ = false;
  bool phonetic_ = false;
};

}  // namespace

TableText read_sheet(const Package& package, const std::string& part, const std::string& title,
                     const SharedParts& shared) {
  SheetReader reader(package.source(), title, shared);
  package.parse(part, {[&](const XmlElement& element) { reader.open(element); },
                       [&](std::string_view name, std::string_view text) { reader.close(name, text); }});
  return reader.finish();
}

}  // namespace domp::io
