// Output files that are written whole or not at all.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace domp::io {

/// Writing failed after it had begun: a full disk or a closed pipe.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Collects its text in a temporary file, which replaces the target at commit(). Without a commit, the target
/// stays as it was. Standard output ("-"), devices and pipes cannot be replaced, and are written directly.
class OutputFile {
 public:
  /// Throws InputError if the path cannot be written.
  explicit OutputFile(std::string path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  /// Buffered, so many short pieces are cheap. Both throw OutputError.
  void append(std::string_view text);
  void commit();

 private:
  void open_temporary();
  void flush();
  [[noreturn]] void fail() const;

  std::string path_;
  std::string target_;     // the file to replace, links resolved; empty when writing directly
  std::string temporary_;  // empty while the temporary file has no name
  int descriptor_ = -1;
  std::string buffer_;
};

/// Throws InputError if `path` cannot be written, and changes nothing. Call it before a long computation.
void check_writable(const std::string& path);

/// Whether `path` is "-", or another name for the same stream.
[[nodiscard]] bool is_standard_output(const std::string& path);
/// Whether `path` is an ordinary file, or will be one, so that writing it again replaces its text.
[[nodiscard]] bool is_replaceable(const std::string& path);

/// Whether what is written to `path` may be shown as it is: it is a terminal, or a pipe that may end in one.
[[nodiscard]] bool may_reach_terminal(const std::string& path);

void write_file(const std::string& path, std::string_view text);

}  // namespace domp::io
