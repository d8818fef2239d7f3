#include "io/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <filesystem>
#include <optional>

#include "domp/error.hpp"
#include "io/text.hpp"
#include "solver/platform.hpp"

namespace domp::io {
namespace {

constexpr std::size_t kOutputBufferBytes = 1U << 16U;
constexpr mode_t kNewFileMode = 0666;  // the umask takes its share
constexpr int kMostLinks = 40;         // as in Linux

/// Standard output or error, if `path` is another name for it, as /dev/stdout is.
std::optional<int> standard_stream(const std::string& path) {
  if (path == "-") return STDOUT_FILENO;
  struct stat file {};
  if (stat(path.c_str(), &file) != 0 || path == "/dev/null") return std::nullopt;
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat stream {};
    if (fstat(descriptor, &stream) == 0 && stream.st_dev == file.st_dev && stream.st_ino == file.st_ino)
      return descriptor;
  }
  return std::nullopt;
}

/// Replacing a link would cut it, so the file behind it is the target, even if that does not exist yet.
std::string behind_links(std::filesystem::path path) {
  std::error_code error;
  for (int link = 0; link < kMostLinks && std::filesystem::is_symlink(path, error); ++link) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

std::string folder_of(const std::string& path) {
  const std::filesystem::path parent = std::filesystem::path(path).parent_path();
  return parent.empty() ? "." : parent;
}

std::string temporary_beside(const std::string& target) {
  static std::atomic<int> serial;
  return fmt::format("{}/.domp-{}-{}.tmp", folder_of(target), getpid(), serial++);
}

/// A new name survives a power cut only once its folder is on the disk too. A folder that may be written but
/// not read cannot be synced, and some file systems have no such step.
bool sync_folder(const std::string& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return true;
  const int code = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  errno = code;
  return code == 0 || code == EINVAL || code == ENOTSUP;
}

[[noreturn]] void fail_to_open(const std::string& path, int code) {
  throw InputError(
      fmt::format("cannot write {}: {}", printable(path), std::generic_category().message(code)));
}

}  // namespace

bool is_standard_output(const std::string& path) { return standard_stream(path) == STDOUT_FILENO; }

bool is_replaceable(const std::string& path) {
  struct stat status {};
  return !standard_stream(path) && (stat(path.c_str(), &status) != 0 || S_ISREG(status.st_mode));
}

bool may_reach_terminal(const std::string& path) {
  struct stat status {};
  return (path == "-" ? fstat(STDOUT_FILENO, &status) : stat(path.c_str(), &status)) == 0 &&
         !S_ISREG(status.st_mode);
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (const std::optional<int> stream = standard_stream(path_)) {
    descriptor_ = fcntl(*stream, F_DUPFD_CLOEXEC, 0);
  } else if (is_replaceable(path_)) {
    open_temporary();
  } else {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  }
  if (descriptor_ < 0) fail_to_open(path_, errno);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::open_temporary() {
  if (path_.empty()) throw InputError("cannot write a file without a name");
  target_ = behind_links(path_);
  if (access(path_.c_str(), W_OK) != 0 && errno != ENOENT) return;  // renaming would ignore its protection
  descriptor_ = platform::open_unnamed_file(folder_of(target_), kNewFileMode);
  if (descriptor_ < 0) {
    temporary_ = temporary_beside(target_);
    descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode);
  }
  struct stat old {};
  if (descriptor_ >= 0 && stat(target_.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777U);
}

void OutputFile::append(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() >= kOutputBufferBytes) flush();
}

void OutputFile::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t written = write(descriptor_, rest.data(), rest.size());
    if (written >= 0) {
      rest.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd request{descriptor_, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      fail();
    }
  }
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (target_.empty()) return;
  // Some file systems report a full disk only now.
  if (fsync(descriptor_) != 0 && errno != EINVAL) fail();
  if (temporary_.empty()) {
    const std::string name = temporary_beside(target_);
    if (!platform::name_file(descriptor_, name)) fail();
    temporary_ = name;
  }
  if (rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
  if (!sync_folder(folder_of(target_))) fail();
}

void OutputFile::fail() const {
  const std::string cause = std::generic_category().message(errno);
  throw OutputError(
      fmt::format("cannot write {}: {}", path_ == "-" ? "standard output" : printable(path_), cause));
}

void check_writable(const std::string& path) {
  struct stat status {};
  // Opening a named pipe would wait for its reader, and closing it would end the reader's input.
  if (stat(path.c_str(), &status) == 0 && S_ISFIFO(status.st_mode)) {
    if (!standard_stream(path) && access(path.c_str(), W_OK) != 0) fail_to_open(path, errno);
    return;
  }
  const OutputFile trial(path);
}

void write_file(const std::string& path, std::string_view text) {
  OutputFile file(path);
  file.append(text);
  file.commit();
}

}  // namespace domp::io
