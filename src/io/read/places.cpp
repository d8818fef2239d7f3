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
  missing = std::count(contents.costs.begin(), contents.costs.end(), kMissing);
  given = std::ssize(contents.costs) - missing;
  for (const Place& place : shared.places)
    --(contents.at(place.client, place.site) == kMissing ? missing : given);
  for (std::size_t index = 0; index < shared.places.size(); ++index) {
    const Place& from = shared.places[index];
    for (const Place& to : std::span(shared.places).first(index)) {
      const double there = contents.at(from.client, to.site);
      const double back = contents.at(to.client, from.site);
      if (there != kMissing && back != kMissing) {
        ++(there == back ? equal : unequal);
      } else if (there != back && one_way++ == 0) {
        example = there == kMissing ? Place{from.client, to.site} : Place{to.client, from.site};
      }
    }
    source.watch().advance(index);
  }
}

}  // namespace domp::io
