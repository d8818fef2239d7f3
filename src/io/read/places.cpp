#include "io/read/places.hpp"

#include <algorithm>

#include "io/text.hpp"

namespace domp::io {
namespace {

std::vector<Place> match_places(const Contents& contents, bool exactly) {
  const auto key = [exactly](const std::string& id) { return exactly ? id : loose_id(id); };
  IdIndex sites;
  for (const std::string& id : contents.site_ids) sites.add(key(id));
  if (sites.size() < std::ssize(contents.site_ids))
    return exactly ? std::vector<Place>() : match_places(contents, true);
  std::vector<Place> places;
  std::vector<bool> taken(sites.size());
  for (std::size_t client = 0; client < contents.client_ids.size(); ++client) {
    const std::optional<int> site = sites.find(key(contents.client_ids[client]));
    if (!site) continue;
    if (taken[*site]) return exactly ? places : match_places(contents, true);
    taken[*site] = true;
    places.push_back({client, static_cast<std::size_t>(*site)});
  }
  return places;
}

}  // namespace

SharedPlaces::SharedPlaces(const Contents& contents, const ReadOptions& options)
    : places(match_places(contents, options.exact_ids)) {
  const std::size_t sites = contents.site_ids.size();
  const bool is_square = contents.client_ids.size() == sites;
  are_named = std::any_of(places.begin(), places.end(),
                          [&](const Place& place) { return !parse_number(contents.site_ids[place.site]); });
  // A square matrix may name only its rows or its columns, or abbreviate one of them.
  if (places.empty() && is_square && !contents.is_list) {
    for (std::size_t index = 0; index < sites; ++index) places.push_back({index, index});
    const std::vector<std::string> numbers = numbered_ids(sites);
    are_guessed = contents.client_ids != numbers && contents.site_ids != numbers;
  }
  are_all = is_square && places.size() == sites;
}

Directions::Directions(const Source& source, const Contents& contents, const SharedPlaces& shared) {
  constexpr std::size_t kNone = SIZE_MAX;
  std::vector<std::size_t> of_client(contents.client_ids.size(), kNone);
  std::vector<std::size_t> of_site(contents.site_ids.size(), kNone);
  for (std::size_t index = 0; index < shared.places.size(); ++index)
    of_client[shared.places[index].client] = of_site[shared.places[index].site] = index;
  std::pair first_one_way(kNone, kNone);
  for_each_cost(contents, source.watch(), [&](std::size_t client, std::size_t site, double there) {
    const std::size_t from = of_client[client];
    const std::size_t to = of_site[site];
    if (there == kMissing || (from == to && from != kNone)) return;
    ++given;
    if (from == kNone || to == kNone) return;
    const Place other_way = {shared.places[to].client, shared.places[from].site};
    const double back = contents.at(other_way.client, other_way.site);
    if (back != kMissing) {
      if (from > to) ++(there == back ? equal : unequal);
      return;
    }
    ++one_way;
    if (const std::pair own(std::max(from, to), std::min(from, to)); own < first_one_way) {
      first_one_way = own;
      example = other_way;
    }
  });
  missing = static_cast<std::int64_t>(contents.size() - shared.places.size()) - given;
}

}  // namespace domp::io
