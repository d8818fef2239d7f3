// Spaces out a step that keeps failing.
#pragma once

#include <algorithm>

namespace domp::bnc {

class Backoff {
 public:
  /// Counts an occasion, and says whether to take it.
  [[nodiscard]] bool is_due() { return --wait_ <= 0; }
  /// The step is next due after so many occasions.
  void set_interval(int occasions) { wait_ = interval_ = std::max(occasions, 1); }
  [[nodiscard]] int interval() const { return interval_; }

 private:
  int interval_ = 1;
  int wait_ = 0;
};

}  // namespace domp::bnc
