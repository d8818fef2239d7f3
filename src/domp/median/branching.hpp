// The disjunctions of the median method: on a site, on a neighbourhood of sites around a client, and on the
// quantile.
#pragma once

#include <memory>
#include <utility>

#include "bnc/plugins.hpp"
#include "domp/median/layout.hpp"

namespace domp::median {

/// Either one of a group's cheapest sites is open, or all of them are closed. Closing a single site only
/// moves its share to a neighbour, where sites lie close together.
class NeighbourhoodSplits : public bnc::CandidateSource {
 public:
  explicit NeighbourhoodSplits(std::shared_ptr<const Layout> layout) : layout_(std::move(layout)) {}
  [[nodiscard]] std::string_view name() const override { return "assignments"; }
  void collect(bnc::Point point, const bnc::Domain& domain,
               std::vector<bnc::Disjunction>& candidates) const override;

 private:
  std::shared_ptr<const Layout> layout_;
};

/// A fractional site is closed or open.
class Sites : public bnc::FractionalColumns {
 public:
  explicit Sites(const std::shared_ptr<const Layout>& layout)
      : FractionalColumns("sites", 0, layout->problem.sites()), layout_(layout) {}
  void collect(bnc::Point point, const bnc::Domain& domain,
               std::vector<bnc::Disjunction>& candidates) const override;

 private:
  std::shared_ptr<const Layout> layout_;
};

/// Splits the quantile's range at the point's value, unless that is the upper end of the range. The other
/// sources then offer nothing, since each of their children would have to repeat the split.
class QuantileSplit : public bnc::CandidateSource {
 public:
  explicit QuantileSplit(std::shared_ptr<const Layout> layout) : layout_(std::move(layout)) {}
  [[nodiscard]] std::string_view name() const override { return "threshold"; }
  void collect(bnc::Point point, const bnc::Domain& domain,
               std::vector<bnc::Disjunction>& candidates) const override;

 private:
  std::shared_ptr<const Layout> layout_;
};

/// The quantile to report with a point over the sites: a place to split the range if its width is much to
/// blame for the `gap` to the cutoff, and otherwise the upper end.
[[nodiscard]] double choose_quantile(const Layout& layout, bnc::Point point, const bnc::Domain& domain,
                                     double gap);

}  // namespace domp::median
