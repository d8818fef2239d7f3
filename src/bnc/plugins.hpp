// The small interfaces through which the tree sees a problem.
//
// All workers share one object of each plug-in, so its methods must be thread-safe. The tree times and
// counts every call under name(). Whatever a plug-in removes must hold no solution of at most the cutoff.
#pragma once

#include <functional>
#include <optional>
#include <random>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "bnc/domain.hpp"
#include "lp/model.hpp"

namespace domp::bnc {

class Scoreboard;

using Point = std::span<const double>;
using Random = std::mt19937_64;

class Plugin {
 public:
  virtual ~Plugin() = default;
  [[nodiscard]] virtual std::string_view name() const = 0;
};

/// Shrinks a domain by reasoning alone, to its own fixed point. It may empty the domain.
class Propagator : public Plugin {
 public:
  virtual void propagate(Domain& domain, double cutoff) const = 0;
};

/// Draws more from a proof than the tree's own reduced-cost fixing of integer columns does.
class Fixer : public Plugin {
 public:
  /// `bound` is the proof's value in the domain. Returns a bound that is at least as good.
  virtual double fix(const lp::Proof& proof, double bound, double cutoff, Domain& domain) const = 0;
};

struct SeparationRequest {
  Point point;
  const Domain& domain;
  int depth = 0;
  /// Whether to return only the most violated cut of each group (a position, a level), and not all.
  bool most_violated = true;
};

class Separator : public Plugin {
 public:
  /// Lazy rows belong to the model: they are also separated at any depth when no candidate is fractional.
  [[nodiscard]] virtual bool is_lazy() const { return false; }
  /// Local cuts hold in the request's domain only. They pass to the node's children, and not to the pool.
  [[nodiscard]] virtual bool is_local() const { return false; }
  virtual void separate(const SeparationRequest& request, std::vector<lp::Row>& cuts) const = 0;
};

/// Every solution in the domain satisfies `down` or `up`, and each of them shrinks the domain.
struct Disjunction {
  Changes down;
  Changes up;
  /// How much of the point is on the `up` side: strictly between 0 and 1 for a branching candidate.
  double fraction = 0.5;
  /// Disjunctions of one source with the same key share their pseudo-costs.
  int key = 0;
  /// A guess at its worth, which orders candidates of one source while they have no pseudo-costs.
  double priority = 1;
  /// If set, it holds on the `up` side as well.
  Clause clause = nullptr;
};

/// Offers disjunctions that cut off a point. Its name is their kind: "sites", "counts", "assignments".
class CandidateSource : public Plugin {
 public:
  virtual void collect(Point point, const Domain& domain, std::vector<Disjunction>& candidates) const = 0;
};

/// Proposes parts of a domain that are likely to be cut off. Lanes are independent, and run in parallel.
class Prober : public Plugin {
 public:
  /// The lanes worth a visit, in an order in which neighbours have similar optima.
  [[nodiscard]] virtual std::vector<int> lanes(Point point, const Domain& domain, double effort) const = 0;
  /// The tree tries `down`; if that is cut off, it applies `up` and asks again. It does not ask at all if the
  /// relaxation can shave the lane itself.
  [[nodiscard]] virtual std::optional<Disjunction> next(int /*lane*/, Point /*point*/,
                                                        const Domain& /*domain*/) const {
    return std::nullopt;
  }
};

/// Looks for solutions near a point. Only the decisions, the first columns, mean the same in every model.
class PrimalHeuristic : public Plugin {
 public:
  /// The tree calls it less and less often while it fails.
  virtual void run(Point point, Random& random, Scoreboard& scoreboard) const = 0;
};

/// Settles a small subtree without the relaxation.
class Finisher : public Plugin {
 public:
  /// Returns true only if it has offered the best solution that agrees with the domain's decisions, or that
  /// solution is above the cutoff.
  virtual bool finish(const Domain& domain, Scoreboard& scoreboard) const = 0;
};

/// A source that is one function, for a relaxation that offers several kinds from its own state.
class CandidateFunction : public CandidateSource {
 public:
  using Collect = std::function<void(Point, const Domain&, std::vector<Disjunction>&)>;

  CandidateFunction(std::string_view kind, Collect collect) : kind_(kind), collect_(std::move(collect)) {}
  [[nodiscard]] std::string_view name() const override { return kind_; }
  void collect(Point point, const Domain& domain, std::vector<Disjunction>& candidates) const override {
    collect_(point, domain, candidates);
  }

 private:
  std::string_view kind_;
  Collect collect_;
};

/// The usual source: one disjunction for each fractional column in [first, last).
class FractionalColumns : public CandidateSource {
 public:
  FractionalColumns(std::string_view kind, int first, int last) : kind_(kind), first_(first), last_(last) {}
  [[nodiscard]] std::string_view name() const override { return kind_; }
  void collect(Point point, const Domain& domain, std::vector<Disjunction>& candidates) const override;

 private:
  std::string_view kind_;
  int first_;
  int last_;
};

}  // namespace domp::bnc
