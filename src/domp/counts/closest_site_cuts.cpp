// Rows that keep a client from paying more than its cheapest open site, which negative weights would reward.
//
// Let z be the sum of the client's choices that are dearer than some cost. If z = 1, no site of at most that
// cost is open. So z + y(j) <= 1 for each such site j; and all p open sites are dearer ones, so for any set S
// of s < p of those, (p - s) z <= the sum of y over the other dearer sites (Belotti, Labbé, Maffioli, Ndiaye,
// 2007).
#include <algorithm>
#include <utility>

#include "domp/counts/plugins.hpp"

namespace domp::counts {
namespace {

constexpr double kLeastClosestViolation = 1e-4;

class ClosestSiteCuts : public bnc::Separator {
 public:
  explicit ClosestSiteCuts(SharedModel model) : model_(std::move(model)), problem_(model_->problem()) {}
  [[nodiscard]] std::string_view name() const override { return "closest-site cuts"; }
  [[nodiscard]] bool is_lazy() const override { return true; }

  void separate(const bnc::SeparationRequest& request, std::vector<lp::Row>& cuts) const override {
    for (int client = 0; client < problem_.clients(); ++client) {
      separate_open_site(client, request, cuts);
      if (!problem_.is_monotone()) separate_dear_sites(client, request.point, cuts);
    }
  }

 private:
  /// Adds `weight` times the client's choices from the given place in its order on.
  void add_dearer(lp::Row& row, int client, int place, double weight) const {
    for (const ChoiceColumn& choice : model_->choices_of(client)) {
      if (choice.first >= place) row.add(choice.column, weight);
    }
    merge_duplicates(row);
  }

  void separate_open_site(int client, const bnc::SeparationRequest& request,
                          std::vector<lp::Row>& cuts) const {
    const std::span<const int> order = problem_.sites_by_cost(client);
    const auto add_cut = [&](int place) {
      lp::Row& row = cuts.emplace_back(lp::at_most(1));
      row.add(order[place], 1);
      add_dearer(row, client, place + 1, 1);
    };
    double dearer = 1;
    double worst = kLeastClosestViolation;
    int worst_place = -1;
    int place = 0;
    for (const ChoiceColumn& choice : model_->choices_of(client)) {
      for (; place < choice.first; ++place) {
        const double violation = dearer + request.point[order[place]] - 1;
        if (violation <= worst) continue;
        if (!request.most_violated) {
          add_cut(place);
          continue;
        }
        worst = violation;
        worst_place = place;
      }
      dearer -= request.point[choice.column];
      if (dearer < kLeastClosestViolation) break;
    }
    if (worst_place >= 0) add_cut(worst_place);
  }

  /// The best S holds the dearer sites with y above z.
  void separate_dear_sites(int client, bnc::Point point, std::vector<lp::Row>& cuts) const {
    const std::span<const int> order = problem_.sites_by_cost(client);
    // With missing pairs, sites outside the client's order can be open too.
    if (std::ssize(order) < problem_.allowed_sites()) return;
    double dearer = 1;
    double worst = kLeastClosestViolation * problem_.p();
    std::optional<std::pair<int, double>> best;
    for (const ChoiceColumn& choice : model_->choices_of(client)) {
      double violation = problem_.p() * dearer;
      for (const int site : order.subspan(choice.first)) violation -= std::min(point[site], dearer);
      if (violation > worst) {
        worst = violation;
        best = {choice.first, dearer};
      }
      dearer -= point[choice.column];
      if (dearer < kLeastClosestViolation) break;
    }
    if (!best) return;
    lp::Row row = lp::at_most(0);
    int needed = problem_.p();
    for (const int site : order.subspan(best->first)) {
      if (point[site] > best->second) {
        --needed;
      } else {
        row.add(site, -1);
      }
    }
    add_dearer(row, client, best->first, needed);
    cuts.push_back(std::move(row));
  }

  SharedModel model_;
  const Problem& problem_;
};

}  // namespace

std::shared_ptr<const bnc::Separator> make_closest_site_cuts(SharedModel model) {
  return std::make_shared<ClosestSiteCuts>(std::move(model));
}

}  // namespace domp::counts
