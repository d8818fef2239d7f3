// The ranks' protocol, with threads for ranks and a post that is slow at random. tests/tools/mpi_test.py has
// MPI.
#include "solver/cluster/cluster.hpp"

#include <gmock/gmock.h>

#include <array>
#include <atomic>
#include <chrono>
#include <deque>
#include <mutex>
#include <thread>

#include "domp/error.hpp"
#include "solver/cluster/dealer.hpp"
#include "solver/cluster/letter.hpp"
#include "support/checkpoints.hpp"

namespace domp::testing {
namespace {

using solver::Subject;

class Ranks {
 public:
  Ranks(int count, std::uint64_t seed) : inboxes_(count), random_(seed) {}

  /// Rank 0 is slowed until some subproblems have moved, since these trees would otherwise end first.
  Result solve(const Instance& instance, const Options& options, Callbacks callbacks = {},
               const Instance* followers_instance = nullptr) {
    callbacks.on_node = [&](const NodeReport& /*node*/) {
      std::this_thread::sleep_for(std::chrono::microseconds(letters[Subject::kParcel] < 4 ? 5000 : 100));
    };
    std::deque<Box> boxes;
    for (int rank = 0; rank < std::ssize(inboxes_); ++rank) boxes.emplace_back(*this, rank);
    std::vector<std::thread> followers;
    for (int rank = 1; rank < std::ssize(boxes); ++rank) {
      followers.emplace_back([&, rank] {
        solver::follow(followers_instance != nullptr ? *followers_instance : instance, options,
                       &cancel_followers, boxes[rank]);
      });
    }
    const auto end = [&] {
      for (int rank = 1; rank < std::ssize(boxes); ++rank) boxes[0].send(rank, {});
      for (std::thread& follower : followers) follower.join();
    };
    try {
      Result result = solver::lead(instance, options, callbacks, boxes[0]);
      end();
      return result;
    } catch (...) {
      end();
      throw;
    }
  }

  struct Tally {
    std::atomic<int>& operator[](Subject subject) { return counts[static_cast<int>(subject)]; }
    std::array<std::atomic<int>, static_cast<int>(Subject::kFailure) + 1> counts = {};
  } letters;
  std::atomic<bool> cancel_followers = false;
  bool cancels_at_a_parcel = false;

 private:
  class Box : public solver::Post {
   public:
    Box(Ranks& all, int rank) : all_(all), rank_(rank) {}
    [[nodiscard]] int ranks() const override { return static_cast<int>(all_.inboxes_.size()); }

    void send(int to, std::string bytes) override {
      if (!bytes.empty()) {
        const solver::Letter letter = solver::to_letter(bytes);
        const Subject subject = letter.heading.subject;
        if (!letter.text.empty() || subject == Subject::kStop) ++all_.letters[subject];
        if (subject == Subject::kParcel && all_.cancels_at_a_parcel) all_.cancel_followers = true;
      }
      const std::lock_guard lock(all_.mutex_);
      all_.inboxes_[to].push_back({rank_, std::move(bytes)});
    }

    std::optional<Message> receive() override {
      const std::lock_guard lock(all_.mutex_);
      std::deque<Message>& inbox = all_.inboxes_[rank_];
      if (inbox.empty() || all_.random_() % 4 == 0) return std::nullopt;
      Message message = std::move(inbox.front());
      inbox.pop_front();
      return message;
    }

   private:
    Ranks& all_;
    int rank_;
  };

  std::mutex mutex_;
  std::vector<std::deque<solver::Post::Message>> inboxes_;
  std::mt19937_64 random_;
};

TEST(Cluster, EveryModelIsSharedAndSavedAndResumedOnOtherRanks) {
  Wanted wanted = {{{"stand-ins", 0},
                    {"centrum", 1},
                    {"percentile", 2},
                    {"slopes", 3},
                    {"paths", 4},
                    {"counts", 6},
                    {"decisions", 7},
                    {"a gift", 7},
                    {"a copy", 7}}};
  for (std::uint64_t seed = 0; seed < 5000 && !HasFailure(); ++seed) {
    if (!wanted.needs(seed)) continue;
    SCOPED_TRACE(seed);
    TreeCase made = tree_case(seed);
    const std::vector<Solution> best = best_solutions(made.instance, 100);
    if (seed % 5 != 0) made.options.heuristic = "none";  // so the followers have solutions to find
    made.options.debug_solution = best.front().open_sites;
    made.options.checkpoint_interval = 0;
    double bound = -kMissing;
    for (int leg = 0;; ++leg) {
      std::vector<std::string> texts;
      Callbacks callbacks;
      callbacks.on_checkpoint = [&](const CheckpointReport& report) { texts.emplace_back(report.text); };
      made.options.node_limit = 30 << (2 * leg);
      made.options.enumeration = leg > 1;
      Ranks ranks(2 + static_cast<int>((seed + leg) % 3), seed);
      const Result result = ranks.solve(made.instance, made.options, callbacks);
      for (const std::string& text : texts) {
        made.options.resume = read_checkpoint(text, "leg");
        expect_covers(*made.options.resume, made.instance, best);
        if (ranks.letters[Subject::kParcel] > 0) wanted.kinds.erase(made.options.resume->frontier.model);
      }
      if (ranks.letters[Subject::kGift] > 0) wanted.kinds.erase("a gift");
      if (ranks.letters[Subject::kCopy] > 0) wanted.kinds.erase("a copy");
      EXPECT_GE(result.bound.value(), bound);
      bound = std::min(result.bound.value(), best.front().objective);
      if (result.status == Status::kNodeLimit) continue;
      ASSERT_EQ(result.status, Status::kOptimal);
      EXPECT_NEAR(result.solution.value().objective, best.front().objective,
                  result.exact ? 0 : 1e-6 * std::abs(best.front().objective));
      break;
    }
  }
  EXPECT_THAT(wanted.kinds, ::testing::IsEmpty());
}

/// Its tree outlasts any test.
TreeCase endless_case() {
  TreeCase made = {scattered_instance(1, 60, 60, 20), {}};
  made.options.method = "sites";
  made.options.threads = 1;
  made.options.time_limit = 200;
  return made;
}

TEST(Cluster, ASignalToAFollowerStopsAllAndKeepsItsNodes) {
  const TreeCase made = endless_case();
  Ranks ranks(3, 1);
  ranks.cancels_at_a_parcel = true;
  std::string text;
  Callbacks callbacks;
  callbacks.on_checkpoint = [&](const CheckpointReport& report) { text = report.text; };
  EXPECT_EQ(ranks.solve(made.instance, made.options, callbacks).status, Status::kInterrupted);
  const auto saved = read_checkpoint(text, "stopped");
  EXPECT_GT(bnc::count_subproblems(saved->frontier.branches), 1);
}

TEST(Cluster, TheTimeLimitHolds) {
  TreeCase made = endless_case();
  made.options.time_limit = 0.3;
  EXPECT_EQ(Ranks(3, 1).solve(made.instance, made.options).status, Status::kTimeLimit);
}

TEST(Cluster, ARankWithAnotherProblemIsAnError) {
  const TreeCase made = endless_case();
  const Instance other = scattered_instance(5, 60, 60, 20);
  EXPECT_THAT([&] { return Ranks(2, 1).solve(made.instance, made.options, {}, &other); },
              ::testing::ThrowsMessage<InputError>(::testing::ContainsRegex("rank 1: .*other costs")));
}

TEST(Dealer, FeedsTheIdleFromTheLeastBoundAndLeavesTheDonorWork) {
  solver::Dealer dealer(4);
  const std::vector<solver::Transfer> transfers =
      dealer.deal({{{9, 8, 51}, true}, {{3, 2, 50}, true}, {{}, true}, {{}, false}}, 100, 0);
  ASSERT_EQ(transfers.size(), 1);
  EXPECT_EQ(transfers[0].donor, 1);
  EXPECT_EQ(transfers[0].recipient, 2);
  EXPECT_TRUE(solver::Dealer(2).deal({{{2, 1, 50}, true}, {{1, 0, 50}, true}}, 100, 0).empty());
}

TEST(Dealer, GivesMoreToARankThatRunsOutAtOnceAndBetterToOneThatIsAhead) {
  solver::Dealer dealer(2);
  for (const int count : {1, 2, 4, 8})
    EXPECT_EQ(dealer.deal({{{100, 99, 50}, true}, {{}, true}}, 100, count * 0.001).at(0).count, count);
  EXPECT_TRUE(dealer.deal({{{100, 99, 50}, true}, {{9, 8, 55}, true}}, 100, 10).empty());
  EXPECT_EQ(dealer.deal({{{100, 99, 50}, true}, {{9, 8, 80}, true}}, 100, 10).at(0).recipient, 1);
}

}  // namespace
}  // namespace domp::testing
