#include "domp/packing/covering.hpp"

#include <algorithm>

namespace domp::packing {
namespace {

/// A share this far from what is needed moves α by 1. From 0.15 to 0.6 the trees hardly differ.
constexpr double kSoftness = 0.3;
/// The α steer towards this much more than the clients at a gate have.
constexpr double kExtraNeed = 0.1;

/// The share that all but the clients whom the last gate lets through have within its threshold.
double usual_supply(const ClientLists& lists, const Bands& bands, std::span<const double> shares) {
  const int gate = bands.covering_end() - 1;
  std::vector<double> supplies;
  for (int client = 0; client < lists.clients(); ++client) {
    if (lists.end_of(client).band <= gate) continue;
    double& supply = supplies.emplace_back();
    for (const Entry& entry : lists.of(client)) supply += entry.spot.band <= gate ? shares[entry.site] : 0;
  }
  const int spare = bands[gate].most;
  if (spare >= std::ssize(supplies)) return 0;
  std::nth_element(supplies.begin(), supplies.begin() + spare, supplies.end());
  return supplies[spare];
}

}  // namespace

void Covering::start(const ClientLists& lists, const Bands& bands, std::span<const double> shares) {
  lists_ = &lists;
  // Gates that are passed with ease would put no load on any site, and say nothing of where to branch.
  need_ = 1;
  if (!bands.has_objective() && bands.covering_end() > 0)
    need_ = std::max(need_, usual_supply(lists, bands, shares) + kExtraNeed);
  starts_.assign(1, 0);
  centres_.clear();
  for (int client = 0; client < lists.clients(); ++client) {
    double missing = need_;
    std::size_t next = 0;
    for (const Entry& entry : lists.of(client)) {
      if (entry.spot.band >= bands.covering_end()) break;
      missing -= shares[entry.site];
      if (saved_.empty()) {
        centres_.push_back(static_cast<float>(std::clamp(0.5 + missing / kSoftness, 0.0, 1.0)));
        continue;
      }
      const std::vector<Saved>& saved = saved_[client];
      while (next < saved.size() && saved[next].place < entry.place) ++next;
      centres_.push_back(next < saved.size() ? saved[next].factor : 0);
    }
    starts_.push_back(centres_.size());
  }
  factors_.resize(centres_.size());
  lengths_.resize(lists.clients());
}

void Covering::count(std::span<const double> shares, Counts& counts) {
  for (int client = 0; client < lists_->clients(); ++client) {
    const std::span<const Entry> entries = lists_->of(client);
    const std::size_t first = starts_[client];
    const std::size_t size = starts_[client + 1] - first;
    double missing = need_;
    double left = 1;  // of the client, above the entries so far
    std::size_t index = 0;
    for (; index < size; ++index) {
      const Spot spot = entries[index].spot;
      missing -= shares[entries[index].site];
      const double centre = centres_[first + index];
      const double factor = std::clamp(centre + missing / kSoftness, 0.0, 1.0);
      factors_[first + index] = static_cast<float>(factor);
      const double above = factor * missing - kSoftness / 2 * (factor - centre) * (factor - centre);
      counts.add(client, spot, left - above);
      left = above;
      if (factor == 0 && centre == 0) break;
    }
    lengths_[client] = static_cast<int>(index);
    if (index == size)
      counts.add(client, size < entries.size() ? entries[size].spot : lists_->end_of(client), left);
  }
  counts.finish();
}

double Covering::find_savings(const Charges& charges, std::vector<double>& savings) {
  savings.assign(lists_->free_sites().size(), 0.0);
  double sum = 0;
  for (int client = 0; client < lists_->clients(); ++client) {
    const std::span<const Entry> entries = lists_->of(client);
    const int length = lengths_[client];
    double charge =
        charges.of(client, length < std::ssize(entries) ? entries[length].spot : lists_->end_of(client));
    double saving = 0;
    for (int index = length - 1; index >= 0; --index) {
      const double lower = charges.of(client, entries[index].spot);
      saving += factors_[starts_[client] + index] * (charge - lower);
      savings[entries[index].site] += saving;
      charge = lower;
    }
    sum += charge + saving;
  }
  return sum;
}

void Covering::finish() {
  saved_.resize(lists_->clients());
  for (int client = 0; client < lists_->clients(); ++client) {
    std::vector<Saved>& saved = saved_[client];
    saved.clear();
    for (int index = 0; index < lengths_[client]; ++index) {
      const Saved own = {lists_->of(client)[index].place, factors_[starts_[client] + index]};
      if (!saved.empty() && saved.back().factor == own.factor) saved.pop_back();
      saved.push_back(own);
    }
  }
}

}  // namespace domp::packing
