#include "domp/median/translators.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bnc/keeper.hpp"
#include "domp/measures.hpp"

namespace domp::median {
namespace {

constexpr std::string_view kBandsHint = "bands-from";

/// The last place that may serve a group limits the cost of its clients. A limit inside a run of equal costs
/// grows to the end of that run.
class PlaceTranslator : public bnc::Translator {
 public:
  explicit PlaceTranslator(std::shared_ptr<const Layout> layout)
      : layout_(std::move(layout)), problem_(layout_->problem), groups_(problem_.clients()) {
    for (int group = 0; group < std::ssize(layout_->groups); ++group) {
      for (const int client : layout_->groups[group].members) groups_[client] = group;
    }
  }
  [[nodiscard]] std::string_view name() const override { return "percentile"; }

  void describe(int column, const bnc::Domain& domain, std::vector<bnc::Range>& ranges) const override {
    const int group = column - layout_->place_column(0);
    const int client = layout_->groups[group].client;
    const SiteOrder sites = layout_->sites_of(group, domain);
    if (sites.size() == problem_.useful_order(client).size()) return;
    const double most = sites.cost(sites.size() - 1);
    if (most < problem_.ceiling(client))
      ranges.push_back({kClientCost, static_cast<double>(client), -lp::kInfinity, most});
  }

  bool impose(const bnc::Range& range, const bnc::Domain& /*domain*/, bnc::Changes& changes) const override {
    // No model branches on an avoided cost, so nothing overlaps without it.
    if (range.measure != kClientCost) return range.measure == kAvoidedCost;
    const int client = static_cast<int>(range.at);
    const SiteOrder sites = problem_.useful_order(client);
    const int place = sites.place_of(std::nextafter(range.most, kMissing));
    // A client pays no more than its cost at any open site.
    for (const int site : sites.first(std::min(place, sites.place_of(range.least))))
      changes.push_back({site, 0, 0});
    changes.push_back({layout_->place_column(groups_[client]), 0, place - 1.0});
    return true;
  }

 private:
  std::shared_ptr<const Layout> layout_;
  const Problem& problem_;
  std::vector<int> groups_;  ///< per client
};

class QuantileTranslator : public PlaceTranslator {
 public:
  explicit QuantileTranslator(const std::shared_ptr<const CentrumLayout>& layout)
      : PlaceTranslator(layout), column_(layout->quantile_column()), count_(layout->centrum.count) {}
  [[nodiscard]] std::string_view name() const override { return "centrum"; }

  void describe(int column, const bnc::Domain& domain, std::vector<bnc::Range>& ranges) const override {
    if (column != column_) return PlaceTranslator::describe(column, domain, ranges);
    if (count_ > 0) ranges.push_back({kQuantile, count_, domain.lower(column), domain.upper(column)});
  }

  bool impose(const bnc::Range& range, const bnc::Domain& domain, bnc::Changes& changes) const override {
    if (range.measure != kQuantile || range.at != count_)
      return PlaceTranslator::impose(range, domain, changes);
    changes.push_back({column_, range.least, range.most});
    return true;
  }

 private:
  int column_;
  double count_;
};

/// A band's column is N at its first threshold.
class SlopeTranslator : public PlaceTranslator {
 public:
  explicit SlopeTranslator(const std::shared_ptr<const SlopeModel>& model)
      : PlaceTranslator({model, &model->layout}), model_(*model) {
    for (int edge = 0; edge <= model_.bands.count(); ++edge) edges_.push_back(model_.bands.edge(edge));
  }
  [[nodiscard]] std::string_view name() const override { return "slopes"; }

  void describe(int column, const bnc::Domain& domain, std::vector<bnc::Range>& ranges) const override {
    const int band = column - model_.count_column(0);
    if (band < 0) return PlaceTranslator::describe(column, domain, ranges);
    const bool is_limited = domain.upper(column) < model_.tail_weights.most();
    if (domain.lower(column) > 0 || is_limited) {
      ranges.push_back({kCountAbove, edges_[band], domain.lower(column),
                        is_limited ? domain.upper(column) : lp::kInfinity});
    }
  }

  /// N never rises, so a lower bound holds at the edge before the threshold, and an upper bound at the next
  /// edge, or at the one before if no cost lies between them.
  bool impose(const bnc::Range& range, const bnc::Domain& domain, bnc::Changes& changes) const override {
    if (range.measure != kCountAbove) return PlaceTranslator::impose(range, domain, changes);
    const int bands = model_.bands.count();
    const int band =
        static_cast<int>(std::upper_bound(edges_.begin(), edges_.end(), range.at) - edges_.begin()) - 1;
    const bool is_whole = model_.count_step > 0;
    if (band >= 0 && band < bands) {
      changes.push_back(
          {model_.count_column(band), is_whole ? std::ceil(range.least) : range.least, lp::kInfinity});
    }
    const bool is_same =
        band >= 0 && band < bands && (range.at == edges_[band] || model_.bands.is_exact(band));
    if (const int held = is_same ? band : band + 1; held < bands)
      changes.push_back({model_.count_column(held), 0, is_whole ? std::floor(range.most) : range.most});
    return true;
  }

 private:
  const SlopeModel& model_;
  std::vector<double> edges_;
};

}  // namespace

std::shared_ptr<const bnc::Translator> make_translator(std::shared_ptr<const Layout> layout) {
  return std::make_shared<PlaceTranslator>(std::move(layout));
}

std::shared_ptr<const bnc::Translator> make_translator(const std::shared_ptr<const CentrumLayout>& layout) {
  return std::make_shared<QuantileTranslator>(layout);
}

std::shared_ptr<const bnc::Translator> make_translator(const std::shared_ptr<const SlopeModel>& model) {
  return std::make_shared<SlopeTranslator>(model);
}

std::vector<int> sites_for_bands(const Problem& problem, const bnc::Scoreboard& scoreboard,
                                 const bnc::Monitor& monitor) {
  std::vector<int> sites = scoreboard.incumbent().chosen;
  const std::optional<std::vector<int>> saved = bnc::recall_numbers(monitor, kBandsHint, problem.sites());
  if (saved && (saved->empty() || problem.objective(*saved) != kMissing)) sites = *saved;
  bnc::remember(monitor, kBandsHint, {sites.begin(), sites.end()});
  return sites;
}

}  // namespace domp::median
