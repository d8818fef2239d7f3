// Each rule of the packing method, against the solutions of random parts of small instances.
#include <gtest/gtest.h>

#include <bit>

#include "domp/packing/formulation.hpp"
#include "domp/packing/quadratic_bound.hpp"
#include "domp/packing/sorted_costs.hpp"
#include "support/instances.hpp"
#include "support/shapes.hpp"

namespace domp::packing {
namespace {

struct Member {
  double objective = 0;
  std::vector<double> point;
};

struct Part {
  const bnc::Formulation& formulation;
  const bnc::Domain& domain;
  const std::vector<Member>& members;  ///< from best to worst, and never none
  int seed;
};

/// Goes down a random path of splits on sites and on sorted costs.
template <typename Check>
void for_each_part(Check check) {
  for (int seed = 0; seed < 270; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::with_signed_shape(
        testing::random_instance(seed, {.most_clients = 12, .most_sites = 11}), seed);
    const std::vector<Solution> solutions = testing::all_solutions(instance);
    if (solutions.empty()) continue;
    bnc::Monitor monitor(1);
    const Problem problem(instance, monitor);
    bnc::Scoreboard scoreboard(problem.step());
    const bnc::Formulation formulation = make_formulation(problem, true, seed, scoreboard, monitor);
    std::vector<Member> members;
    members.reserve(solutions.size());
    for (const Solution& one : solutions)
      members.push_back({one.objective, formulation.encode(one.open_sites).value()});
    std::ranges::sort(members, {}, &Member::objective);

    bnc::Domain domain(*formulation.model);
    bnc::Random random(seed);
    for (int depth = 0; depth < 4 && !members.empty(); ++depth) {
      check(Part{formulation, domain, members, seed});
      const int column = static_cast<int>(random() % domain.columns());
      const double value = members[random() % members.size()].point[column];
      random() % 2 == 0 ? domain.tighten(column, value, kMissing) : domain.tighten(column, -kMissing, value);
      std::erase_if(members, [&](const Member& member) { return !domain.contains(member.point, 0); });
    }
  }
}

void expect_kept(const Part& part, const bnc::Domain& narrowed, double cutoff) {
  for (const Member& member : part.members)
    EXPECT_TRUE(member.objective > cutoff || narrowed.contains(member.point, 0));
}

TEST(PackingPropagator, KeepsEverySolutionWithinTheCutoff) {
  int fixed = 0;
  int opened = 0;
  for_each_part([&](const Part& part) {
    const double cutoff = part.members[part.members.size() / 8].objective;
    bnc::Domain narrowed = part.domain;
    part.formulation.propagators.front()->propagate(narrowed, cutoff);
    expect_kept(part, narrowed, cutoff);
    fixed += part.members.size() > 1 && narrowed.upper(0) < part.domain.upper(0) ? 1 : 0;
    // The count of open sites opens all the free ones or none, so this was a gate's doing.
    const bool leaves_a_choice = std::ranges::count_if(part.members, [&](const Member& member) {
                                   return narrowed.contains(member.point, 0);
                                 }) > 1;
    opened += leaves_a_choice && narrowed.lower(0) > part.domain.lower(0) ? 1 : 0;
  });
  EXPECT_GT(fixed, 20);
  EXPECT_GT(opened, 10);
}

TEST(PackingBound, NoSolutionIsBelowItOrIsFixedAway) {
  std::vector<int> stronger(9, 0);  // per shape of the weights, than the corridor alone
  for_each_part([&](const Part& part) {
    const double best = part.members.front().objective;
    bnc::Domain domain = part.domain;
    part.formulation.propagators.front()->propagate(domain, best);
    const std::unique_ptr<bnc::Relaxation> relaxation = part.formulation.make_relaxation();
    bool has_fixed = false;
    for (int stage = 0; stage < 3; ++stage) {
      const bnc::Evaluation evaluation = relaxation->solve(domain, best, 1);
      EXPECT_LE(evaluation.bound, best);
      bnc::Domain narrowed = domain;
      narrowed.apply(evaluation.reductions);
      expect_kept(part, narrowed, best);
      has_fixed = has_fixed || !evaluation.reductions.empty();
    }
    stronger[part.seed % 9] += has_fixed ? 1 : 0;
  });
  for (const int count : stronger) EXPECT_GT(count, 0);
}

TEST(PackingSplits, EverySolutionIsOnOneSideAndEachSideIsSmaller) {
  int on_costs = 0;
  for_each_part([&](const Part& part) {
    bnc::Domain domain = part.domain;
    part.formulation.propagators.front()->propagate(domain, bnc::Cutoff());
    const std::unique_ptr<bnc::Relaxation> relaxation = part.formulation.make_relaxation();
    ASSERT_TRUE(relaxation->solve(domain, {}, 1).has_point);
    std::vector<bnc::Disjunction> splits;
    for (const bnc::CandidateSource* source : relaxation->candidate_sources())
      source->collect(relaxation->point(), domain, splits);
    on_costs += splits.size() > 1 ? 1 : 0;
    for (const bnc::Disjunction& split : splits) {
      std::vector<bnc::Domain> sides(2, domain);
      sides[0].apply(split.down);
      sides[1].apply(split.up);
      EXPECT_GT(std::min(sides[0].revision(), sides[1].revision()), domain.revision());
      for (const Member& member : part.members)
        EXPECT_NE(sides[0].contains(member.point, 0), sides[1].contains(member.point, 0));
    }
  });
  EXPECT_GT(on_costs, 50);
}

double value_at(const Quadratic& function, unsigned open) {
  const std::size_t sites = function.linear.size();
  double value = function.constant;
  for (std::size_t site = 0; site < sites; ++site) {
    if ((open >> site & 1U) == 0) continue;
    value += function.linear[site];
    for (std::size_t other = 0; other < sites && !function.quadratic.empty(); ++other)
      value += (open >> other & 1U) * function.quadratic[site * sites + other];
  }
  return value;
}

TEST(QuadraticBound, HoldsForAnyFunctionAndAnyDiagonal) {
  int raised = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const double scale = std::vector{1.0, 1e-90, 1e90}[seed % 3];
    const auto number = [&] { return scale * (static_cast<int>(random() % 201) - 100); };
    const int sites = 2 + seed % 8;
    const int wanted = 1 + static_cast<int>(random() % (sites - 1));
    Quadratic function = {number(), std::vector<double>(sites),
                          std::vector<double>(seed % 5 > 0 ? sites * sites : 0)};
    std::vector<double> diagonal(sites);
    std::ranges::generate(function.linear, number);
    std::ranges::generate(diagonal, number);
    for (int cell = 0; cell < std::ssize(function.quadratic); ++cell)
      function.quadratic[cell] = function.quadratic[cell % sites * sites + cell / sites] = number();

    const SiteBounds bounds = QuadraticBound().find(function, wanted, diagonal);
    ASSERT_TRUE(std::isfinite(bounds.overall));
    for (unsigned open = 0; open < 1U << sites; ++open) {
      for (int site = 0; site < sites && std::popcount(open) == wanted; ++site)
        EXPECT_LE(((open >> site & 1U) != 0 ? bounds.if_open : bounds.if_closed)[site],
                  value_at(function, open));
    }
    raised += std::max(bounds.if_open.back(), bounds.if_closed.back()) > bounds.overall + scale ? 1 : 0;
  }
  EXPECT_GT(raised, 200);
}

}  // namespace
}  // namespace domp::packing
