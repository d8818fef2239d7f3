#include "io/read/keyword_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/contents.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// More lines than any title and comments take before the first telling keyword.
constexpr int kKeywordSearchLines = 200;
/// More letters than any keyword has, stray spaces included.
constexpr std::size_t kLongestKeyword = 80;
/// The log names this many skipped keywords at most.
constexpr std::size_t kMostKeywordNotes = 10;

struct KeywordLine {
  std::string keyword;  // empty for a line of data
  std::string_view value;
  bool has_colon = false;
};

KeywordLine split_keyword(std::string_view line) {
  line = trim(line);
  if (line.empty() || !is_letter(line.front())) return {};
  const std::size_t colon = line.substr(0, kLongestKeyword).find(':');
  if (colon != std::string_view::npos) {
    return {as_keyword(line.substr(0, colon)), trim(line.substr(colon + 1)), true};
  }
  if (line.size() <= kLongestKeyword && as_keyword(line).ends_with("_SECTION")) {
    return {as_keyword(line), line.substr(line.size())};
  }
  const std::string_view word = take_word(line);
  return {as_keyword(word), trim(line)};
}

std::string_view between(const char* begin, const char* end) {
  return {begin, static_cast<std::size_t>(end - begin)};
}

/// The first row of a section whose length differs from those before it, as the likely place of a fault.
std::string_view first_odd_line(std::string_view text, Watch& watch) {
  std::string_view last = text;
  std::size_t usual = 0;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    const std::size_t words = count_words(line, watch);
    if (words == 0) continue;
    if (usual != 0 && words != usual) return line;
    usual = words;
    last = line;
  }
  return last;
}

}  // namespace

std::string as_keyword(std::string_view text) {
  std::string keyword;
  for (const char c : trim(text)) {
    if (!is_space(c) && c != '_') {
      keyword += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    } else if (!keyword.ends_with('_')) {
      keyword += '_';
    }
  }
  return keyword;
}

std::size_t count_words(std::string_view text, Watch& watch) {
  std::size_t words = 0;
  for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
    ++words;
    watch.advance(word.size());
  }
  return words;
}

std::string_view keyword_format(std::string_view text) {
  std::string_view format;
  for (int line = 0; line < kKeywordSearchLines && !text.empty(); ++line) {
    const KeywordLine found = split_keyword(take_line(text));
    if (is_one_of(found.keyword, "COST_SECTION LAMBDA_SECTION OPEN_FACILITIES")) return "domp";
    if (is_one_of(found.keyword, "EDGE_WEIGHT_TYPE EDGE_WEIGHT_SECTION NODE_COORD_SECTION")) return "tsplib";
    if (found.keyword == "TYPE" && found.has_colon && as_keyword(found.value) == "DOMP") return "domp";
    if (found.keyword == "DIMENSION" && found.has_colon && parse_number(found.value)) format = "tsplib";
  }
  return format;
}

KeywordFile::KeywordFile(Source& source, std::string_view known) : source_(source) {
  std::string_view skipped_section;
  std::string_view* section = nullptr;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view line = take_line(rest);
    source.watch().advance(line.size() + 1);
    const KeywordLine found = split_keyword(line);
    if (found.keyword == "EOF") break;
    const bool is_section = found.keyword.ends_with("_SECTION");
    if (is_one_of(found.keyword, known)) {
      if (found.keyword != "COMMENT") add(found.keyword, found.value);
      section = is_section ? &entries_[found.keyword] : nullptr;
    } else if (is_section || found.has_colon) {
      // Skipping a misspelt section would silently change the problem.
      if (is_section &&
          !is_one_of(found.keyword, "FIXED_EDGES_SECTION TOUR_SECTION DEPOT_SECTION DEMAND_SECTION")) {
        source.fail(line, fmt::format("unknown section {}; this format has {}", quote(found.keyword), known));
      }
      if (source.notes().size() < kMostKeywordNotes)
        source.note(fmt::format("{} is skipped", quote(found.keyword)));
      skipped_section = line;
      section = is_section ? &skipped_section : nullptr;
    } else if (section != nullptr) {
      *section = between(section->data(), line.data() + line.size());
    } else if (std::string_view words = line; !entries_.empty() && parse_number(take_word(words))) {
      source.fail(
          line,
          "numbers outside any section; a line such as COST_SECTION or NODE_COORD_SECTION must come first");
    }
  }
}

void KeywordFile::add(const std::string& keyword, std::string_view value) {
  const auto [entry, is_new] = entries_.try_emplace(keyword, value);
  if (is_new || (entry->second == value && !keyword.ends_with("_SECTION"))) return;
  source_.fail(value,
               fmt::format("{} was already given on line {}", keyword, source_.line_of(entry->second)));
}

std::optional<std::string_view> KeywordFile::find(const std::string& keyword) const {
  const auto entry = entries_.find(keyword);
  if (entry == entries_.end()) return std::nullopt;
  return entry->second;
}

std::string_view KeywordFile::get(const std::string& keyword) const {
  const std::optional<std::string_view> value = find(keyword);
  if (value) return *value;
  const std::string_view text = trim(source_.text());
  source_.fail(text.substr(text.size()), fmt::format("the file ends without {}", keyword));
}

std::int64_t KeywordFile::count(const std::string& keyword) const {
  const std::string_view value = get(keyword);
  const std::optional<std::int64_t> number = parse_integer(value);
  if (number && *number >= 1) return *number;
  source_.fail(value,
               fmt::format("{} is {}, but must be a whole number of at least 1", keyword, quote(value)));
}

std::string_view KeywordFile::section(const std::string& keyword, std::size_t expected,
                                      std::string_view reason) const {
  const std::string_view text = get(keyword);
  const std::size_t found = count_words(text, source_.watch());
  if (found == expected) return text;
  // A stray word is a likelier cause than the count.
  std::string_view rest = text;
  for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
    if (!is_missing_word(word)) static_cast<void>(number_at(source_, word, "value"));
  }
  source_.fail(first_odd_line(text, source_.watch()),
               fmt::format("{} has {}, but needs {}: {}", keyword,
                           count_of(static_cast<std::int64_t>(found), "number"), expected, reason));
}

}  // namespace domp::io
