// The covering side: a lower bound on the counts.
//
// Let y(B) be the sum of y over the first sites B of a client's list. The client pays more than all of them
// if none is open, and that indicator is at least α (1 - y(B)) for any α in [0, 1]. The best α is 0 or 1; an
// augmented Lagrangian lets it change smoothly.
#pragma once

#include <span>
#include <vector>

#include "domp/packing/client_lists.hpp"

namespace domp::packing {

class Covering {
 public:
  /// The next stage centres each α on the shares that it starts from.
  void forget() { saved_.clear(); }
  /// Begins a stage. The lists must outlive it.
  void start(const ClientLists& lists, const Bands& bands, std::span<const double> shares);
  /// Finds each α, and the smoothed counts.
  void count(std::span<const double> shares, Counts& counts);
  /// At those α, the clients' charges are at least the result less the savings of the open sites.
  double find_savings(const Charges& charges, std::vector<double>& savings);
  /// The next stage goes on from those α.
  void finish();

 private:
  struct Saved {
    int place;
    float factor;
  };

  const ClientLists* lists_ = nullptr;
  double need_ = 1;  ///< the share that the α steer towards; the bound itself always asks for 1
  std::vector<std::size_t> starts_;  ///< per client, in the next two
  std::vector<float> centres_;
  std::vector<float> factors_;
  std::vector<int> lengths_;  ///< per client, the factors that are not 0
  std::vector<std::vector<Saved>> saved_;
};

}  // namespace domp::packing
