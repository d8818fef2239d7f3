#include "solver/deadline.hpp"

#include <gtest/gtest.h>

#include <future>

#include "domp/error.hpp"

namespace domp::solver {
namespace {

TEST(DeadlineSolve, PassesOnAResultAndAnError) {
  const Instance instance(2, 2, {1, 5, 2, 9}, 1);
  const DeadlineResult solved = solve_by_deadline(instance, {}, {}, 0);
  EXPECT_FALSE(solved.is_abandoned);
  EXPECT_EQ(solved.result.solution.value().objective, 3);
  Options options;
  options.method = "guess";
  EXPECT_THROW((void)solve_by_deadline(instance, options, {}, 0), InputError);
}

TEST(DeadlineSolve, GivesUpOnAStuckSolveWithItsLastProgress) {
  std::atomic<bool> cancel = false;
  int reports = 0;
  Callbacks callbacks;
  callbacks.cancel = &cancel;
  callbacks.on_progress = [&](const Progress& /*progress*/) {
    ++reports;
    cancel = true;
  };
  std::promise<void> release;
  const auto finished = std::make_shared<std::promise<void>>();
  const auto stuck = [finished, released = release.get_future().share()](
                         const Instance& /*instance*/, const Options& /*options*/, const Callbacks& own) {
    const std::vector<int> sites = {1};
    Progress progress;
    progress.open_sites = sites;
    progress.bound = 2;
    progress.method = "cover";
    own.on_progress(progress);
    released.wait();
    own.on_progress(progress);
    finished->set_value();
    return Result();
  };

  const DeadlineResult given_up = solve_by_deadline(Instance(2, 2, {1, 5, 2, 9}, 1), {}, callbacks, 0, stuck);
  release.set_value();
  finished->get_future().wait();
  EXPECT_TRUE(given_up.is_abandoned);
  EXPECT_EQ(given_up.result.status, Status::kInterrupted);
  EXPECT_EQ(given_up.result.solution.value().objective, 14);
  EXPECT_EQ(given_up.result.bound, 2);
  EXPECT_EQ(given_up.result.method, "cover");
  EXPECT_EQ(reports, 1);
}

TEST(DeadlineSolve, TheProgressNamesTheMethodOnceItIsChosen) {
  Instance instance(3, 3, {0, 4, 7, 5, 0, 3, 8, 2, 0}, 1);
  instance.set_lambda("center");
  std::string method;
  Callbacks callbacks;
  callbacks.on_progress = [&](const Progress& progress) { method = progress.method; };
  EXPECT_EQ(solve(instance, {}, callbacks).method, "cover");
  EXPECT_EQ(method, "cover");
  Options options;
  options.time_limit = 0;
  EXPECT_EQ(solve(instance, options, callbacks).method, "none");
  EXPECT_EQ(method, "none");
}

}  // namespace
}  // namespace domp::solver
