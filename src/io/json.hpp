// The JSON result.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/outcome.hpp"
#include "io/plan.hpp"

namespace domp::io {

[[nodiscard]] std::string result_json(const Outcome& outcome);
/// One object that holds the results of a sweep, each as result_json() gave it.
[[nodiscard]] std::string sweep_json(std::span<const std::string> results);

/// With its quotes.
[[nodiscard]] std::string json_string(std::string_view text);

/// The members `site` and `cost` of a client, and `journey` under --within.
[[nodiscard]] std::string service_members(const Dataset& dataset, const Service& service);

}  // namespace domp::io
