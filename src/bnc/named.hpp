// Looks up strategies by name.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace domp::bnc {

template <typename Entry>
[[nodiscard]] const Entry& find_named(const std::vector<Entry>& entries, std::string_view name) {
  for (const Entry& entry : entries) {
    if (entry.name == name) return entry;
  }
  throw std::invalid_argument("no strategy is named " + std::string(name));
}

template <typename Entry>
[[nodiscard]] std::vector<std::string> names_of(const std::vector<Entry>& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const Entry& entry : entries) names.emplace_back(entry.name);
  return names;
}

}  // namespace domp::bnc
