#include "solver/sizes.hpp"

#include <fmt/format.h>

#include <cmath>

#include "domp/costs.hpp"
#include "domp/error.hpp"

namespace domp::solver {
namespace {

/// Of clients times sites over p. A solve takes about 200 bytes for each.
constexpr double kMostNearPairs = 5e7;

double pairs_of(const Instance& instance) { return 1.0 * instance.clients() * instance.sites(); }

}  // namespace

void check_all_pairs(const Instance& instance, std::string_view user) {
  if (pairs_of(instance) <= kMaxPairs) return;
  throw InputError(fmt::format("{} needs all pairs, but {} clients and {} sites have more than {}", user,
                               instance.clients(), instance.sites(), kMaxPairs));
}

void check_list_lengths(const Instance& instance) {
  if (pairs_of(instance) <= kMaxPairs || as_computed(instance.source()) == nullptr) return;
  const double least_p = std::ceil(pairs_of(instance) / kMostNearPairs);
  if (instance.p() >= least_p) return;
  throw InputError(
      fmt::format("p is {}, but with {} clients and {} sites it must be at least {}, or each client has too "
                  "many sites to consider; offer fewer sites, or merge clients into demands",
                  instance.p(), instance.clients(), instance.sites(), least_p));
}

}  // namespace domp::solver
