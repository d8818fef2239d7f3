#include "domp/site_orders.hpp"

#include <cmath>
#include <utility>

namespace domp {
namespace {

/// In sites per open site: a client's second open site is usually within the first, and a price seldom
/// reaches beyond the second.
constexpr double kFirstReach = 2.5;
constexpr int kCopiedReach = 4;
constexpr int kSpareSites = 6;
/// The costs that are copied from a matrix, to spare its cache misses, stay within 128 MB.
constexpr int kMostCopiedCosts = 16'000'000;
/// Earlier heads stay in memory, so a list takes at most twice what its last one does.
constexpr int kGrowth = 2;

}  // namespace

SiteOrders::SiteOrders(const Instance& instance)
    : instance_(instance),
      is_computed_(as_computed(instance.source()) != nullptr),
      lengths_(instance.clients()),
      heads_(instance.clients()) {
  std::vector<bool> is_allowed(instance.sites());
  for (int site = 0; site < instance.sites(); ++site)
    is_allowed[site] = instance.site_state(site) != SiteState::kClosed;
  allowed_ = static_cast<int>(std::count(is_allowed.begin(), is_allowed.end(), true));
  first_length_ =
      static_cast<int>(kFirstReach * allowed_ / instance.p()) + std::min(kSpareSites, allowed_ / 8);
  if (is_computed_) lengths_ = as_computed(instance.source())->count_reached(is_allowed);
}

SiteOrders::~SiteOrders() {
  for (const OrderHead* head : heads_) {
    while (head != nullptr) delete std::exchange(head, head->shorter);
  }
}

std::vector<SiteCost> SiteOrders::start(int client) {
  std::vector<SiteCost> pairs =
      list(client, is_computed_ ? std::min(first_length_, lengths_[client]) : allowed_);
  if (!is_computed_) lengths_[client] = static_cast<int>(pairs.size());
  heads_[client] = make_head(pairs).release();
  return pairs;
}

const OrderHead& SiteOrders::head(int client, int sites) const {
  const OrderHead* present = &head(client);
  while (std::ssize(present->sites) < sites) {
    const int grown = kGrowth * static_cast<int>(present->sites.size());
    std::unique_ptr<OrderHead> longer =
        make_head(list(client, std::min(std::max(sites, grown), lengths_[client])));
    assert(std::ssize(longer->sites) >= sites);
    longer->shorter = present;
    if (heads_[client].compare_exchange_strong(present, longer.get())) return *longer.release();
  }
  return *present;
}

std::vector<SiteCost> SiteOrders::list(int client, int sites) const {
  const int all = instance_.sites();
  for (double asked = std::ceil(1.0 * sites * all / allowed_);; asked *= 2) {
    std::vector<SiteCost> pairs =
        instance_.source().cheapest(client, static_cast<int>(std::min<double>(asked, all)));
    if (allowed_ < all)
      std::erase_if(
          pairs, [&](const SiteCost& pair) { return instance_.site_state(pair.site) == SiteState::kClosed; });
    if (!is_computed_ || std::ssize(pairs) >= sites || asked >= all) return pairs;
  }
}

std::unique_ptr<OrderHead> SiteOrders::make_head(std::span<const SiteCost> pairs) const {
  std::size_t costs = pairs.size();
  if (instance_.source().matrix() != nullptr) {
    const int wanted = kCopiedReach * (instance_.sites() / instance_.p() + 1);
    costs = std::min<std::size_t>(costs, std::min(wanted, kMostCopiedCosts / instance_.clients()));
  }
  auto head =
      std::make_unique<OrderHead>(OrderHead{std::vector<int>(pairs.size()), std::vector<double>(costs)});
  std::transform(pairs.begin(), pairs.end(), head->sites.begin(),
                 [](const SiteCost& pair) { return pair.site; });
  for (std::size_t place = 0; place < costs; ++place) head->costs[place] = pairs[place].cost;
  return head;
}

int SiteOrder::place_of(double cost, int from) const {
  const ComputedCosts* computed = listed() < size_ ? as_computed(orders_->instance().source()) : nullptr;
  if (computed != nullptr && cost > computed->limit(client_)) return size_;
  while (listed() < size_ && (listed() == 0 || this->cost(listed() - 1) < cost)) reach(listed() + 1);
  // Doubling steps, since the place is often near.
  int step = 1;
  while (from + step < listed() && this->cost(from + step - 1) < cost) step *= 2;
  int least = std::min(from + step / 2, listed());
  for (int most = std::min(from + step, listed()); least < most;) {
    const int middle = (least + most) / 2;
    if (this->cost(middle) < cost) {
      least = middle + 1;
    } else {
      most = middle;
    }
  }
  return least;
}

}  // namespace domp
