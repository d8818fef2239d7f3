// What a client pays, and for how many people.
#pragma once

#include <type_traits>

namespace domp {

/// So many people pay that much. Without demands, a client is one person.
struct Payment {
  double cost = 0;
  double people = 0;

  friend bool operator==(const Payment&, const Payment&) = default;
  friend bool operator<(const Payment& a, const Payment& b) {
    return a.cost < b.cost || (a.cost == b.cost && a.people < b.people);
  }
};

[[nodiscard]] inline bool is_dearer(const Payment& a, const Payment& b) { return a.cost > b.cost; }

// Bare costs sort and merge faster than payments. So the loops that do little else are templates over what is
// `Paid`: a Payment with demands, and a double without.

template <typename Paid>
[[nodiscard]] Paid as_paid(double cost, [[maybe_unused]] double people) {
  if constexpr (std::is_same_v<Paid, Payment>) {
    return {cost, people};
  } else {
    return cost;
  }
}

[[nodiscard]] inline double cost_of(double cost) { return cost; }
[[nodiscard]] inline double cost_of(const Payment& payment) { return payment.cost; }

}  // namespace domp
