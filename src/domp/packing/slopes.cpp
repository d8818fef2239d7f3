#include "domp/packing/slopes.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "domp/margins.hpp"

namespace domp::packing {

double Slopes::constant(const Bands& bands) const {
  const int clients = bands.problem().clients();
  double sum = bands.base();
  double size = std::abs(sum);
  std::vector<double> slopes(clients);
  for (int index = 0; index < bands.size(); ++index) {
    const Band& band = bands[index];
    for (int client = 0; client < clients; ++client) {
      slopes[client] = covering_.at(client, index) - packing_.at(client, index);
      size += covering_.at(client, index) + packing_.at(client, index);
    }
    if (rows() > 1) std::sort(slopes.begin(), slopes.end(), std::greater());
    double least = kMissing;
    double highest = 0;
    double largest_slopes = 0;
    for (int count = 0; count <= band.most; ++count) {
      if (count >= band.least) least = std::min(least, bands.height(band, count) - largest_slopes);
      highest = std::max(highest, std::abs(bands.height(band, count)));
      if (count < clients) largest_slopes += slopes[count];
    }
    sum += least;
    size += highest;
  }
  return sum - rounding_error(clients + bands.size() + 8, size);
}

}  // namespace domp::packing
