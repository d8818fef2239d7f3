// The cost of a place to itself, which routers and spreadsheets leave out and ATSP files fill.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/read/places.hpp"
#include "io/read/stand_ins.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// If other pairs are missing at random, the chance that all the self pairs are. Below the first it shows the
/// same places, and below the second it is worth a warning.
constexpr double kSureChance = 0.01;
constexpr double kSuspectChance = 0.1;

class SelfPairs {
 public:
  SelfPairs(Source& source, Contents& contents, const ReadOptions& options)
      : source_(source), contents_(contents), options_(options), shared_(contents, options) {
    for (const Place& place : shared_.places) {
      const double cost = contents.at(place.client, place.site);
      if (cost == kMissing && blanks_++ == 0) first_blank_ = place;
      zeros_ += cost == 0 ? 1 : 0;
      largest_ = std::max(largest_, cost);
    }
  }

  void settle() {
    const std::int64_t places = std::ssize(shared_.places);
    if (options_.self_cost == "zero") {
      if (places == 0) source_.fail("--self-cost zero needs clients and sites with the same ids");
      set_free();
      return source_.note(
          fmt::format("--self-cost lets {} serve themselves at no cost", count_of(places, "place")));
    }
    if (places == 0 || !options_.self_cost.empty()) return;
    if (blanks_ == 0) return settle_filler();
    if (blanks_ == places) return settle_blanks();
    if (blanks_ + zeros_ == places && (shared_.are_named || shared_.are_all)) warn_of_blanks();
  }

 private:
  void set_free() {
    std::vector<PairCost> added;
    for (const Place& place : shared_.places) contents_.set(place.client, place.site, 0, added);
    contents_.add(std::move(added));
  }

  void settle_blanks() {
    if (shared_.are_guessed && !options_.symmetric) {
      if (blanks_ > 2) warn_of_blanks();
      return;
    }
    const Directions directions(source_, contents_, shared_);
    const double missing_share = static_cast<double>(directions.missing + 1) /
                                 static_cast<double>(directions.missing + directions.given + 2);
    const double chance = std::pow(missing_share, blanks_);
    const std::size_t smaller_side = std::min(contents_.client_ids.size(), contents_.site_ids.size());
    // One depot may be named after a village that it is not in.
    const bool is_one_set = 2 * shared_.places.size() >= smaller_side;
    const bool is_mirrored = directions.equal > 0 && directions.unequal == 0;
    const bool is_sure = options_.symmetric || (shared_.are_named && is_one_set) || chance < kSureChance ||
                         (shared_.are_all && contents_.is_network) || (is_one_set && is_mirrored);
    if (!is_sure || contents_.forbids_self_pairs) {
      const bool is_suspect =
          shared_.are_named || chance < kSuspectChance || (contents_.is_network && is_one_set && blanks_ > 2);
      if (is_sure || is_suspect) warn_of_blanks();
      return;
    }
    set_free();
    source_.note(
        fmt::format("no cost is given from a place to itself, so it is 0 for {}; --self-cost given forbids "
                    "those pairs instead",
                    count_of(blanks_, "place")));
  }

  void warn_of_blanks() {
    source_.warn(
        fmt::format("{} without a cost, so that site {} cannot serve client {}; give --self-cost zero if "
                    "they are one place, or --self-cost given",
                    count_of(blanks_, "self pair"), quote(contents_.site_ids[first_blank_.site]),
                    quote(contents_.client_ids[first_blank_.client])));
  }

  /// A filler is above all other costs. Some of TSPLIB's files mix it with zeros.
  void settle_filler() {
    if (!shared_.are_all || largest_ <= 0) return;
    for (const Place& place : shared_.places) {
      const double cost = contents_.at(place.client, place.site);
      if (cost != 0 && cost != largest_) return;
    }
    double others = 0;
    for_each_cost(contents_, source_.watch(), [&](std::size_t /*client*/, std::size_t /*site*/, double cost) {
      if (cost != kMissing && cost != largest_) others = std::max(others, cost);
    });
    const bool is_filler =
        contents_.is_tour ? largest_ > others : zeros_ == 0 && others > 0 && is_stand_in(largest_, others);
    if (!is_filler) return;
    const std::string finding = fmt::format("the cost {} from a place to itself", format_number(largest_));
    if (contents_.is_literal || shared_.are_guessed)
      return source_.warn(finding + " looks like a filler; give --self-cost zero, or --self-cost given");
    set_free();
    const std::string reading =
        finding + " is taken for a filler, and counts as 0; --self-cost given keeps it";
    contents_.is_tour ? source_.note(reading) : source_.warn(reading);
  }

  Source& source_;
  Contents& contents_;
  const ReadOptions& options_;
  SharedPlaces shared_;
  std::int64_t blanks_ = 0;
  std::int64_t zeros_ = 0;
  Place first_blank_;
  double largest_ = 0;
};

}  // namespace

void settle_self_pairs(Source& source, Contents& contents, const ReadOptions& options) {
  SelfPairs(source, contents, options).settle();
}

}  // namespace domp::io
