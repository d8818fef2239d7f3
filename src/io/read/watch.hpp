// Lets the caller keep its limits, and its log, going while a file is read.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>

namespace domp::io {

class Watch {
 public:
  /// Receives the bytes that are about to be allocated, often 0. It stops the reading by throwing.
  using Check = std::function<void(std::size_t bytes)>;

  Watch() = default;
  explicit Watch(Check check) : check_(std::move(check)) {}

  /// Reports work done, in bytes scanned or costs computed.
  void advance(std::size_t work) {
    work_ += work;
    if (work_ >= kWorkBetweenChecks) check();
  }

  void check(std::size_t bytes = 0) {
    work_ = 0;
    if (check_) check_(bytes);
  }

 private:
  /// A few milliseconds' worth, and a few megabytes' at most.
  static constexpr std::size_t kWorkBetweenChecks = 1U << 18U;

  Check check_;
  std::size_t work_ = 0;
};

}  // namespace domp::io
