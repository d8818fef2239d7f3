#include "domp/population.hpp"

#include <algorithm>
#include <cmath>

#include "domp/margins.hpp"
#include "lp/sum.hpp"

namespace domp {
namespace {

/// Two bits short of a double's 52, so that the grid is coarser than the errors of all decimals together.
constexpr int kGridBits = 50;

}  // namespace

std::vector<double> summable(std::span<const double> demands) {
  lp::Sum total;
  for (const double demand : demands) total += demand;
  const double unit = std::ldexp(1.0, std::ilogb(static_cast<double>(total)) - kGridBits);
  std::vector<double> people(demands.begin(), demands.end());
  // What one demand loses is passed on to the next that is off the grid, so the total is rounded only once.
  double carry = 0;
  for (double& own : people) {
    const double below = std::floor(own / unit) * unit;
    if (below == own) continue;
    carry += own - below;
    own = below;
    if (carry < unit / 2 && below > 0) continue;
    own += unit;
    carry -= unit;
  }
  return people;
}

double share_of(double total, double percent) {
  const double share = total * percent / 100;
  const double whole = std::round(share);
  return std::abs(share - whole) <= rounding_error(2, share) ? whole : share;
}

}  // namespace domp
