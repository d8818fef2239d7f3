// Follows random branches from the root of each of the method's formulations, and checks each step against
// every solution that is still inside.
#include <gtest/gtest.h>

#include <map>

#include "domp/median/centrum_formulation.hpp"
#include "domp/median/percentile_formulation.hpp"
#include "domp/median/slope_formulation.hpp"
#include "support/centrum.hpp"
#include "support/demands.hpp"
#include "support/shapes.hpp"

namespace domp::median {
namespace {

using Tally = std::map<std::string_view, int>;

class Dive {
 public:
  /// The scoreboard is the formulation's.
  Dive(bnc::Formulation formulation, std::vector<Solution> solutions, bnc::Scoreboard& scoreboard,
       Tally& tally)
      : formulation_(std::move(formulation)),
        relaxation_(formulation_.make_relaxation()),
        domain_(*formulation_.model),
        random_(solutions.size()),
        scoreboard_(scoreboard),
        tally_(tally) {
    std::sort(solutions.begin(), solutions.end(),
              [](const auto& a, const auto& b) { return a.objective < b.objective; });
    scoreboard.lower_cutoff(solutions[random_() % std::min<std::size_t>(solutions.size(), 40)].objective);
    for (const Solution& solution : solutions) {
      if (solution.objective <= scoreboard.cutoff())
        inside_.push_back({solution.objective, formulation_.encode(solution.open_sites).value()});
    }
  }

  void run() {
    while (bound() && shave() && branch()) {
    }
  }

 private:
  struct Member {
    double objective;
    std::vector<double> point;
  };

  /// Returns whether anything is left.
  bool expect_kept() {
    std::erase_if(inside_, [&](const Member& member) { return member.objective > scoreboard_.cutoff(); });
    for (const Member& member : inside_) EXPECT_TRUE(domain_.contains(member.point, formulation_.tolerance));
    return !domain_.empty();
  }

  bool bound() {
    for (const auto& propagator : formulation_.propagators)
      propagator->propagate(domain_, scoreboard_.cutoff());
    if (!expect_kept()) return false;
    const bnc::Evaluation evaluation =
        relaxation_->solve(domain_, scoreboard_.cutoff(), static_cast<int>(random_() % 2));
    tally_["fixings"] += evaluation.reductions.empty() ? 0 : 1;
    domain_.apply(evaluation.reductions);
    expect_kept();
    for (const Member& member : inside_) {
      EXPECT_LE(evaluation.bound, member.objective);
      if (relaxation_->proof() == nullptr) continue;
      EXPECT_LE(relaxation_->proof()->bound(member.point, member.point), member.objective);
    }
    return evaluation.has_point && !domain_.empty();
  }

  bool shave() {
    if (!formulation_.prober || random_() % 2 == 0) return true;
    for (const int lane : formulation_.prober->lanes(relaxation_->point(), domain_, 0.2)) {
      const std::int64_t revision = domain_.revision();
      EXPECT_TRUE(relaxation_->shave(lane, scoreboard_.cutoff(), domain_));
      tally_[lane % 2 == 0 ? "lower ends" : "upper ends"] += domain_.revision() != revision ? 1 : 0;
      if (!expect_kept()) return false;
    }
    return bound();
  }

  [[nodiscard]] bnc::Domain side(const bnc::Changes& changes) const {
    bnc::Domain part = domain_;
    part.apply(changes);
    return part;
  }

  bool branch() {
    std::vector<const bnc::CandidateSource*> sources = relaxation_->candidate_sources();
    for (const auto& source : formulation_.candidate_sources) sources.push_back(source.get());
    std::vector<std::pair<bnc::Domain, std::string_view>> children;
    for (const bnc::CandidateSource* source : sources) {
      std::vector<bnc::Disjunction> candidates;
      source->collect(relaxation_->point(), domain_, candidates);
      for (const bnc::Disjunction& candidate : candidates) {
        const bnc::Domain down = side(candidate.down);
        const bnc::Domain up = side(candidate.up);
        EXPECT_NE(down.revision(), domain_.revision());
        EXPECT_NE(up.revision(), domain_.revision());
        // The two sides of a real count share their border.
        for (const Member& member : inside_)
          EXPECT_TRUE(down.contains(member.point, 0) != up.contains(member.point, 0) ||
                      (candidate.up[0].lower == candidate.down[0].upper && up.contains(member.point, 0)));
        children.emplace_back(random_() % 2 == 0 ? down : up, source->name());
      }
    }
    if (children.empty()) return false;
    const auto& child = children[random_() % children.size()];
    domain_ = child.first;
    ++tally_[child.second];
    std::erase_if(inside_, [&](const Member& member) { return !domain_.contains(member.point, 0); });
    return true;
  }

  bnc::Formulation formulation_;
  std::unique_ptr<bnc::Relaxation> relaxation_;
  bnc::Domain domain_;
  bnc::Random random_;
  bnc::Scoreboard& scoreboard_;
  Tally& tally_;
  std::vector<Member> inside_;
};

/// `weigh` gives an instance its weights, and `formulate` makes the formulation if it suits them.
template <typename Weigh, typename Formulate>
Tally dive_on_many(int seeds, Weigh weigh, Formulate formulate) {
  Tally tally;
  bnc::Monitor monitor(1);
  for (int seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance =
        weigh(seed % 3 == 0 ? testing::branching_instance(seed) : testing::random_instance(seed), seed);
    const std::vector<Solution> solutions = testing::all_solutions(instance);
    if (solutions.empty()) continue;
    const Problem problem(instance, monitor);
    bnc::Scoreboard scoreboard(problem.step());
    std::optional<bnc::Formulation> formulation = formulate(problem, scoreboard, monitor);
    if (formulation) Dive(std::move(*formulation), solutions, scoreboard, tally).run();
  }
  return tally;
}

using Suiting = std::optional<bnc::Formulation>;

Suiting by_centrum(const Problem& problem, bnc::Scoreboard& /*scoreboard*/, bnc::Monitor& monitor) {
  return make_centrum_formulation(problem, as_centrum(problem).value(), monitor,
                                  {group_clients(problem, monitor)});
}

Suiting by_slopes(const Problem& problem, bnc::Scoreboard& scoreboard, bnc::Monitor& monitor) {
  if (as_centrum(problem)) return std::nullopt;
  // Few bands leave costs inside them, and many make them all exact.
  const auto model = std::make_shared<const SlopeModel>(problem, group_clients(problem, monitor),
                                                        std::vector<int>(), problem.p() % 2 == 0 ? 6 : 64);
  return make_slope_formulation(model, {.enumerates = false}, scoreboard, monitor);
}

Suiting by_covers(const Problem& problem, bnc::Scoreboard& scoreboard, bnc::Monitor& monitor) {
  if (!single_weight(problem)) return std::nullopt;
  return make_percentile_formulation(problem, true, scoreboard, monitor);
}

/// Gives an instance demands of any kind, and one of the names.
auto for_people(const std::vector<const char*>& names) {
  return [names](const Instance& plain, int seed) {
    Instance instance = testing::with_demands(plain, seed, static_cast<testing::Demands>(seed / 3 % 3));
    instance.set_lambda(names[seed % names.size()]);
    return instance;
  };
}

TEST(Dive, TheCentrumFormulationLosesNoSolution) {
  const auto people = for_people({"median", "center", "centrum:3", "centrum:30%", "centdian:0.25"});
  for (const Tally& tally :
       {dive_on_many(500, testing::with_centrum, by_centrum), dive_on_many(300, people, by_centrum)}) {
    for (const char* kind : {"sites", "assignments", "threshold"}) EXPECT_GT(tally.at(kind), 10) << kind;
  }
}

TEST(Dive, TheSlopeFormulationLosesNoSolution) {
  const auto people = for_people({"rising", "falling", "trimmed:10%:25%", "percentile:70", "cycle:0:3:1"});
  for (const Tally& tally :
       {dive_on_many(500, testing::with_shape, by_slopes), dive_on_many(400, people, by_slopes)}) {
    for (const char* kind : {"sites", "assignments", "counts", "lower ends", "upper ends"})
      EXPECT_GT(tally.at(kind), 10) << kind;
  }
}

TEST(Dive, ThePercentileFormulationLosesNoSolution) {
  const auto weigh = [](const Instance& instance, int seed) {
    return testing::with_shape(instance, 7 * seed + 4);
  };
  const auto people = for_people({"percentile:50", "percentile:80"});
  for (const Tally& tally : {dive_on_many(700, weigh, by_covers), dive_on_many(400, people, by_covers)}) {
    for (const char* kind : {"sites", "assignments", "fixings"}) EXPECT_GT(tally.at(kind), 10) << kind;
  }
}

TEST(Dive, HalfClientsThatMergeIntoWholeGroupsLoseNoSolution) {
  // The open sites' own clients are halves, so the largest count is not whole although all others are.
  const auto halved = [](const Instance& /*unused*/, int seed) {
    std::mt19937_64 random(seed);
    constexpr int kPlaces = 8;
    std::vector<double> costs;
    for (int place = 0; place < kPlaces; ++place) {
      for (int site = 0; site < kPlaces; ++site)
        costs.push_back(site == place ? 0 : static_cast<double>(1 + random() % 30));
      for (int site = 0; site < kPlaces; ++site) costs.push_back(costs[costs.size() - kPlaces]);
    }
    Instance instance(2 * kPlaces, kPlaces, costs, 3);
    instance.set_demands(std::vector<double>(2 * kPlaces, 0.5));
    instance.set_lambda("rising");
    return instance;
  };
  Tally tally = dive_on_many(60, halved, by_slopes);
  EXPECT_GT(tally["upper ends"], 10);
}

}  // namespace
}  // namespace domp::median
