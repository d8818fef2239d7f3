#include "io/csv/roles.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "io/text.hpp"

namespace domp::io {
namespace {

struct RoleNames {
  Role role;
  std::string_view names;
};

/// Whole names, without their spaces and punctuation.
constexpr std::array kWholeNames = {
    RoleNames{Role::kId, "id code key node point"},
    RoleNames{Role::kName,
              "name label title address description city town village place location zone area "
              "district ward tract zip zipcode postcode"},
    RoleNames{Role::kIndex, "index unnamed0"},
    RoleNames{Role::kWeight, "weight weights demand population pop clientweight"},
    RoleNames{Role::kX, "x xcoord xcoordinate coordx pointx posx xpos xkm xm easting eastings"},
    RoleNames{Role::kY, "y ycoord ycoordinate coordy pointy posy ypos ykm ym northing northings"},
};

/// These may be followed by one of kIdSuffixes, as in "customer_id".
constexpr std::array kEndNames = {
    RoleNames{Role::kClient, "client customer demand student pupil patient household resident incident user"},
    RoleNames{Role::kSite,
              "site facility candidate store school depot warehouse hospital clinic station "
              "supplier plant shop hub"},
    RoleNames{Role::kOrigin, "origin from source input"},
    RoleNames{Role::kDestination, "destination dest to target"},
};
constexpr std::string_view kIdSuffixes = "s id name no nr number code index point node location label";

/// One of these words anywhere in the name is enough, as in "travel time".
constexpr std::array kTellingWords = {
    RoleNames{Role::kLatitude, "lat latitude"},
    RoleNames{Role::kLongitude, "lon long lng longitude"},
    RoleNames{
        Role::kCost,
        "cost costs price fare distance dist time traveltime drivetime duration minutes mins min seconds "
        "hours km kilometres kilometers metres meters miles length"},
};

/// A longer cell is a sentence, not the name of a column.
constexpr std::size_t kLongestRoleName = 100;

/// In lower case, split at punctuation and before a capital that follows a small letter.
std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words(1);
  char previous = 0;
  for (const char c : name) {
    const bool in_word = is_letter(c) || is_digit(c) || !is_ascii(c);
    const bool hump = c >= 'A' && c <= 'Z' && previous >= 'a' && previous <= 'z';
    if ((!in_word || hump) && !words.back().empty()) words.emplace_back();
    if (in_word) words.back() += lower({&c, 1});
    previous = c;
  }
  return words;
}

}  // namespace

Role role_of(std::string_view name) {
  if (name.empty()) return Role::kIndex;
  if (name.size() > kLongestRoleName || is_digit(name.front())) return Role::kOther;
  const std::vector<std::string> words = words_of(name.substr(0, name.find_first_of("([", 1)));
  const std::string whole = join(words, "");
  for (const RoleNames& entry : kWholeNames) {
    if (is_one_of(whole, entry.names)) return entry.role;
  }
  // "Time 1" and "site2" are the columns of a matrix.
  if (std::any_of(whole.begin(), whole.end(), is_digit)) return Role::kOther;
  for (std::size_t cut = whole.size(); cut > 0; --cut) {
    if (cut < whole.size() && !is_one_of(std::string_view(whole).substr(cut), kIdSuffixes)) continue;
    for (const RoleNames& entry : kEndNames) {
      if (is_one_of(std::string_view(whole).substr(0, cut), entry.names)) return entry.role;
    }
  }
  for (const RoleNames& entry : kTellingWords) {
    for (const std::string& word : words) {
      if (is_one_of(word, entry.names)) return entry.role;
    }
  }
  // The corner of a matrix often names both directions: "client / site".
  if (words.size() == 2 && role_of(words[0]) != role_of(words[1]) && is_label(role_of(words[0])) &&
      is_label(role_of(words[1]))) {
    return Role::kName;
  }
  return Role::kOther;
}

bool is_label(Role role) {
  return role == Role::kClient || role == Role::kSite || role == Role::kOrigin ||
         role == Role::kDestination || role == Role::kId || role == Role::kName || role == Role::kIndex;
}

}  // namespace domp::io
