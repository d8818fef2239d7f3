// Propagates between the sites and the choices: each client pays its cheapest open site, and p are open.
#include <algorithm>
#include <utility>

#include "domp/common/choice_table.hpp"

namespace domp {
namespace {

class ChoicePropagator : public bnc::Propagator {
 public:
  explicit ChoicePropagator(std::shared_ptr<const ChoiceTable> table)
      : table_(std::move(table)), problem_(table_->problem()) {}
  [[nodiscard]] std::string_view name() const override { return "choice propagation"; }

  void propagate(bnc::Domain& domain, double /*cutoff*/) const override {
    for (std::int64_t seen = -1; seen != domain.revision() && !domain.empty();) {
      seen = domain.revision();
      problem_.propagate_p(domain);
      for (int client = 0; client < problem_.clients() && !domain.empty(); ++client)
        propagate_client(client, domain);
    }
  }

 private:
  void propagate_client(int client, bnc::Domain& domain) const {
    const std::span<const int> order = problem_.sites_by_cost(client);
    const ChoiceColumn* first_alive = nullptr;
    const ChoiceColumn* taken = nullptr;
    int alive = 0;
    int scanned = 0;
    bool cheaper_is_open = false;
    for (const ChoiceColumn& choice : table_->choices_of(client)) {
      if (domain.upper(choice.column) == 0) continue;
      for (; scanned < choice.first && !cheaper_is_open; ++scanned)
        cheaper_is_open = domain.lower(order[scanned]) == 1;
      // A choice needs one of its own sites open, and no cheaper one.
      if (cheaper_is_open || (!choice.is_tail && open_candidates(choice, domain) == 0)) {
        domain.fix(choice.column, 0);
        continue;
      }
      if (alive++ == 0) first_alive = &choice;
      if (domain.lower(choice.column) == 1) taken = &choice;
    }
    if (alive == 0) return domain.make_empty();

    if (alive == 1) taken = first_alive;
    // An open site that is cheaper than all that the client can pay would be paid.
    for (const int site : order.first((taken != nullptr ? taken : first_alive)->first)) domain.fix(site, 0);
    if (taken != nullptr) take(*taken, domain);
  }

  void take(const ChoiceColumn& taken, bnc::Domain& domain) const {
    for (const ChoiceColumn& choice : table_->choices_of(taken.client))
      domain.fix(choice.column, &choice == &taken ? 1 : 0);
    if (open_candidates(taken, domain) != 1) return;
    for (const int site : table_->sites_of(taken)) {
      if (domain.upper(site) == 1) domain.fix(site, 1);
    }
  }

  [[nodiscard]] int open_candidates(const ChoiceColumn& choice, const bnc::Domain& domain) const {
    int count = 0;
    for (const int site : table_->sites_of(choice)) count += domain.upper(site) == 1 ? 1 : 0;
    return count;
  }

  std::shared_ptr<const ChoiceTable> table_;
  const Problem& problem_;
};

}  // namespace

std::shared_ptr<const bnc::Propagator> make_choice_propagator(std::shared_ptr<const ChoiceTable> table) {
  return std::make_shared<ChoicePropagator>(std::move(table));
}

}  // namespace domp
