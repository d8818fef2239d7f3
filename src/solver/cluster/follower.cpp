// The loop of a rank other than 0: it reads the leader's letters, and has a stint for each tree.
#include <memory>
#include <thread>
#include <utility>

#include "solver/cluster/cluster.hpp"
#include "solver/cluster/stint.hpp"
#include "solver/supervisor.hpp"

namespace domp::solver {
namespace {

constexpr std::chrono::milliseconds kFollowerTick(2);

void send_stop(bnc::StopReason reason, Post& post) {
  post.send(0, to_bytes({{.subject = Subject::kStop, .reason = reason}}));
}

class Follower {
 public:
  Follower(const Problem& problem, const Fingerprint& print, const Options& options, Post& post)
      : problem_(problem), print_(print), options_(options), post_(post) {}

  /// Returns false once the leader has ended.
  bool tick() {
    // Of the trees that have come and gone meanwhile, none is begun.
    std::optional<std::string> start;
    std::optional<Letter> solution;
    while (const std::optional<Post::Message> message = post_.receive()) {
      if (message->bytes.empty()) return false;
      Letter letter = to_letter(message->bytes);
      if (letter.heading.subject == Subject::kJoin) {
        tree_number_ = letter.heading.tree;
        start = std::move(letter.text);
      } else if (letter.heading.subject == Subject::kLeave) {
        stint_.reset();
        start.reset();
        solution.reset();
      } else if (stint_) {
        stint_->read(letter);
      } else {
        solution = std::move(letter);  // nothing else comes before it is ready
      }
    }
    if (start) stint_ = std::make_unique<Stint>(problem_, print_, options_, std::move(*start));
    if (!stint_) return true;
    if (solution) stint_->read(*solution);
    for (Letter& letter : stint_->take_letters()) {
      letter.heading.tree = tree_number_;
      post_.send(0, to_bytes(letter));
    }
    return true;
  }

 private:
  const Problem& problem_;
  const Fingerprint& print_;
  const Options& options_;
  Post& post_;
  int tree_number_ = 0;
  std::unique_ptr<Stint> stint_;
};

}  // namespace

void follow(const Instance& instance, const Options& options, const std::atomic<bool>* cancel, Post& post) {
  try {
    bnc::Monitor monitor(options.threads);
    Options limits;
    limits.memory_limit = options.memory_limit;
    Callbacks callbacks;
    callbacks.cancel = cancel;
    Supervisor supervisor(limits, callbacks, monitor);
    const Problem problem(instance, monitor);
    if (monitor.stopped()) return send_stop(monitor.stop_reason(), post);

    const Fingerprint print = fingerprint_of(instance);
    Follower follower(problem, print, options, post);
    // After a stop it still answers, so that the leader can save its nodes.
    for (bool has_told = false; follower.tick(); std::this_thread::sleep_for(kFollowerTick)) {
      if (monitor.stopped() && !std::exchange(has_told, true)) send_stop(monitor.stop_reason(), post);
    }
  } catch (...) {
    report_failure(post);
  }
}

void report_failure(Post& post) { post.send(0, to_bytes(letter_of_failure())); }

void report_stop(Status status, Post& post) {
  send_stop(status == Status::kMemoryLimit ? bnc::StopReason::kMemory
            : status == Status::kTimeLimit ? bnc::StopReason::kTime
                                           : bnc::StopReason::kCancelled,
            post);
}

}  // namespace domp::solver
