// Each client's sites, cheapest first. Where the costs are computed, a list grows as far as it is read.
#pragma once

#include <algorithm>
#include <atomic>
#include <cassert>
#include <memory>
#include <span>
#include <vector>

#include "domp/costs.hpp"

namespace domp {

/// What is listed so far of one client's sites. It never changes: a longer one takes its place.
struct OrderHead {
  std::vector<int> sites;
  /// Of all of them; only with a matrix may the dearer ones be left to that.
  std::vector<double> costs;
  const OrderHead* shorter = nullptr;  ///< which another thread may still be reading
};

/// Thread-safe. Closed sites are left out.
class SiteOrders {
 public:
  /// The instance must outlive it.
  explicit SiteOrders(const Instance& instance);
  SiteOrders(const SiteOrders&) = delete;
  SiteOrders& operator=(const SiteOrders&) = delete;
  ~SiteOrders();

  /// Makes the client's first head, and returns its pairs. Call it once, before anything else of that client.
  std::vector<SiteCost> start(int client);

  /// How many sites can serve the client.
  [[nodiscard]] int length(int client) const { return lengths_[client]; }
  [[nodiscard]] const OrderHead& head(int client) const {
    return *heads_[client].load(std::memory_order_acquire);
  }
  /// One with at least so many sites, which the client must have.
  [[nodiscard]] const OrderHead& head(int client, int sites) const;
  [[nodiscard]] const Instance& instance() const { return instance_; }

 private:
  [[nodiscard]] std::vector<SiteCost> list(int client, int sites) const;
  [[nodiscard]] std::unique_ptr<OrderHead> make_head(std::span<const SiteCost> pairs) const;

  const Instance& instance_;
  bool is_computed_;
  int allowed_ = 0;
  int first_length_ = 0;
  std::vector<int> lengths_;
  mutable std::vector<std::atomic<const OrderHead*>> heads_;
};

/// A view of the first places of one client's list, for one thread.
class SiteOrder {
 public:
  SiteOrder(const SiteOrders& orders, int client, int size)
      : orders_(&orders), head_(&orders.head(client)), client_(client), size_(size) {}

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  /// So many places can be read without listing more.
  [[nodiscard]] int listed() const { return std::min(size_, static_cast<int>(head_->sites.size())); }
  [[nodiscard]] int operator[](int place) const {
    assert(place >= 0 && place < size_);
    if (place >= std::ssize(head_->sites)) reach(place + 1);
    return head_->sites[place];
  }
  [[nodiscard]] double cost(int place) const {
    if (place < std::ssize(head_->costs)) return head_->costs[place];
    const int site = (*this)[place];
    return place < std::ssize(head_->costs) ? head_->costs[place] : orders_->instance().cost(client_, site);
  }
  /// The view of fewer places.
  [[nodiscard]] SiteOrder up_to(int size) const { return {*orders_, client_, std::min(size, size_)}; }
  /// Lists so many sites. They stay valid for as long as the problem does.
  [[nodiscard]] std::span<const int> first(int count) const {
    if (count > std::ssize(head_->sites)) reach(count);
    return std::span(head_->sites).first(count);
  }
  /// The first place from `from` on whose cost is not below the given one. It lists little beyond that.
  [[nodiscard]] int place_of(double cost, int from = 0) const;

  /// Yields the sites.
  struct Iterator {
    const SiteOrder* order;
    int place;

    int operator*() const { return (*order)[place]; }
    void operator++() { ++place; }
    bool operator!=(const Iterator& other) const { return place != other.place; }
  };
  [[nodiscard]] Iterator begin() const { return {this, 0}; }
  [[nodiscard]] Iterator end() const { return {this, size_}; }

 private:
  void reach(int sites) const { head_ = &orders_->head(client_, sites); }

  const SiteOrders* orders_;
  mutable const OrderHead* head_;
  int client_;
  int size_;
};

}  // namespace domp
