// The text of one input, in UTF-8 with \n line ends however it was saved. All input passes through here.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/watch.hpp"

namespace domp::io {

/// Room for the largest matrix at 16 bytes a cost, and for its longest row at 64.
inline constexpr std::size_t kMaxFileBytes = 4'000'000'000;
inline constexpr std::size_t kMaxLineBytes = 64'000'000;

class Source {
 public:
  /// `encoding` is a name that iconv knows, or empty to recognise it. `watch` must outlive the source.
  Source(std::string name, std::string bytes, Watch& watch, const std::string& encoding = {});

  /// Reads a file, a pipe, or standard input for "-".
  [[nodiscard]] static Source load(const std::string& path, Watch& watch, const std::string& encoding = {});

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] Watch& watch() const { return *watch_; }

  /// Records a line for the log on how the text was understood.
  void note(std::string_view remark);
  void adopt_notes(const Source& other) {
    notes_.insert(notes_.end(), other.notes_.begin(), other.notes_.end());
  }
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

  /// Throws an InputError that names the file and the line of `place`, which is a view into text().
  [[noreturn]] void fail(std::string_view place, std::string_view cause) const;
  [[noreturn]] void fail(std::string_view cause) const;
  /// Counts from the start, so it is for messages only.
  [[nodiscard]] std::int64_t line_of(std::string_view place) const;

 private:
  void decode(std::string encoding);
  void mend_stray_bytes();
  void unify_line_ends();

  std::string name_;
  std::string text_;
  Watch* watch_;
  std::vector<std::string> notes_;
};

/// Removes the first line from `text`, and returns it without its line end.
std::string_view take_line(std::string_view& text);
/// Removes the first word from `text` and returns it; empty at the end. A # starts a comment.
std::string_view take_word(std::string_view& text);

}  // namespace domp::io
