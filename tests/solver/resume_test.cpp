// Stopping a solve anywhere and resuming it gives the optimum of enumeration.
#include <gmock/gmock.h>

#include <atomic>
#include <chrono>
#include <thread>

#include "domp/error.hpp"
#include "solver/deadline.hpp"
#include "support/checkpoints.hpp"

namespace domp::testing {
namespace {

constexpr std::size_t kCheckedSolutions = 150;

/// One proof in legs. It checks each checkpoint against enumeration, and that the bound never falls.
class Legs {
 public:
  explicit Legs(const Instance& instance)
      : instance_(instance), solutions_(best_solutions(instance, kCheckedSolutions)) {}

  /// Returns whether the proof is done.
  bool run(Options options, Callbacks callbacks = {}) {
    options.resume = saved;
    if (!solutions_.empty()) options.debug_solution = solutions_.front().open_sites;
    std::vector<std::string> texts;
    callbacks.on_checkpoint = [&](const CheckpointReport& report) { texts.emplace_back(report.text); };
    result = solve(instance_, options, callbacks);
    nodes += result.statistics.nodes;
    EXPECT_GE(result.bound.value_or(result.status == Status::kInfeasible ? kMissing : -kMissing),
              std::min(bound_, result.solution ? result.solution->objective : kMissing));
    for (const std::string& text : texts) {
      all.push_back(saved = read_checkpoint(text, "leg"));
      expect_covers(*saved, instance_, solutions_);
      note_features(*saved, features);
      EXPECT_GE(saved->bound, bound_ - 1e-6 * std::abs(bound_) * (result.exact ? 0 : 1)) << text;
      if (std::isfinite(saved->bound)) bound_ = saved->bound;
    }
    if (result.status != Status::kOptimal && result.status != Status::kInfeasible) return false;
    EXPECT_EQ(result.solution.has_value(), !solutions_.empty());
    if (result.solution && !solutions_.empty()) {
      const double best = solutions_.front().objective;
      EXPECT_NEAR(result.solution->objective, best, result.exact ? 0 : 1e-6 * std::abs(best));
    }
    return true;
  }

  /// As after kill -9, when a later checkpoint was never written.
  void go_back_to(const std::shared_ptr<const Checkpoint>& earlier) {
    saved = earlier;
    bound_ = std::max(earlier->bound, kLowest);
  }

  std::shared_ptr<const Checkpoint> saved;
  std::vector<std::shared_ptr<const Checkpoint>> all;
  std::set<std::string> features;
  Result result;
  std::int64_t nodes = 0;

 private:
  static constexpr double kLowest = -1e300;

  const Instance& instance_;
  std::vector<Solution> solutions_;
  double bound_ = kLowest;
};

/// Stops after a random number of nodes or of events, the latter in the heuristic and in the roots too. The
/// legs grow, and the late ones may enumerate, so the proof ends.
void finish_in_random_legs(Legs& legs, const std::function<Options()>& next_options,
                           std::mt19937_64& random) {
  for (int leg = 1; !::testing::Test::HasFailure(); ++leg) {
    Options options = next_options();
    options.enumeration = leg > 8;
    std::atomic<bool> cancel = false;
    Callbacks callbacks;
    callbacks.cancel = &cancel;
    auto events = static_cast<std::int64_t>(random() % (4 + leg * leg));
    if (random() % 3 == 0) {
      callbacks.on_progress = [&](const Progress& /*progress*/) { cancel = cancel || --events < 0; };
    } else {
      options.node_limit = 2 + events;
    }
    if (legs.run(options, callbacks)) return;
  }
}

TEST(Resume, EveryModelGoesOnFromRandomStops) {
  Wanted wanted = {{{"stand-ins target", 0},
                    {"stand-ins any-open", 0},
                    {"centrum quantile", 1},
                    {"centrum cost", 1},
                    {"percentile cost", 2},
                    {"slopes count", 3},
                    {"slopes target", 3},
                    {"paths count", 4},
                    {"paths cost-not", 4},
                    {"paths start", 4},
                    {"counts count", 6},
                    {"decisions", 7}}};
  for (std::uint64_t seed = 0; seed < 1000 && !HasFailure(); ++seed) {
    if (!wanted.needs(seed)) continue;
    SCOPED_TRACE(seed);
    const TreeCase made = tree_case(seed);
    std::mt19937_64 random(seed);
    Legs legs(made.instance);
    finish_in_random_legs(
        legs, [&] { return made.options; }, random);
    for (const std::string& feature : legs.features) wanted.kinds.erase(feature);
  }
  EXPECT_THAT(wanted.kinds, ::testing::IsEmpty());
}

TEST(Resume, AnotherMethodGoesOnFromTheSameFile) {
  for (std::uint64_t seed = 0; seed < kSeedsOfTrees && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const TreeCase made = tree_case(1000 + seed);
    std::vector<std::string> methods = {made.options.method, made.options.method, "sites"};
    if (!made.instance.has_demands() && made.instance.clients() < 30) methods.emplace_back("paths");
    if (made.instance.clients() <= 10) methods.insert(methods.end(), {"auto", "counts"});
    if (std::ranges::all_of(made.instance.weights(), [](double weight) { return weight >= 0; }))
      methods.insert(methods.end(), {"auto", "median"});
    std::mt19937_64 random(seed);
    Legs legs(made.instance);
    const auto next_options = [&] {
      Options options = made.options;
      options.method = legs.all.size() < 8 ? methods[random() % methods.size()] : "sites";
      options.restarts = random() % 3 != 0;
      return options;
    };
    finish_in_random_legs(legs, next_options, random);
  }
}

TEST(Resume, OddInstancesGoOnFromRandomStops) {
  for (std::uint64_t seed = 0; seed < 4 * kSeedsOfTrees && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance =
        random_instance(seed, {.most_clients = 12, .most_sites = 11, .negative_weights = seed % 3 == 0});
    Options options;
    options.threads = 1;
    options.enumeration = false;
    if (seed % 2 == 0) options.heuristic = "none";
    std::mt19937_64 random(seed);
    Legs legs(instance);
    finish_in_random_legs(
        legs, [&] { return options; }, random);
    // A proof that has ended stays ended.
    EXPECT_TRUE(legs.run(options));
    EXPECT_EQ(legs.result.statistics.nodes, 0);
  }
}

TEST(Resume, ACheckpointTakenWhileNodesAreInWorkHoldsThemToo) {
  std::set<std::string> features;
  for (std::uint64_t seed = 0; seed < kSeedsOfTrees && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    TreeCase made = tree_case(seed);
    made.options.heuristic = "none";
    Options saving = made.options;
    saving.checkpoint_interval = 0;
    saving.node_limit = 40;
    Callbacks slow;
    slow.on_node = [](const NodeReport& /*node*/) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    };
    Legs legs(made.instance);
    legs.run(saving, slow);
    if (legs.all.size() < 2) continue;
    legs.go_back_to(legs.all[(legs.all.size() - 1) / 2]);
    note_features(*legs.saved, features);
    made.options.enumeration = seed % 2 == 0;
    EXPECT_TRUE(legs.run(made.options));
  }
  EXPECT_FALSE(features.empty());
}

TEST(Resume, SavingChangesNoStepAndResumingRepeatsFew) {
  std::int64_t whole = 0;
  std::int64_t in_two_legs = 0;
  for (std::uint64_t seed = 0; seed < kSeedsOfTrees; ++seed) {
    SCOPED_TRACE(seed);
    TreeCase made = tree_case(seed);
    made.options.threads = 1;
    Options capped = made.options;
    capped.node_limit = 400;
    const Statistics plain = solve(made.instance, capped).statistics;
    if (plain.nodes == 400) continue;
    Legs saving(made.instance);
    ASSERT_TRUE(saving.run(made.options));
    EXPECT_EQ(saving.nodes, plain.nodes);
    EXPECT_EQ(saving.result.statistics.price_steps, plain.price_steps);
    if (plain.nodes < 20) continue;

    Options half = made.options;
    half.node_limit = plain.nodes * 2 / 3;
    Legs legs(made.instance);
    ASSERT_TRUE(legs.run(half) || legs.run(made.options));
    whole += plain.nodes;
    in_two_legs += legs.nodes;
  }
  EXPECT_LT(in_two_legs, whole * 5 / 4);  // starting afresh would make it 5 / 3
}

TEST(Resume, TheDebugSolutionShowsACheckpointThatHasLostIt) {
  TreeCase made = tree_case(7);
  made.options.heuristic = "none";
  made.options.debug_solution = best_solution(made.instance).open_sites;
  const int site = made.options.debug_solution.front();
  const auto resume = [&](const bnc::Frontier& frontier) {
    made.options.resume = std::make_shared<Checkpoint>(
        Checkpoint{.problem = solver::fingerprint_of(made.instance), .frontier = frontier});
    return solve(made.instance, made.options).status;
  };
  bnc::Frontier frontier;
  frontier.branches = {{}, {0, {{site}, {}, {}, {}}, -kMissing}, {0, {{}, {site}, {}, {}}, -kMissing}};
  EXPECT_EQ(resume(frontier), Status::kOptimal);
  frontier.branches[1].bound = 1e9;
  EXPECT_THROW(resume(frontier), std::logic_error);
  frontier.branches = bnc::undivided();
  frontier.common.zeros = {site};
  EXPECT_THROW(resume(frontier), std::logic_error);
}

TEST(Resume, HintsOfAnyValueChangeNoAnswer) {
  const std::vector<std::vector<double>> values = {
      {}, {-1, 0.5, 1e300, 3}, {0, 0, 0, 0}, {0, 1, 2, 3}, {kMissing}, {0, -kMissing, kMissing, 1e-300}};
  for (std::uint64_t seed = 0; seed < kSeedsOfTrees; ++seed) {
    SCOPED_TRACE(seed);
    const TreeCase made = tree_case(seed);
    std::mt19937_64 random(seed);
    Options first = made.options;
    first.node_limit = 6;
    Legs legs(made.instance);
    if (legs.run(first)) continue;
    auto changed = std::make_shared<Checkpoint>(*legs.saved);
    for (auto& hint : changed->frontier.hints) hint.second = values[random() % values.size()];
    for (bnc::Branch& branch : changed->frontier.branches) {
      if (!branch.start) continue;
      std::vector<float> numbers = *branch.start;
      numbers[random() % numbers.size()] = std::vector<float>{1e30F, -1e30F, -1, 0.5F, 7}[random() % 5];
      branch.start = std::make_shared<std::vector<float>>(numbers);
    }
    legs.go_back_to(changed);
    first.node_limit = 20;
    if (legs.run(first)) continue;
    first.node_limit.reset();
    first.enumeration = true;
    EXPECT_TRUE(legs.run(first));
  }
}

TEST(Resume, ThePapersMethodsAndARelaxationRefuse) {
  const Instance instance = scattered_instance(1, 6, 6, 2);
  Callbacks saving;
  saving.on_checkpoint = [](const CheckpointReport& /*report*/) {};
  Options options;
  for (const char* method : {"rowgen", "woc-cuts", "woc", "soc", "rowcol", "price"}) {
    options.method = method;
    EXPECT_THAT([&] { return solve(instance, options, saving); },
                ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("cannot save, resume or share")));
  }
  options.method = "auto";
  options.relax = true;
  EXPECT_THROW(static_cast<void>(solve(instance, options, saving)), InputError);
}

TEST(Resume, ASolveThatIsGivenUpIsSavedFirst) {
  const TreeCase made = tree_case(7);
  const auto cancel = std::make_shared<std::atomic<bool>>(false);
  const auto released = std::make_shared<std::atomic<bool>>(false);
  // One node does not return, as in a step that cannot be interrupted.
  const auto stuck = [cancel, released](const Instance& instance, const Options& options,
                                        Callbacks callbacks) {
    callbacks.on_node = [&](const NodeReport& node) {
      if (node.depth < 3) return;
      *cancel = true;
      while (!*released) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    };
    Result result = solve(instance, options, callbacks);
    *released = false;
    return result;
  };
  std::string text;
  Callbacks callbacks;
  callbacks.cancel = cancel.get();
  callbacks.on_checkpoint = [&](const CheckpointReport& report) { text = report.text; };
  EXPECT_TRUE(solver::solve_by_deadline(made.instance, made.options, callbacks, 0.01, stuck).is_abandoned);
  const auto saved = read_checkpoint(text, "stuck");
  EXPECT_GT(bnc::count_subproblems(saved->frontier.branches), 1);
  expect_covers(*saved, made.instance, all_solutions(made.instance));
  for (*released = true; *released;) std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

}  // namespace
}  // namespace domp::testing
