// The plug-in for column generation. The tree keeps branching and cutting on the model's own columns.
#pragma once

#include <vector>

#include "bnc/plugins.hpp"

namespace domp::bnc {

/// A column of the master: the model's columns that it sets to 1, ascending.
using Pattern = std::vector<int>;

/// The model's columns are binary, and the point of every solution is a sum of patterns. Each decision alone
/// is a pattern too, which a pricer need not return.
class Pricer : public Plugin {
 public:
  /// The patterns that add up to a solution's point.
  [[nodiscard]] virtual std::vector<Pattern> decompose(Point point) const = 0;

  /// A pattern costs the sum of its columns' reduced costs in the proof. Appends patterns that the domain
  /// allows: for each decision the cheapest that holds it, and the cheapest without one if that is negative.
  /// Then rewrites the proof with what it knows of the patterns, so that its bound in the domain is the
  /// Lagrangian bound; it need hold in that domain only.
  virtual void price(const Domain& domain, lp::Proof& proof, std::vector<Pattern>& patterns) const = 0;
};

}  // namespace domp::bnc
