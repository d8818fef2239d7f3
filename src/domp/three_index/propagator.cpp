#include "domp/three_index/propagator.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace domp::three_index {
namespace {

class Propagation {
 public:
  Propagation(const Layout& layout, bnc::Domain& domain)
      : layout_(layout), problem_(layout.problem()), domain_(domain) {}

  void run() {
    for (std::int64_t seen = -1; seen != domain_.revision() && !domain_.empty();) {
      seen = domain_.revision();
      problem_.propagate_p(domain_);
      follow_chosen_columns();
      find_client_ranks();
      if (domain_.empty()) return;
      follow_clients();
      drop_unusable_pairs();
      order_positions();
    }
  }

 private:
  [[nodiscard]] bool is_live(int column) const { return domain_.upper(column) > 0; }
  void drop(int column) { domain_.tighten(column, 0, 0); }

  /// A column that is 1 is the only one of its position, and of its client.
  void follow_chosen_columns() {
    std::vector<int> of_client(problem_.clients(), -1);
    std::vector<int> of_position(layout_.positions(), -1);
    bool any = false;
    for (int position = 0; position < layout_.positions(); ++position) {
      for (int column = layout_.begin(position); column < layout_.end(position); ++column) {
        if (domain_.lower(column) == 0) continue;
        of_position[position] = of_client[layout_.pair(column).client] = column;
        any = true;
      }
    }
    for (int position = 0; any && position < layout_.positions(); ++position) {
      for (int column = layout_.begin(position); column < layout_.end(position); ++column) {
        for (const int chosen : {of_position[position], of_client[layout_.pair(column).client]}) {
          if (chosen >= 0 && chosen != column) drop(column);
        }
      }
    }
  }

  void find_client_ranks() {
    least_.assign(problem_.clients(), layout_.ranks());
    most_.assign(problem_.clients(), -1);
    for (int column = layout_.sites(); column < layout_.columns(); ++column) {
      if (!is_live(column)) continue;
      const int client = layout_.pair(column).client;
      least_[client] = std::min(least_[client], layout_.rank(column));
      most_[client] = std::max(most_[client], layout_.rank(column));
    }
    if (std::find(most_.begin(), most_.end(), -1) != most_.end()) domain_.make_empty();
  }

  /// A client goes to its first open site. So the sites before its first live pair are closed, and the site
  /// of its only live pair is open.
  void follow_clients() {
    for (int client = 0; client < problem_.clients(); ++client) {
      const int first_site = layout_.pairs()[least_[client]].site;
      for (const int site : problem_.sites_by_cost(client)) {
        if (site == first_site) break;
        drop(site);
      }
      if (least_[client] == most_[client]) domain_.tighten(first_site, 1, 1);
    }
  }

  /// A client uses no closed site, and none that comes after an open one.
  void drop_unusable_pairs() {
    std::vector<Pair> dearest(problem_.clients(), {kMissing, 0, 0});
    for (int site = 0; site < layout_.sites(); ++site) {
      for (int client = 0; domain_.lower(site) > 0 && client < problem_.clients(); ++client) {
        dearest[client] = std::min(dearest[client], {problem_.cost(client, site), client, site});
      }
    }
    std::vector<char> is_usable;
    for (const Pair& pair : layout_.pairs()) {
      is_usable.push_back(is_live(pair.site) && pair <= dearest[pair.client] ? 1 : 0);
    }
    for (int column = layout_.sites(); column < layout_.columns(); ++column) {
      if (is_usable[layout_.rank(column)] == 0) drop(column);
    }
  }

  /// Ranks rise strictly with the position. Sorting keeps the order between vectors, so the k-th rank also
  /// lies between the k-th of the clients' least ranks and the k-th of their greatest.
  void order_positions() {
    std::sort(least_.begin(), least_.end());
    std::sort(most_.begin(), most_.end());
    for (int position = 0, least = 0; position < layout_.positions(); ++position) {
      least = std::max(least, least_[position]);
      int column = layout_.begin(position);
      while (column < layout_.end(position) && (layout_.rank(column) < least || !is_live(column)))
        drop(column++);
      if (column == layout_.end(position)) return domain_.make_empty();
      least = layout_.rank(column) + 1;
    }
    for (int position = layout_.positions() - 1, most = layout_.ranks(); position >= 0; --position) {
      most = std::min(most, most_[position]);
      int column = layout_.end(position) - 1;
      while (column >= layout_.begin(position) && (layout_.rank(column) > most || !is_live(column)))
        drop(column--);
      if (column < layout_.begin(position)) return domain_.make_empty();
      most = layout_.rank(column) - 1;
    }
  }

  const Layout& layout_;
  const Problem& problem_;
  bnc::Domain& domain_;
  /// The least and the greatest live rank: by client, until order_positions() sorts them.
  std::vector<int> least_;
  std::vector<int> most_;
};

class OrderPropagator : public bnc::Propagator {
 public:
  explicit OrderPropagator(std::shared_ptr<const Layout> layout) : layout_(std::move(layout)) {}
  [[nodiscard]] std::string_view name() const override { return "rank propagation"; }
  void propagate(bnc::Domain& domain, double /*cutoff*/) const override {
    three_index::propagate(*layout_, domain);
  }

 private:
  std::shared_ptr<const Layout> layout_;
};

}  // namespace

void propagate(const Layout& layout, bnc::Domain& domain) { Propagation(layout, domain).run(); }

std::shared_ptr<const bnc::Propagator> make_propagator(std::shared_ptr<const Layout> layout) {
  return std::make_shared<OrderPropagator>(std::move(layout));
}

}  // namespace domp::three_index
