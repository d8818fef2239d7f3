// What tells one problem from another, whatever file or storage its costs come from.
#pragma once

#include <cstdint>
#include <string>

#include "domp/instance.hpp"

namespace domp::solver {

/// Each hash is a sum of one term per entry, so the entries may be visited in any order, and those with the
/// default value not at all. docs/guide/checkpoint-format.md defines the terms, which never change.
struct Fingerprint {
  int clients = 0;
  int sites = 0;
  int p = 0;
  std::uint64_t costs = 0;
  std::uint64_t weights = 0;
  std::uint64_t demands = 0;
  std::uint64_t states = 0;

  bool operator==(const Fingerprint&) const = default;
};

[[nodiscard]] Fingerprint fingerprint_of(const Instance& instance);

/// The first difference, as in "it has other weights"; empty if there is none.
[[nodiscard]] std::string difference(const Fingerprint& saved, const Fingerprint& present);

}  // namespace domp::solver
