#include "io/read/json_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace domp::io {
namespace {

/// The parsed values take up to ten times the memory of their text.
constexpr std::size_t kMaxJsonBytes = 1'000'000'000;

/// Hands the text to the parser, and meanwhile keeps the watch going and counts the nesting.
class JsonCursor {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  JsonCursor(const Source& source, std::size_t offset)
      : source_(&source), at_(source.text().data() + offset) {}

  char operator*() const { return *at_; }
  bool operator==(const JsonCursor& other) const { return at_ == other.at_; }

  JsonCursor& operator++() {
    const char c = *at_;
    if (c == '"' && !escaped_) in_string_ = !in_string_;
    escaped_ = c == '\\' && !escaped_;
    if (!in_string_ && (c == ']' || c == '}')) --depth_;
    if (!in_string_ && (c == '[' || c == '{') && ++depth_ > kMaxNesting)
      source_->fail({at_, 1}, fmt::format("the JSON exceeds the limit of {} nested levels", kMaxNesting));
    source_->watch().advance(1);
    ++at_;
    return *this;
  }

 private:
  const Source* source_;
  const char* at_;
  int depth_ = 0;
  bool in_string_ = false;
  bool escaped_ = false;
};

}  // namespace

nlohmann::json parse_object(const Source& source) {
  using Parsed = nlohmann::json;
  const std::string_view text = source.text();
  if (text.size() > kMaxJsonBytes)
    source.fail(fmt::format("the JSON exceeds the limit of {} bytes", kMaxJsonBytes));
  try {
    Parsed object = Parsed::parse(JsonCursor(source, 0), JsonCursor(source, text.size()));
    if (object.is_object()) return object;
  } catch (const Parsed::parse_error& error) {
    const std::size_t at = std::min(text.size(), std::max<std::size_t>(error.byte, 1) - 1);
    source.fail(text.substr(at), "this is not valid JSON");
  } catch (const Parsed::out_of_range&) {
    source.fail("a number in the JSON is too large");
  }
  source.fail("the JSON must be an object");
}

const nlohmann::json& member_of(const nlohmann::json& value, const char* key) {
  static const nlohmann::json none;
  const auto found = value.find(key);
  return found == value.end() ? none : *found;
}

std::string text_of(const nlohmann::json& value) {
  if (value.is_null()) return {};
  return value.is_string() ? value.get<std::string>() : value.dump();
}

}  // namespace domp::io
