#include "domp/common/choice_translator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "domp/measures.hpp"

namespace domp {

ChoiceTranslator::ChoiceTranslator(std::shared_ptr<const ChoiceTable> table) : table_(std::move(table)) {
  for (const ChoiceColumn& choice : table_->choices()) {
    if (!table_->is_site_column(choice)) clients_.push_back(choice.client);
    if (choice.is_tail) tails_.push_back(&choice);
  }
}

int ChoiceTranslator::hidden_above(double threshold, const bnc::Domain& domain) const {
  return static_cast<int>(std::count_if(tails_.begin(), tails_.end(), [&](const ChoiceColumn* tail) {
    return tail->cost <= threshold && domain.upper(tail->column) > 0;
  }));
}

/// A client pays one of the choices that it has left, and on its tail any cost from there on.
bnc::Range ChoiceTranslator::cost_range(int client, const bnc::Domain& domain) const {
  bnc::Range range = {kClientCost, static_cast<double>(client), lp::kInfinity, -lp::kInfinity};
  for (const ChoiceColumn& choice : table_->choices_of(client)) {
    if (domain.upper(choice.column) == 0) continue;
    const bool is_taken = domain.lower(choice.column) == 1;
    range.least = is_taken ? choice.cost : std::min(range.least, choice.cost);
    range.most = choice.is_tail ? lp::kInfinity : choice.cost;
    if (is_taken) break;
  }
  return range;
}

/// It pays no cost between two neighbouring choices that it has left. Fixing makes many such holes, and a
/// node that has lost them takes twice the work.
void ChoiceTranslator::describe_holes(const bnc::Range& range, const bnc::Domain& domain,
                                      std::vector<bnc::Range>& ranges) const {
  const Problem& problem = table_->problem();
  const int client = static_cast<int>(range.at);
  const ChoiceColumn* before = nullptr;
  for (const ChoiceColumn& choice : table_->choices_of(client)) {
    if (domain.upper(choice.column) == 0 || choice.cost < range.least || choice.cost > range.most) continue;
    const int first = before != nullptr ? before->end : choice.first;
    const std::span<const int> sites = problem.sites_by_cost(client).subspan(first, choice.first - first);
    if (std::any_of(sites.begin(), sites.end(), [&](int site) { return domain.upper(site) > 0; })) {
      ranges.push_back(
          {kAvoidedCost, range.at, problem.cost(client, sites.front()), problem.cost(client, sites.back())});
    }
    before = &choice;
  }
}

void ChoiceTranslator::describe(int column, const bnc::Domain& domain,
                                std::vector<bnc::Range>& ranges) const {
  const Problem& problem = table_->problem();
  if (const int index = column - problem.sites(); index < std::ssize(clients_)) {
    const int client = clients_[index];
    if (!ranges.empty() && is_about_a_client(ranges.back().measure) && ranges.back().at == client) return;
    const bnc::Range range = cost_range(client, domain);
    ranges.push_back(range);
    return describe_holes(range, domain, ranges);
  }
  // Capping lowers costs, so the true count is at least the model's, and more only by clients on a tail.
  const std::size_t first = ranges.size();
  describe_counts(column, domain, ranges);
  for (bnc::Range& range : std::span(ranges).subspan(first)) range.most += hidden_above(range.at, domain);
}

void ChoiceTranslator::impose_cost(const bnc::Range& range, bnc::Changes& changes) const {
  for (const ChoiceColumn& choice : table_->choices_of(static_cast<int>(range.at))) {
    const double dearest = choice.is_tail ? lp::kInfinity : choice.cost;
    if (range.measure == kClientCost ? choice.cost > range.most || dearest < range.least
                                     : choice.cost >= range.least && dearest <= range.most)
      changes.push_back({choice.column, 0, 0});
  }
}

bool ChoiceTranslator::impose(const bnc::Range& range, const bnc::Domain& domain,
                              bnc::Changes& changes) const {
  if (is_about_a_client(range.measure)) impose_cost(range, changes);
  if (range.measure != kCountAbove) return is_about_a_client(range.measure);

  // The model's count is that of all clients below its first edge, and 0 from its last one on.
  const std::vector<double>& edges = table_->edges();
  const int band =
      static_cast<int>(std::upper_bound(edges.begin(), edges.end(), range.at) - edges.begin()) - 1;
  const double clients = table_->problem().clients();
  const double least =
      std::max(std::ceil(range.least) - hidden_above(range.at, domain), band < 0 ? clients : 0);
  const double most = std::min(std::floor(range.most), band < table_->band_count() ? clients : 0);
  if (least > most) {
    changes.push_back(kImpossible);
  } else if (band >= 0 && band < table_->band_count()) {
    impose_count(range.at, band, static_cast<int>(least), static_cast<int>(most), changes);
  }
  return true;
}

}  // namespace domp
