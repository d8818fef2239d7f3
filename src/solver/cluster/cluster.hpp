// One solve on several processes, the *ranks*. docs/dev/cluster.md explains how they share a tree.
#pragma once

#include <atomic>
#include <optional>
#include <string>

#include "domp/solve.hpp"

namespace domp::solver {

/// Carries messages between rank 0 and each other rank, in the order in which they were sent. No call waits
/// for another rank. The calls come from any thread, one at a time.
class Post {
 public:
  struct Message {
    int from = 0;
    std::string bytes;  ///< empty if the sender has ended, and will send no more
  };

  virtual ~Post() = default;
  [[nodiscard]] virtual int ranks() const = 0;
  virtual void send(int to, std::string bytes) = 0;
  [[nodiscard]] virtual std::optional<Message> receive() = 0;
};

/// domp::solve() on rank 0, which shares each of its trees. The limits, the callbacks and the checkpoints
/// are those of the whole, but Callbacks::on_node sees only this rank's nodes.
[[nodiscard]] Result lead(const Instance& instance, const Options& options, const Callbacks& callbacks,
                          Post& post);

/// Works for rank 0, on the same instance and with the same options, until that has ended. A cancellation,
/// the memory limit or a failure here stops the whole.
void follow(const Instance& instance, const Options& options, const std::atomic<bool>* cancel, Post& post);

/// In place of follow(), for a rank that cannot begin. It passes on the exception that is being handled.
void report_failure(Post& post);
/// Likewise, for one that a limit or a signal has stopped first.
void report_stop(Status status, Post& post);

}  // namespace domp::solver
