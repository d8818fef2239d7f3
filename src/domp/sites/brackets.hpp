// What each client can still pay when some sites are decided, and the bound that follows without an LP.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bnc/domain.hpp"
#include "domp/problem.hpp"

namespace domp::sites {

/// The sites of a domain, whose first columns they are.
struct Choice {
  std::vector<int> open;
  std::vector<int> free;
  int wanted = 0;  ///< how many of the free sites are to open

  Choice(const Problem& problem, const bnc::Domain& domain);
  [[nodiscard]] int closable() const { return static_cast<int>(free.size()) - wanted; }
  [[nodiscard]] bool is_possible() const { return wanted >= 0 && closable() >= 0; }
};

/// Per client, the least and the most that it pays in any solution of a domain. All are finite.
struct Brackets {
  std::vector<double> floors;
  std::vector<double> ceilings;
};

/// Nothing if a client has no site left. The choice must be possible.
[[nodiscard]] std::optional<Brackets> find_brackets(const Problem& problem, const bnc::Domain& domain,
                                                    const Choice& choice);

/// The objective is the integral over t of Λ(N(t)), where N(t) clients pay t or more. N(t) lies between the
/// number of floors and the number of ceilings of t or more, so the least Λ in that range bounds the
/// integrand.
class BracketBound {
 public:
  explicit BracketBound(const Problem& problem);

  /// Both are ascending. The bound allows for its own rounding error.
  [[nodiscard]] double operator()(std::span<const double> floors, std::span<const double> ceilings) const;

 private:
  [[nodiscard]] double least_tail_weight(int fewest, int most) const;

  const Problem& problem_;
  std::vector<std::vector<double>> minima_;  ///< [e][k] is the least Λ from k to k + 2^e - 1
  double error_per_cost_ = 0;
};

}  // namespace domp::sites
