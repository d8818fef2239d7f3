// The text of one input, in UTF-8 with \n line ends however it was saved. All input passes through here.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/watch.hpp"

namespace domp::io {

/// Room for the largest matrix at 16 bytes a cost, and for its longest row at 64.
inline constexpr std::size_t kMaxFileBytes = 4'000'000'000;
inline constexpr std::size_t kMaxLineBytes = 64'000'000;
/// Of JSON and XML. The formats that are read need under ten levels.
inline constexpr int kMaxNesting = 64;

class Source;

/// A table that a file holds in another form, as a line per row with tabs between the cells.
struct TableText {
  /// Fails beyond the limits of `source`.
  void append(const Source& source, std::string_view more);

  std::string text{};
  std::string sheet{};
  bool of_features = false;         ///< a header, then a row per GeoJSON feature
  bool has_decimal_points = false;  ///< some numbers were stored as numbers, and are written with a point
};

/// Any text as one cell of a TableText.
[[nodiscard]] std::string table_cell(std::string_view text);

struct SheetChoice {
  std::string name{};  ///< or its number; empty for the only one
  std::string_view option = "--sheet";
};

class Source {
 public:
  /// `encoding` is a name that iconv knows, or empty to recognise it. `watch` must outlive the source.
  /// A workbook gives the table of one sheet.
  Source(std::string name, std::string bytes, Watch& watch, const std::string& encoding = {},
         const SheetChoice& sheet = {});

  /// Reads a file, a pipe, or standard input for "-".
  [[nodiscard]] static Source load(const std::string& path, Watch& watch, const std::string& encoding = {},
                                   const SheetChoice& sheet = {});

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] Watch& watch() const { return *watch_; }

  /// Replaces the text, which ends every view into it.
  void become(TableText table);
  [[nodiscard]] bool is_table() const { return table_.has_value(); }
  [[nodiscard]] bool has_features() const { return table_ && table_->of_features; }
  [[nodiscard]] bool has_decimal_points() const { return table_ && table_->has_decimal_points; }

  /// Records a line for the log on how the text was understood.
  void note(std::string_view remark);
  /// Records a doubt about the reading, with the option that settles it. The user sees it under --quiet too.
  void warn(std::string_view doubt);
  /// Takes over the notes and the warnings of another file.
  void adopt_notes(const Source& other);
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// Throws an InputError that names the file and the line of `place`, which is a view into text().
  [[noreturn]] void fail(std::string_view place, std::string_view cause) const;
  [[noreturn]] void fail(std::string_view cause) const;
  /// Counts from the start, so it is for messages only.
  [[nodiscard]] std::int64_t line_of(std::string_view place) const;
  /// "line 3", or the row or the feature that the line stands for.
  [[nodiscard]] std::string where(std::string_view place) const;

 private:
  void decode(std::string encoding);
  void mend_stray_bytes();
  void unify_line_ends();

  std::string name_;
  std::string text_;
  Watch* watch_;
  std::optional<TableText> table_;  // its text has moved to text_
  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
};

/// Removes the first line from `text`, and returns it without its line end.
std::string_view take_line(std::string_view& text);
/// Removes the first word from `text` and returns it; empty at the end. A # starts a comment.
std::string_view take_word(std::string_view& text);

}  // namespace domp::io
