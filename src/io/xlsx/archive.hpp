// A zip archive in memory. The only code that includes minizip, which needs zlib alone: libzip loads a
// cryptographic library, and so adds a quarter to the time that the program takes to start.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace domp::io {

/// Names are compared without regard to case.
class Archive {
 public:
  /// The bytes must stay as they are.
  explicit Archive(std::string_view bytes);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  ~Archive();

  /// Whether its directory could be read. If not, it has no entries.
  [[nodiscard]] bool is_sound() const;
  [[nodiscard]] bool has(const std::string& name) const;
  /// `ending` is in lower case.
  [[nodiscard]] bool has_ending(std::string_view ending) const;
  /// Passes on the entry's contents, in blocks that are not empty. Returns what went wrong, or nothing.
  [[nodiscard]] std::string_view unpack(const std::string& name,
                                        const std::function<void(std::string_view)>& take) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace domp::io
