// The public solve(): its options, limits, degenerate cases and threads.
#include <gtest/gtest.h>

#include <future>

#include "domp/error.hpp"
#include "support/expect_optimal.hpp"

namespace domp {
namespace {

/// Random points and weights, as in the paper: it needs a tree.
Instance planar_instance(int size, int p, int seed) {
  std::mt19937 random(seed);
  std::vector<std::pair<double, double>> points;
  std::vector<double> weights;
  for (int point = 0; point < size; ++point) {
    const auto x = static_cast<double>(random() % 400);
    points.emplace_back(x, random() % 400);
    weights.push_back(static_cast<double>(1 + random() % size));
  }
  std::vector<double> costs;
  for (const auto& from : points) {
    for (const auto& to : points)
      costs.push_back(std::round(std::hypot(from.first - to.first, from.second - to.second)));
  }
  Instance instance(size, size, costs, p);
  instance.set_weights(weights);
  return instance;
}

std::string refusal(const Instance& instance, const Options& options) {
  try {
    (void)solve(instance, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(Options, EachValueCanBeSetFromItsOwnDescription) {
  Options changed;
  for (const auto& [name, value] : {std::pair{"method", "counts"},
                                    {"relax", "on"},
                                    {"cut-rounds", "4"},
                                    {"time-limit", "0.1"},
                                    {"seed", "18446744073709551615"}}) {
    set_option(changed, name, value);
  }
  Options copy;
  for (const OptionDescription& option : describe_options(changed))
    set_option(copy, option.name, option.value);
  EXPECT_EQ(copy.method, "counts");
  EXPECT_TRUE(copy.relax);
  EXPECT_EQ(copy.cut_rounds, 4);
  EXPECT_EQ(copy.time_limit, 0.1);
  EXPECT_EQ(copy.seed, std::numeric_limits<std::uint64_t>::max());
  EXPECT_FALSE(copy.node_limit);
}

TEST(Options, BadValuesAreRefusedWithTheValidOnes) {
  Options options;
  for (const auto& [name, value] : {std::pair{"colour", "red"},
                                    {"violation", "2"},
                                    {"threads", "-1"},
                                    {"gap", "nan"},
                                    {"node-limit", "1.5"},
                                    {"restarts", "maybe"}}) {
    EXPECT_THROW(set_option(options, name, value), InputError) << name;
  }
  options.branching = "best";
  EXPECT_NE(refusal(planar_instance(4, 2, 0), options).find("most-fractional, pseudo-cost"),
            std::string::npos);
}

TEST(Solve, RefusesContradictorySites) {
  Instance instance = planar_instance(4, 1, 0);
  Options options;
  options.start = {0, 1};
  EXPECT_NE(refusal(instance, options).find("has 2 sites, but p is 1"), std::string::npos);
  instance.set_site_state(0, SiteState::kOpen);
  options.start = {1};
  EXPECT_NE(refusal(instance, options).find("lacks a site that is forced open"), std::string::npos);
  instance.set_site_state(1, SiteState::kOpen);
  EXPECT_NE(refusal(instance, {}).find("2 sites are forced open"), std::string::npos);
}

TEST(Solve, BuildsNoLpThatWouldOutlastALimit) {
  constexpr int kClients = 30'000;
  constexpr int kSites = 21;
  std::vector<double> costs(static_cast<std::size_t>(kClients) * kSites);
  for (std::size_t pair = 0; pair < costs.size(); ++pair) costs[pair] = static_cast<double>(pair % 101);
  Instance instance(kClients, kSites, costs, 10);
  instance.set_weights(make_weights("cycle:-1:9", kClients));
  Options options;
  options.heuristic = "none";
  options.node_limit = 0;
  EXPECT_EQ(solve(instance, options).method, "packing");
  options.method = "counts";
  EXPECT_NE(refusal(instance, options).find("use --method sites"), std::string::npos);
}

TEST(Solve, SaysWhyAnInstanceIsInfeasible) {
  const Result no_site = solve(Instance(2, 2, {1, 2, kMissing, kMissing}, 1));
  EXPECT_EQ(no_site.status, Status::kInfeasible);
  EXPECT_EQ(no_site.unserved_client, 1);
  const Result too_few = solve(Instance(2, 2, {1, kMissing, kMissing, 2}, 1));
  EXPECT_EQ(too_few.status, Status::kInfeasible);
  EXPECT_NE(too_few.infeasibility.find("too small"), std::string::npos);
}

TEST(Solve, EveryGeneralMethodHandlesTheDegenerateCases) {
  std::vector<Instance> instances = {Instance(4, 5, std::vector<double>(20, 3.0), 2),
                                     planar_instance(6, 1, 1),
                                     planar_instance(6, 6, 2),
                                     Instance(1, 3, {5, 2, 7}, 2),
                                     Instance(4, 4, {0, 0, 5, 5, 0, 0, 5, 5, 5, 5, 0, 0, 5, 5, 0, 0}, 1),
                                     planar_instance(6, 2, 3)};
  instances.back().set_weights(std::vector<double>(6, 0.0));
  for (const char* method :
       {"auto", "paths", "counts", "sites", "rowgen", "woc-cuts", "woc", "soc", "rowcol", "price"}) {
    for (const char* heuristic : {"grasp", "none"}) {
      SCOPED_TRACE(std::string(method) + " " + heuristic);
      Options options;
      options.method = method;
      options.heuristic = heuristic;
      for (const Instance& instance : instances) testing::expect_optimal(instance, options);
    }
  }
}

TEST(Solve, EachLimitGivesItsStatus) {
  const Instance instance = planar_instance(22, 5, 1);
  const auto status_with = [&](const char* name, const char* value) {
    Options options;
    options.start = {0, 1, 2, 3, 4};
    set_option(options, name, value);
    const Result result = solve(instance, options);
    EXPECT_LE(result.solution.value().objective, evaluate(instance, options.start).objective);
    return result.status;
  };
  EXPECT_EQ(status_with("time-limit", "0"), Status::kTimeLimit);
  EXPECT_EQ(status_with("node-limit", "1"), Status::kNodeLimit);
  EXPECT_EQ(status_with("memory-limit", "1"), Status::kMemoryLimit);
  EXPECT_EQ(status_with("gap", "0.1"), Status::kGapLimit);
  EXPECT_EQ(status_with("relax", "on"), Status::kRelaxed);
}

TEST(Solve, RethrowsWhatACallbackThrows) {
  Callbacks callbacks;
  callbacks.on_node = [](const NodeReport& /*node*/) { throw std::range_error("enough"); };
  EXPECT_THROW((void)solve(planar_instance(30, 6, 1), {}, callbacks), std::range_error);
}

TEST(Solve, OneThreadRepeatsItselfEvenBesideAnotherSolve) {
  for (const char* method : {"paths", "counts"}) {
    const Instance instance = planar_instance(22, 5, 1);
    Options options;
    options.method = method;
    options.threads = 1;
    options.probing_effort = 0;
    options.cut_rounds = 0;
    options.enumeration = false;
    const Result alone = solve(instance, options);
    std::future<Result> beside = std::async(std::launch::async, [&] { return solve(instance, options); });
    for (const Result& again : {solve(instance, options), beside.get()}) {
      EXPECT_EQ(again.solution->open_sites, alone.solution->open_sites);
      EXPECT_EQ(again.statistics.nodes, alone.statistics.nodes);
      EXPECT_EQ(again.statistics.lp_iterations, alone.statistics.lp_iterations);
      EXPECT_EQ(again.statistics.price_steps, alone.statistics.price_steps);
    }
    EXPECT_GT(alone.statistics.nodes, 1);
  }
}

TEST(Solve, ManyThreadsInTwoSolvesAtOnceAgreeWithOne) {
  for (const char* method : {"paths", "counts"}) {
    const Instance instance = planar_instance(22, 5, 2);
    Options options;
    options.method = method;
    options.heuristic = "none";
    options.threads = 1;
    const double optimum = solve(instance, options).solution->objective;
    options.threads = 8;
    std::future<Result> beside = std::async(std::launch::async, [&] { return solve(instance, options); });
    for (const Result& result : {solve(instance, options), beside.get()}) {
      EXPECT_EQ(result.status, Status::kOptimal);
      EXPECT_EQ(result.solution->objective, optimum);
      EXPECT_EQ(result.statistics.thread_idle_seconds.size(), 8U);
    }
  }
}

}  // namespace
}  // namespace domp
