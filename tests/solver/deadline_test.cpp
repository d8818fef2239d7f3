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
  EXPECT_EQ(reports, 1);
}

}  // namespace
}  // namespace domp::solver
