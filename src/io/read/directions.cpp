// Triangles, and other pairs of places that are given one way only.
#include <fmt/format.h>

#include <algorithm>

#include "io/read/places.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr std::string_view kDirectionAdvice =
    "give --symmetric if a cost holds both ways, or --one-way if it does not";
/// Two places are too few to show a pattern.
constexpr std::size_t kLeastTriangle = 3;

/// The two sides of the diagonal, where every client and every site is a shared place.
class Halves {
 public:
  explicit Halves(const SharedPlaces& shared) : places_(shared.places), of_site_(places_.size()) {
    for (std::size_t index = 0; index < places_.size(); ++index) of_site_[places_[index].site] = index;
  }
  [[nodiscard]] bool is_upper(std::size_t client, std::size_t site) const { return client < of_site_[site]; }
  [[nodiscard]] Place opposite(std::size_t client, std::size_t site) const {
    return {of_site_[site], places_[client].site};
  }

 private:
  std::span<const Place> places_;
  std::vector<std::size_t> of_site_;
};

/// Whether that side of the diagonal is all zeros opposite costs, as numpy's triu and tril leave it.
bool is_half_of_zeros(const Source& source, const Contents& contents, const SharedPlaces& shared,
                      bool upper) {
  std::int64_t balance = 0;
  for (std::size_t index = 0; index < shared.places.size(); ++index) {
    const Place& later = shared.places[index];
    for (const Place& earlier : std::span(shared.places).first(index)) {
      const double above = contents.at(earlier.client, later.site);
      const double below = contents.at(later.client, earlier.site);
      if ((upper ? above : below) != 0) return false;
      balance += above + below != 0 && above + below != kMissing ? 1 : -1;
    }
    source.watch().advance(index);
  }
  return balance > 0;
}

/// Whether it is the upper one, if a side is.
std::optional<bool> half_of_zeros(const Source& source, const Contents& contents,
                                  const SharedPlaces& shared) {
  for (const bool upper : {true, false}) {
    if (shared.are_all && is_half_of_zeros(source, contents, shared, upper)) return upper;
  }
  return std::nullopt;
}

bool serve_themselves_freely(const Contents& contents, const SharedPlaces& shared) {
  return std::all_of(shared.places.begin(), shared.places.end(), [&](const Place& place) {
    const double cost = contents.at(place.client, place.site);
    return cost == 0 || cost == kMissing;
  });
}

/// A list that gives each pair once has its first place only as a client, and its last only as a site.
void make_every_place_both(const Source& source, Contents& contents, const SharedPlaces& shared) {
  const std::size_t clients = contents.client_ids.size();
  const std::size_t sites = contents.site_ids.size();
  std::vector<std::size_t> numbers(sites, clients);  // of each site, among all places
  for (const Place& place : shared.places) numbers[place.site] = place.client;
  std::vector<std::string> ids = contents.client_ids;
  for (std::size_t site = 0; site < sites; ++site) {
    if (numbers[site] < clients) continue;
    for (const AmountKind& kind : kAmountKinds) {
      if ((contents.*kind.values).empty()) continue;
      source.fail(
          fmt::format("--symmetric makes {0} a client, but it has no {1}; take the {1}s from "
                      "--client-coordinates, or give it a row",
                      quote(contents.site_ids[site]), kind.noun));
    }
    numbers[site] = ids.size();
    ids.push_back(contents.site_ids[site]);
  }
  if (contents.is_sparse()) {
    check_counts(source, source.text(), std::ssize(ids), std::ssize(ids));
    for (PairCost& pair : contents.pairs) pair.site = static_cast<int>(numbers[pair.site]);
    contents.sort_pairs();
  } else {
    check_size(source, source.text(), std::ssize(ids), std::ssize(ids));
    std::vector<double> costs = filled_costs(source, ids.size(), ids.size(), kMissing);
    for_each_cost(contents, source.watch(), [&](std::size_t client, std::size_t site, double cost) {
      costs[client * ids.size() + numbers[site]] = cost;
    });
    contents.costs = std::move(costs);
  }
  contents.client_ids = contents.site_ids = std::move(ids);
}

void make_symmetric(Source& source, Contents& contents, const ReadOptions& options) {
  SharedPlaces shared(contents, options);
  if (!shared.are_all) {
    const bool has_own_ids =
        contents.is_list || (contents.client_ids != numbered_ids(contents.client_ids.size()) ||
                             contents.site_ids != numbered_ids(contents.site_ids.size()));
    if (!has_own_ids || (shared.places.empty() && contents.size() > 1))
      source.fail("--symmetric needs clients and sites that are the same places, with the same ids");
    make_every_place_both(source, contents, shared);
    shared = SharedPlaces(contents, options);
  }
  const std::optional<bool> zeros = half_of_zeros(source, contents, shared);
  std::int64_t mirrored = 0;
  const Halves halves(shared);
  std::vector<PairCost> added;
  for_each_cost(contents, source.watch(), [&](std::size_t client, std::size_t site, double& cost) {
    const Place other = halves.opposite(client, site);
    const double opposite = contents.at(other.client, other.site);
    if (cost == opposite) return;
    if (zeros && halves.is_upper(client, site) == *zeros) {
      cost = opposite;
      ++mirrored;
    } else if (!zeros && opposite == kMissing) {
      contents.set(other.client, other.site, cost, added);
      ++mirrored;
    }
  });
  contents.add(std::move(added));
  source.note(
      fmt::format("--symmetric gives {} the cost of the other direction", count_of(mirrored, "pair")));
  if (mirrored > 0 && options.self_cost.empty() && !serve_themselves_freely(contents, shared)) {
    source.warn(
        "the diagonal is not 0, so the triangle may lack it and be shifted; add the diagonal, or give "
        "--self-cost given");
  }
}

}  // namespace

void settle_directions(Source& source, Contents& contents, const ReadOptions& options) {
  if (options.symmetric && options.one_way) source.fail("give either --symmetric or --one-way");
  if (options.symmetric) return make_symmetric(source, contents, options);
  const SharedPlaces shared(contents, options);
  if (options.one_way || shared.places.empty() || !serve_themselves_freely(contents, shared)) return;
  if (shared.places.size() >= kLeastTriangle && half_of_zeros(source, contents, shared))
    return source.warn(
        fmt::format("every cost on one side of the diagonal is 0, as in a triangle; {}", kDirectionAdvice));
  if (!contents.is_sparse() && std::ranges::find(contents.costs, kMissing) == contents.costs.end()) return;

  const Directions directions(source, contents, shared);
  const std::size_t places = contents.client_ids.size() + contents.site_ids.size() - shared.places.size();
  const bool is_never_both = directions.equal + directions.unequal == 0;
  const bool is_triangle = is_never_both && places >= kLeastTriangle &&
                           static_cast<std::size_t>(directions.given) == places * (places - 1) / 2;
  if (is_triangle || (is_never_both && shared.are_named && directions.one_way > 1)) {
    const std::string doubt = fmt::format("each pair of places is given one way only{}; {}",
                                          is_triangle ? ", as in a triangle" : "", kDirectionAdvice);
    return contents.is_literal || shared.are_guessed ? source.warn(doubt) : source.fail(doubt);
  }
  const bool is_one_network = shared.are_named || (contents.is_network && is_never_both) ||
                              (shared.are_all && directions.unequal == 0 && !contents.is_literal);
  if (directions.one_way == 0 || !is_one_network) return;
  source.warn(fmt::format("{} of places with a cost one way only, so that site {} cannot serve client {}; {}",
                          count_of(directions.one_way, "pair"),
                          quote(contents.site_ids[directions.example.site]),
                          quote(contents.client_ids[directions.example.client]), kDirectionAdvice));
}

}  // namespace domp::io
