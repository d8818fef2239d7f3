// Costs that are made of others: for fewer clients, as coverage, or times a factor per client.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "domp/costs.hpp"
#include "domp/error.hpp"

namespace domp {
namespace {

class AdjustedCosts : public ComputedCosts {
 public:
  AdjustedCosts(std::shared_ptr<const Costs> base, Adjustment adjustment)
      : ComputedCosts(static_cast<int>(adjustment.clients.size()), base->sites()),
        base_(std::move(base)),
        computed_(as_computed(*base_)),
        how_(std::move(adjustment)) {}

  [[nodiscard]] double at(int client, int site) const override {
    return adjust(client, base_->at(how_.clients[client], site));
  }
  [[nodiscard]] bool is_quick() const override { return base_->is_quick(); }

  [[nodiscard]] std::vector<SiteCost> cheapest(int client, int count) const override {
    std::vector<SiteCost> found = base_->cheapest(how_.clients[client], count);
    if (how_.within && std::ssize(found) < count) {
      // The sites without a route come last, in their own order.
      std::vector<int> listed;
      for (const SiteCost& pair : found) listed.push_back(pair.site);
      std::sort(listed.begin(), listed.end());
      for (int site = 0; site < sites() && std::ssize(found) < count; ++site) {
        if (!std::binary_search(listed.begin(), listed.end(), site)) found.push_back({kMissing, site});
      }
    }
    for (SiteCost& pair : found) pair.cost = adjust(client, pair.cost);
    return found;
  }

  /// Where the adjustment makes ties, the site that was cheapest before it wins them.
  [[nodiscard]] Assigner assigner(std::span<const int> open_sites) const override {
    return [this, base = base_->assigner(open_sites), first = open_sites.front()](int client) {
      const Assignment own = base(how_.clients[client]);
      return Assignment{own.site < 0 && how_.within ? first : own.site, adjust(client, own.cost)};
    };
  }

  [[nodiscard]] std::vector<int> count_reached(const std::vector<bool>& marked) const override {
    std::vector<int> counts(clients(), static_cast<int>(std::count(marked.begin(), marked.end(), true)));
    if (how_.within) return counts;
    const std::vector<int> all = computed_->count_reached(marked);
    std::transform(how_.clients.begin(), how_.clients.end(), counts.begin(),
                   [&](int client) { return all[client]; });
    return counts;
  }
  [[nodiscard]] double limit(int client) const override {
    return how_.within ? factor(client) : adjust(client, computed_->limit(how_.clients[client]));
  }
  [[nodiscard]] bool is_whole() const override {
    return (how_.within || computed_->is_whole()) &&
           std::ranges::all_of(how_.factors, [](double factor) { return factor == std::floor(factor); });
  }
  [[nodiscard]] Signature signature(int client) const override {
    // Two factors in a row would round differently from their product.
    const bool is_plain = computed_ != nullptr && computed_->signature(how_.clients[client]).back() == 1;
    Signature own =
        is_plain ? computed_->signature(how_.clients[client]) : Signature{kMissing, 1.0 * client, 0, 1};
    own.back() = factor(client);
    return own;
  }

  void define(const std::function<void(double)>& number) const override {
    if (computed_ != nullptr) computed_->define(number);
    for (int client = 0; computed_ == nullptr && client < base_->clients(); ++client) {
      for (const SiteCost& pair : base_->cheapest(client, sites()))
        std::ranges::for_each(std::array{1.0 * client, 1.0 * pair.site, pair.cost}, number);
    }
    std::ranges::for_each(how_.clients, number);
    number(how_.within.value_or(kMissing));
    std::ranges::for_each(how_.factors, number);
  }

 private:
  [[nodiscard]] double factor(int client) const { return how_.factors.empty() ? 1 : how_.factors[client]; }
  [[nodiscard]] double adjust(int client, double cost) const {
    if (how_.within) cost = cost <= *how_.within ? 0 : 1;
    return cost == kMissing ? kMissing : cost * factor(client) + 0.0;
  }

  std::shared_ptr<const Costs> base_;
  const ComputedCosts* computed_;  ///< the base, which may be held in memory only under `within`
  Adjustment how_;
};

/// Costs that are held in memory stay so.
std::shared_ptr<const Costs> copy_of(const Costs& costs, bool as_matrix) {
  std::vector<double> matrix(as_matrix ? static_cast<std::size_t>(costs.clients()) * costs.sites() : 0);
  std::vector<PairCost> pairs;
  for (int client = 0; client < costs.clients(); ++client) {
    for (int site = 0; as_matrix && site < costs.sites(); ++site)
      matrix[static_cast<std::size_t>(client) * costs.sites() + site] = costs.at(client, site);
    if (as_matrix) continue;
    for (const SiteCost& pair : costs.cheapest(client, costs.sites()))
      pairs.push_back({client, pair.site, pair.cost});
  }
  return as_matrix ? matrix_costs(costs.clients(), costs.sites(), std::move(matrix))
                   : pair_costs(costs.clients(), costs.sites(), std::move(pairs));
}

}  // namespace

std::shared_ptr<const Costs> adjusted_costs(std::shared_ptr<const Costs> base, Adjustment adjustment) {
  if (adjustment.clients.empty()) {
    if (!adjustment.within && adjustment.factors.empty()) return base;
    adjustment.clients.resize(base->clients());
    std::iota(adjustment.clients.begin(), adjustment.clients.end(), 0);
  }
  const bool is_matrix = base->matrix() != nullptr;
  const bool stays_held = is_matrix || (as_computed(*base) == nullptr && !adjustment.within);
  const auto adjusted = std::make_shared<const AdjustedCosts>(std::move(base), std::move(adjustment));
  if (stays_held) return copy_of(*adjusted, is_matrix);
  for (int client = 0; client < adjusted->clients(); ++client) {
    if (adjusted->limit(client) > kMaxMagnitude)
      throw InputError(
          fmt::format("the costs of client {} may be beyond the limit of ±{}", client + 1, kMaxMagnitude));
  }
  return adjusted;
}

}  // namespace domp
