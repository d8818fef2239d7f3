#include "domp/packing/site_vectors.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace domp::packing {
namespace {

/// Of mean 0 and variance 1.
float noise(bnc::Random& random) {
  return (static_cast<float>(random() >> 40U) * 0x1p-23F - 1) * std::sqrt(3.0F);
}

}  // namespace

void SiteVectors::adapt(std::span<const int> free_sites, int new_rank, double share, bnc::Random& random) {
  std::vector<float> next;
  next.reserve(free_sites.size() * new_rank);
  std::size_t old = 0;
  for (const int site : free_sites) {
    while (old < sites.size() && sites[old] < site) ++old;
    const float* own = old < sites.size() && sites[old] == site ? &vectors[old * rank] : nullptr;
    if (own != nullptr && rank == new_rank) {
      next.insert(next.end(), own, own + rank);
      continue;
    }
    const float height = own != nullptr ? *own : static_cast<float>(2 * share - 1);
    const float spread = std::sqrt(std::max(0.0F, 1 - height * height) / static_cast<float>(new_rank - 1));
    next.push_back(height);
    for (int axis = 1; axis < new_rank; ++axis)
      next.push_back(new_rank > 2 ? spread * noise(random) : spread);
  }
  rank = new_rank;
  sites.assign(free_sites.begin(), free_sites.end());
  vectors = std::move(next);
  normalise();
}

void SiteVectors::shake(float distance, bnc::Random& random) {
  const float step = distance / std::sqrt(static_cast<float>(rank));
  for (std::size_t index = 0; index < vectors.size(); ++index) {
    if (rank > 2) vectors[index] += step * noise(random);
    if (rank == 2 && index % 2 == 1) vectors[index] = std::max(std::abs(vectors[index]), distance);
  }
  normalise();
}

void SiteVectors::normalise() {
  for (auto own = vectors.begin(); own != vectors.end(); own += rank) {
    const float length = std::sqrt(std::inner_product(own, own + rank, own, 0.0F));
    std::for_each(own, own + rank, [&](float& value) { value = std::isnormal(length) ? value / length : 0; });
    if (!std::isnormal(length)) own[1] = 1;
  }
}

std::vector<double> SiteVectors::shares() const {
  std::vector<double> values;
  for (std::size_t site = 0; site < sites.size(); ++site)
    values.push_back(std::clamp((1.0 + vectors[site * rank]) / 2, 0.0, 1.0));
  return values;
}

std::vector<double> SiteVectors::sample(bnc::Random& random) const {
  std::vector<double> values = shares();
  if (rank == 2) return values;
  std::vector<float> direction(rank, 0);
  std::generate(direction.begin() + 1, direction.end(), [&] { return noise(random); });
  for (std::size_t site = 0; site < sites.size(); ++site)
    values[site] += std::inner_product(direction.begin(), direction.end(), &vectors[site * rank], 0.0F) / 2;
  return values;
}

}  // namespace domp::packing
