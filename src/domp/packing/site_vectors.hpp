// The relaxed sites. Each has a unit vector s, and stands for v = (e + s) / 2, where e is the first axis.
//
// An open site is s = e and a closed one s = -e. In general y(j) = e·v(j) is a site's share, and Y(j,k) =
// v(j)·v(k) takes the place of y(j) y(k). That is the semidefinite relaxation, in the form of Burer and
// Monteiro (Math. Programming 95, 2003). With two dimensions and no use of Y, it is the linear one.
#pragma once

#include <span>
#include <vector>

#include "bnc/plugins.hpp"

namespace domp::packing {

struct SiteVectors {
  int rank = 0;
  std::vector<int> sites;      ///< ascending
  std::vector<float> vectors;  ///< `rank` numbers per site

  /// Keeps the vectors of these sites, in so many dimensions. A site without one starts at the given share.
  void adapt(std::span<const int> free_sites, int new_rank, double share, bnc::Random& random);
  /// Moves each vector by about this much. At ±e, and in too few dimensions, a gradient could not move it.
  void shake(float distance, bnc::Random& random);
  void normalise();

  [[nodiscard]] std::vector<double> shares() const;
  /// The shares as seen along a random direction. The vectors often mix several solutions, and the largest of
  /// these values belong to one.
  [[nodiscard]] std::vector<double> sample(bnc::Random& random) const;
};

}  // namespace domp::packing
