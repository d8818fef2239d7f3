// Parsing an input that is JSON, within the limits.
#pragma once

#include <nlohmann/json.hpp>

#include "io/read/source.hpp"

namespace domp::io {

/// Fails unless the text is one object. Its members are kept sorted: the ordered kind would take quadratic
/// time over a huge object.
[[nodiscard]] nlohmann::json parse_object(const Source& source);

/// Null if `value` is no object, or lacks the member.
[[nodiscard]] const nlohmann::json& member_of(const nlohmann::json& value, const char* key);

/// A string as it is, and any other value as JSON; empty for null.
[[nodiscard]] std::string text_of(const nlohmann::json& value);

}  // namespace domp::io
