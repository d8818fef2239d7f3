// Order cuts: the strong order constraints in count space.
//
// Let U(h,k) be the share of band h at which N >= k, and d(i) the part of band h, less the part of a later
// band g, that client i pays above. For any set B of b clients and any set K of counts >= 1,
//
//     sum over K of [U(h,k+b) - U(g,k)]  <=  sum over i not in B of d(i).
//
// Take thresholds s < t at the same share of each band. The left side counts the k in K with
// N(t) < k <= N(s) - b, so it is at most max(0, N(s) - N(t) - b). Of the N(s) - N(t) clients that pay in
// (s, t], at most b are in B, which gives the inequality for s and t; the cut is its mean over the bands.
// The sum of all d(i) is the difference of the mean counts, so the row is written with the few clients of B.
#include <algorithm>
#include <utility>

#include "domp/counts/plugins.hpp"

namespace domp::counts {
namespace {

/// Weaker cuts cost a row and barely move the bound.
constexpr double kLeastOrderViolation = 0.01;
/// The largest g - h that is tried.
constexpr int kLongestSpan = 8;
constexpr double kSupport = 1e-7;

struct OrderCut {
  int from = 0;  ///< h
  int to = 0;    ///< g
  std::vector<int> clients;
  double merit = 0;
};

class OrderSeparation {
 public:
  OrderSeparation(const CountModel& model, const bnc::SeparationRequest& request)
      : model_(model), request_(request), part_(model.problem().clients(), 0.0) {
    for (int index = 0; index < model.band_count(); ++index) {
      const Band& band = model.bands()[index];
      Distribution& counts = counts_.emplace_back(Distribution{band.least, band.most, {}});
      while (counts.least < counts.most && request.point[band.cell(counts.least)] < kSupport) ++counts.least;
      while (counts.least < counts.most && request.point[band.cell(counts.most)] < kSupport) --counts.most;
      counts.shares.assign(counts.most - counts.least + 2, 0.0);
      for (int count = counts.most; count >= counts.least; --count) {
        counts.shares[count - counts.least] =
            counts.shares[count - counts.least + 1] + request.point[band.cell(count)];
      }
      std::vector<const ChoiceColumn*>& used = support_.emplace_back();
      for (const ChoiceColumn* choice : model.choices_in(index)) {
        if (request.point[choice->column] > kSupport) used.push_back(choice);
      }
    }
  }

  void separate(std::vector<lp::Row>& cuts) {
    for (int from = 0; from + 1 < model_.band_count(); ++from) {
      OrderCut best;
      for (int span = 1; from + span < model_.band_count() && span <= kLongestSpan; span += 1 + span / 4) {
        OrderCut cut = best_between(from, from + span);
        if (cut.merit > 0 && !request_.most_violated) cuts.push_back(row_of(cut));
        if (cut.merit > best.merit) best = std::move(cut);
      }
      if (best.merit > 0 && request_.most_violated) cuts.push_back(row_of(best));
    }
  }

 private:
  /// U(h,·) at the point.
  struct Distribution {
    int least;
    int most;
    std::vector<double> shares;

    [[nodiscard]] double at_least(int count) const {
      return shares[std::clamp(count, least, most + 1) - least];
    }
  };

  /// For each b, the best B holds the b largest d(i), and the best K the positive terms.
  OrderCut best_between(int from, int to) {
    OrderCut cut = {from, to, {}, 0};
    const Distribution& early = counts_[from];
    const Distribution& late = counts_[to];
    if (early.least == early.most && late.least == late.most) return cut;
    std::vector<std::pair<double, int>> parts = client_parts(from, to);
    double outside = 0;
    for (const auto& [part, client] : parts) outside += part;
    int best_size = 0;
    for (int size = 0; size <= std::ssize(parts); ++size) {
      if (size > 0) outside -= parts[size - 1].first;
      double left = 0;
      for (int count = late.least + 1; count <= early.most - size; ++count) {
        left += std::max(0.0, early.at_least(count + size) - late.at_least(count));
      }
      if (left < kLeastOrderViolation) break;
      const double merit = left - outside;
      if (merit < kLeastOrderViolation || merit <= cut.merit) continue;
      cut.merit = merit;
      best_size = size;
    }
    for (int index = 0; index < best_size; ++index) cut.clients.push_back(parts[index].second);
    return cut;
  }

  /// The positive d(i) with their clients, largest first.
  std::vector<std::pair<double, int>> client_parts(int from, int to) {
    std::vector<std::pair<double, int>> parts;
    for (int band = from; band <= to; ++band) {
      for (const ChoiceColumn* choice : support_[band]) {
        const double part = request_.point[choice->column] * (choice->part_of(from) - choice->part_of(to));
        if (part <= 0) continue;
        if (part_[choice->client] == 0) parts.emplace_back(0, choice->client);
        part_[choice->client] += part;
      }
    }
    for (auto& [part, client] : parts) part = std::exchange(part_[client], 0);
    std::sort(parts.rbegin(), parts.rend());
    return parts;
  }

  [[nodiscard]] lp::Row row_of(const OrderCut& cut) const {
    const int size = static_cast<int>(cut.clients.size());
    const bnc::Domain& domain = request_.domain;
    // taken_up_to[k] is the number of members of K that are at most k.
    std::vector<int> taken_up_to(model_.problem().clients() + 1, 0);
    for (int count = 1; count < std::ssize(taken_up_to); ++count) {
      const double term = counts_[cut.from].at_least(count + size) - counts_[cut.to].at_least(count);
      // The terms that are 0 join K too, which leaves most coefficients of the row 0.
      taken_up_to[count] = taken_up_to[count - 1] + (term > -kSupport ? 1 : 0);
    }
    lp::Row row = lp::at_most(0);
    const auto add_band = [&](int index, int shift, int sign) {
      const Band& band = model_.bands()[index];
      const auto value = [&](int count) { return sign * (taken_up_to[std::max(0, count - shift)] - count); };
      // A band's cells sum to 1, so any constant can move to the right side.
      const int base = value(counts_[index].least);
      row.upper -= base;
      for (int count = band.least; count <= band.most; ++count) {
        if (domain.upper(band.cell(count)) > 0) row.add(band.cell(count), value(count) - base);
      }
    };
    add_band(cut.from, size, 1);
    add_band(cut.to, 0, -1);
    for (const int client : cut.clients) {
      for (const ChoiceColumn& choice : model_.choices_of(client)) {
        if (domain.upper(choice.column) > 0)
          row.add(choice.column, choice.part_of(cut.from) - choice.part_of(cut.to));
      }
    }
    merge_duplicates(row);
    return row;
  }

  const CountModel& model_;
  const bnc::SeparationRequest& request_;
  std::vector<Distribution> counts_;
  std::vector<std::vector<const ChoiceColumn*>> support_;
  std::vector<double> part_;  ///< scratch, zero between calls
};

class OrderCuts : public bnc::Separator {
 public:
  explicit OrderCuts(SharedModel model) : model_(std::move(model)) {}
  [[nodiscard]] std::string_view name() const override { return "order cuts"; }
  /// The rows leave out the cells that the node has dropped.
  [[nodiscard]] bool is_local() const override { return true; }
  void separate(const bnc::SeparationRequest& request, std::vector<lp::Row>& cuts) const override {
    OrderSeparation(*model_, request).separate(cuts);
  }

 private:
  SharedModel model_;
};

}  // namespace

std::shared_ptr<const bnc::Separator> make_order_cuts(SharedModel model) {
  return std::make_shared<OrderCuts>(std::move(model));
}

}  // namespace domp::counts
