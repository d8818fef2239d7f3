#include "io/read/source.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "domp/error.hpp"
#include "io/read/binary.hpp"
#include "io/read/encoding.hpp"
#include "io/text.hpp"
#include "io/xlsx/workbook.hpp"

namespace domp::io {
namespace {

/// The most that is read, or converted, between two looks at the limits.
constexpr std::size_t kBlockBytes = 1U << 16U;
/// How long to wait for a silent pipe between two looks at the limits.
constexpr int kWaitMilliseconds = 50;
/// A file with more doubts than this has one fault over and over.
constexpr std::size_t kMostWarnings = 20;

class InputFile {
 public:
  /// O_NONBLOCK keeps a named pipe without a writer from blocking beyond the time limit.
  explicit InputFile(const std::string& path)
      : name_(path == "-" ? "standard input" : path),
        descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_NONBLOCK)) {
    if (descriptor_ < 0) fail(std::generic_category().message(errno));
  }
  ~InputFile() { close(descriptor_); }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  [[nodiscard]] const std::string& name() const { return name_; }

  std::string read_all(Watch& watch) const {
    std::string bytes;
    struct stat status {};
    if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) grow(bytes, status.st_size, watch);
    std::string block(kBlockBytes, '\0');
    std::size_t unbroken = 0;  // the bytes of whole blocks since the last line end
    while (const std::size_t size = read_block(block, watch)) {
      const std::string_view fresh(block.data(), size);
      const bool broken =
          fresh.find('\n') != std::string_view::npos || fresh.find('\r') != std::string_view::npos;
      unbroken = broken ? 0 : unbroken + size;
      if (unbroken > kMaxLineBytes) fail(fmt::format("a line exceeds the limit of {} bytes", kMaxLineBytes));
      const std::size_t needed = bytes.size() + size;
      if (needed > bytes.capacity())
        grow(bytes, std::max(needed, std::min(2 * needed, kMaxFileBytes)), watch);
      bytes += fresh;
      watch.advance(size);
    }
    return bytes;
  }

 private:
  void grow(std::string& bytes, std::size_t size, Watch& watch) const {
    if (size > kMaxFileBytes) fail(fmt::format("it exceeds the limit of {} bytes", kMaxFileBytes));
    watch.check(size - bytes.size());
    bytes.reserve(size);
  }

  /// Returns 0 at the end of the file.
  std::size_t read_block(std::string& block, Watch& watch) const {
    while (true) {
      pollfd request{descriptor_, POLLIN, 0};
      if (poll(&request, 1, 0) <= 0) {
        watch.check();
        if (poll(&request, 1, kWaitMilliseconds) <= 0) continue;
      }
      const ssize_t size = read(descriptor_, block.data(), block.size());
      if (size >= 0) return size;
      if (errno != EINTR && errno != EAGAIN) fail(std::generic_category().message(errno));
    }
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("cannot read {}: {}", name_, cause));
  }

  std::string name_;
  int descriptor_;
};

}  // namespace

void TableText::append(const Source& source, std::string_view more) {
  const std::size_t needed = text.size() + more.size();
  if (needed > kMaxFileBytes)
    source.fail(fmt::format("its table exceeds the limit of {} bytes", kMaxFileBytes));
  if (needed > text.capacity()) source.watch().check(needed);
  source.watch().advance(more.size());
  text += more;
}

std::string table_cell(std::string_view text) {
  std::string cell(trim(text));
  std::replace_if(
      cell.begin(), cell.end(), [](char c) { return c == 0 || is_space(c); }, ' ');
  return cell.find('"') == std::string::npos ? cell : csv_quoted(cell);
}

Source::Source(std::string name, std::string bytes, Watch& watch, const std::string& encoding,
               const SheetChoice& sheet)
    : name_(std::move(name)), text_(std::move(bytes)), watch_(&watch) {
  if (text_.starts_with("PK\3\4")) {
    become(read_workbook(*this, sheet));
    note(fmt::format("a workbook, whose sheet {} is read", quote(table_->sheet)));
    return;
  }
  if (const std::string advice = advice_on_binary(text_); !advice.empty()) fail(advice);
  if (!sheet.name.empty()) fail(fmt::format("{} needs an .xlsx workbook, and this is none", sheet.option));
  decode(encoding);
  if (text_.starts_with("\uFEFF")) text_.erase(0, std::string_view("\uFEFF").size());
  if (text_.ends_with('\x1A')) text_.pop_back();  // the end-of-file mark of DOS
  unify_line_ends();
  if (const std::size_t nul = text_.find('\0'); nul != std::string::npos) {
    fail(text().substr(nul), "a NUL byte, which no text has; if this is text, name its --encoding");
  }
  mend_stray_bytes();
  if (trim(text_).empty()) fail("the file is empty");
  for (std::string_view rest = text_; rest.size() > kMaxLineBytes;) {
    const std::string_view line = take_line(rest);
    if (line.size() > kMaxLineBytes)
      fail(line, fmt::format("it exceeds the limit of {} bytes", kMaxLineBytes));
    watch.advance(line.size() + 1);
  }
}

Source Source::load(const std::string& path, Watch& watch, const std::string& encoding,
                    const SheetChoice& sheet) {
  const InputFile file(path);
  return {file.name(), file.read_all(watch), watch, encoding, sheet};
}

void Source::become(TableText table) {
  text_ = std::exchange(table.text, {});
  table_ = std::move(table);
}

void Source::decode(std::string encoding) {
  if (encoding.empty()) encoding = wide_encoding_of(text_);
  if (encoding.empty()) return;
  watch_->check(text_.size());
  std::string decoded;
  const bool whole = Converter(encoding).append(text_, decoded, *watch_);
  text_ = std::move(decoded);
  if (!whole)
    fail(text().substr(text_.size()), fmt::format("this is not valid {}; check --encoding", encoding));
  note(fmt::format("encoded in {}", encoding));
}

/// Bytes that are no UTF-8 are taken one by one, so a file that was edited in both encodings is read too.
void Source::mend_stray_bytes() {
  std::string_view rest = text_;
  std::size_t valid = valid_utf8_prefix(rest, *watch_);
  if (valid == rest.size()) return;
  warn(fmt::format("line {} is not UTF-8, so Windows-1252 is assumed; --encoding names the right one",
                   line_of(rest.substr(valid))));
  watch_->check(text_.size());
  Converter converter("WINDOWS-1252");
  std::string mended;
  while (valid < rest.size()) {
    mended += rest.substr(0, valid);
    if (!converter.append(rest.substr(valid, 1), mended, *watch_)) {
      fail(rest.substr(valid), "this is neither UTF-8 nor Windows-1252; name its --encoding");
    }
    rest.remove_prefix(valid + 1);
    valid = valid_utf8_prefix(rest, *watch_);
  }
  mended += rest;
  text_ = std::move(mended);
}

void Source::unify_line_ends() {
  if (text_.find('\r') == std::string::npos) return;
  std::size_t size = 0;
  char previous = 0;
  for (const char c : text_) {
    if (c != '\n' || previous != '\r') text_[size++] = c == '\r' ? '\n' : c;
    previous = c;
    watch_->advance(1);
  }
  text_.resize(size);
}

void Source::note(std::string_view remark) { notes_.push_back(fmt::format("{}: {}", name_, remark)); }

void Source::warn(std::string_view doubt) {
  if (warnings_.size() < kMostWarnings) warnings_.push_back(fmt::format("{}: {}", name_, doubt));
}

void Source::adopt_notes(const Source& other) {
  notes_.insert(notes_.end(), other.notes_.begin(), other.notes_.end());
  for (const std::string& warning : other.warnings_) {
    if (std::find(warnings_.begin(), warnings_.end(), warning) == warnings_.end())
      warnings_.push_back(warning);
  }
}

std::string Source::where(std::string_view place) const {
  const std::int64_t line = line_of(place);
  if (!table_) return fmt::format("line {}", line);
  if (!table_->of_features) return fmt::format("row {} of sheet {}", line, quote(table_->sheet));
  return line == 1 ? "the features' properties" : fmt::format("feature {}", line - 1);
}

std::int64_t Source::line_of(std::string_view place) const {
  return 1 + std::count(text_.data(), place.data(), '\n');
}

void Source::fail(std::string_view place, std::string_view cause) const {
  throw InputError(fmt::format("{}, {}: {}", name_, where(place), cause));
}

void Source::fail(std::string_view cause) const { throw InputError(fmt::format("{}: {}", name_, cause)); }

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view take_word(std::string_view& text) {
  while (!text.empty() && (is_space(text.front()) || text.front() == '#')) {
    if (text.front() != '#') {
      text.remove_prefix(1);
    } else if (text.starts_with("#N/A")) {  // a spreadsheet's missing value
      break;
    } else {
      take_line(text);
    }
  }
  std::size_t end = 0;
  while (end < text.size() && !is_space(text[end])) ++end;
  const std::string_view word = text.substr(0, end);
  text.remove_prefix(end);
  return word;
}

}  // namespace domp::io
