// Clients and sites that are the same places: their self pairs, and the pairs that are given one way only.
#pragma once

#include <vector>

#include "io/read/contents.hpp"
#include "io/read/read.hpp"

namespace domp::io {

/// A client, and the site in the same place.
struct Place {
  std::size_t client = 0;
  std::size_t site = 0;
};

/// The places that the ids show to be both a client and a site.
struct SharedPlaces {
  SharedPlaces(const Contents& contents, const ReadOptions& options);

  std::vector<Place> places;
  bool are_all = false;      ///< every client and every site is one of them
  bool are_named = false;    ///< the ids are words, whereas client 1 and site 1 may have nothing in common
  bool are_guessed = false;  ///< a square matrix, whose rows and columns have ids that differ
};

/// How the pairs of two shared places are given.
struct Directions {
  Directions(const Source& source, const Contents& contents, const SharedPlaces& shared);

  std::int64_t equal = 0;  ///< both ways, at one cost
  std::int64_t unequal = 0;
  std::int64_t one_way = 0;
  Place example;  ///< the missing direction of the first that is given one way
  /// Of all pairs but the self pairs, shared or not.
  std::int64_t given = 0;
  std::int64_t missing = 0;
};

/// Applies --symmetric. Without it or --one-way, pairs that are given one way stop the run, or are a warning.
void settle_directions(Source& source, Contents& contents, const ReadOptions& options);

/// Lets a place serve itself at no cost where the file only leaves that out, or as --self-cost says.
void settle_self_pairs(Source& source, Contents& contents, const ReadOptions& options);

}  // namespace domp::io
