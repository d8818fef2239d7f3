#include "io/read/contents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/read/encoding.hpp"
#include "io/text.hpp"
#include "solver/platform.hpp"

namespace domp::io {

void Contents::set(std::size_t client, std::size_t site, double cost, std::vector<PairCost>& added) {
  if (!is_sparse()) {
    costs[client * site_ids.size() + site] = cost;
  } else if (const PairCost* pair = find(client, site)) {
    pairs[pair - pairs.data()].cost = cost;
  } else {
    added.push_back({static_cast<int>(client), static_cast<int>(site), cost});
  }
}

std::vector<std::string> numbered_ids(std::size_t count) {
  std::vector<std::string> ids;
  ids.reserve(count);
  for (std::size_t number = 1; number <= count; ++number) ids.push_back(std::to_string(number));
  return ids;
}

void check_counts(const Source& source, std::string_view place, std::int64_t clients, std::int64_t sites) {
  if (clients <= kMaxClients && sites <= kMaxSites) return;
  source.fail(
      place, fmt::format("{} and {} exceed the limit of {} clients and {} sites", count_of(clients, "client"),
                         count_of(sites, "site"), kMaxClients, kMaxSites));
}

void check_size(const Source& source, std::string_view place, std::int64_t clients, std::int64_t sites) {
  check_counts(source, place, clients, sites);
  if (static_cast<std::size_t>(clients * sites) <= kMaxPairs) return;
  source.fail(
      place,
      fmt::format("{} and {} exceed the limit of {} pairs in a matrix; give coordinates, or list only the "
                  "nearer pairs",
                  count_of(clients, "client"), count_of(sites, "site"), kMaxPairs));
}

std::vector<double> reserve_costs(const Source& source, std::size_t pairs) {
  source.watch().check(pairs * sizeof(double));
  std::vector<double> costs;
  costs.reserve(pairs);
  platform::ask_for_huge_pages(costs.data(), pairs * sizeof(double));
  return costs;
}

std::vector<double> filled_costs(const Source& source, std::size_t clients, std::size_t sites, double value) {
  std::vector<double> costs = reserve_costs(source, clients * sites);
  for (std::size_t client = 0; client < clients; ++client) {
    costs.insert(costs.end(), sites, value);
    source.watch().advance(sites);
  }
  return costs;
}

double number_at(const Source& source, std::string_view word, std::string_view what) {
  const std::optional<double> value = parse_number(word);
  if (!value) source.fail(word, fmt::format("the {} {} is not a number", what, quote(word)));
  if (std::abs(*value) > kMaxMagnitude) {
    source.fail(word, fmt::format("the {} {} is beyond the limit of ±{}", what, quote(word), kMaxMagnitude));
  }
  source.watch().advance(word.size());
  return *value;
}

double cost_at(const Source& source, std::string_view word) {
  if (!is_missing_word(word)) return number_at(source, word, "cost");
  source.watch().advance(word.size());
  return kMissing;
}

std::string_view plain_number(std::string_view id) {
  std::string_view digits = id.substr(0, id.find('.'));
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit) ||
      id.find_first_not_of('0', digits.size() + 1) != std::string_view::npos) {
    return id;
  }
  while (digits.size() > 1 && digits.front() == '0') digits.remove_prefix(1);
  return digits;
}

std::string loose_id(std::string_view id) {
  std::string key = folded(plain_number(id));
  if (key.ends_with('.')) key.pop_back();
  return key;
}

std::optional<int> IdIndex::find(std::string_view id) const {
  const auto entry = numbers_.find(composed(id));
  return entry == numbers_.end() ? std::nullopt : std::optional(entry->second);
}

int IdIndex::add(std::string_view id) {
  // Lists of pairs mostly repeat an id, or run through the ids in the same order again.
  if (last_ >= 0 && ids_[last_] == id) return last_;
  if (last_ + 1 < size() && ids_[last_ + 1] == id) return ++last_;
  const auto [entry, is_new] = numbers_.try_emplace(composed(id), size());
  if (is_new) ids_.emplace_back(id);
  last_ = entry->second;
  return last_;
}

}  // namespace domp::io
