#include "io/csv/roles.hpp"

#include <algorithm>
#include <array>
#include <span>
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
    RoleNames{Role::kIndex, "index unnamed0 unnamed01 unnamed02 level0"},
    RoleNames{Role::kKey, "fid oid gid uid objectid geoid rowid fips"},
    RoleNames{Role::kX, "x xcoord xcoordinate coordx pointx posx xpos xkm xm easting eastings"},
    RoleNames{Role::kY, "y ycoord ycoordinate coordy pointy posy ypos ykm ym northing northings"},
    RoleNames{Role::kZ,
              "z zcoord zcoordinate coordz pointz posz zpos zkm zm elevation elev altitude alt height"},
};

/// These may be followed by one of kIdSuffixes, as in "customer_id".
constexpr std::array kEndNames = {
    RoleNames{Role::kClient, "client customer demand student pupil patient household resident incident user"},
    RoleNames{Role::kSite,
              "site facility candidate store school depot warehouse hospital clinic station "
              "supplier plant shop hub"},
    RoleNames{Role::kOrigin, "origin orig from source src input"},
    RoleNames{Role::kDestination, "destination dest dst to target"},
};
constexpr std::string_view kIdSuffixes = "s id name no nr number code index point node location label";
/// Such a word marks an id wherever it stands: id_orig, OriginOID, start_vid.
constexpr std::string_view kIdWords = "id oid fid vid gid uid idx objectid geoid";
/// These name an end only together with such a word.
constexpr std::array kShortEndNames = {RoleNames{Role::kOrigin, "start in o"},
                                       RoleNames{Role::kDestination, "end near d"}};

constexpr std::string_view kWeightNames =
    "weight weights demand population pop clientweight people persons inhabitants";
/// These words leave the meaning of such a name as it is, and so does a year.
constexpr std::string_view kCountingWords = "total tot est estimate n no num number of count";
constexpr std::size_t kYearDigits = 4;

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
  if (words.size() > 1 && words.back().empty()) words.pop_back();
  return words;
}

/// The words of a name without its unit.
std::vector<std::string> name_words(std::string_view name) {
  return words_of(name.substr(0, std::min(name.find_first_of("([", 1), kLongestRoleName)));
}

Role role_in(std::string_view word, std::span<const RoleNames> lists) {
  for (const RoleNames& entry : lists) {
    if (is_one_of(word, entry.names)) return entry.role;
  }
  return Role::kOther;
}

Role end_role(std::string_view whole) {
  for (std::size_t cut = whole.size(); cut > 0; --cut) {
    if (cut < whole.size() && !is_one_of(whole.substr(cut), kIdSuffixes)) continue;
    if (const Role role = role_in(whole.substr(0, cut), kEndNames); role != Role::kOther) return role;
  }
  return Role::kOther;
}

bool is_weight_name(std::vector<std::string> words) {
  std::erase_if(words, [](const std::string& word) { return is_one_of(word, kCountingWords); });
  const std::string whole = join(words, "");
  const std::size_t letters = whole.find_last_not_of("0123456789") + 1;
  return is_one_of(whole.size() - letters == kYearDigits ? whole.substr(0, letters) : whole, kWeightNames);
}

/// For a name with a word such as "id". "Boise, ID" is a place.
Role keyed_role(std::string_view name, std::vector<std::string> words) {
  if (name.find(',') != std::string_view::npos ||
      std::erase_if(words, [](const std::string& word) { return is_one_of(word, kIdWords); }) == 0) {
    return Role::kOther;
  }
  const std::string rest = join(words, "");
  for (const Role role : {end_role(rest), role_in(rest, kShortEndNames)}) {
    if (role != Role::kOther) return role;
  }
  return Role::kKey;
}

}  // namespace

Role role_of(std::string_view name) {
  if (name.empty()) return Role::kIndex;
  if (name.size() > kLongestRoleName || is_digit(name.front())) return Role::kOther;
  const std::vector<std::string> words = name_words(name);
  const std::string whole = join(words, "");
  if (const Role role = role_in(whole, kWholeNames); role != Role::kOther) return role;
  if (is_weight_name(words)) return Role::kWeight;
  // "Time 1" and "site2" are the columns of a matrix.
  if (std::any_of(whole.begin(), whole.end(), is_digit)) return Role::kOther;
  if (const Role role = end_role(whole); role != Role::kOther) return role;
  if (const Role role = keyed_role(name, words); role != Role::kOther) return role;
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

Role leading_role(std::string_view name) {
  std::string word = name_words(name)[0];
  std::erase_if(word, is_digit);
  return end_role(word);
}

bool are_globe_twins(std::string_view latitude, std::string_view longitude) {
  const std::string first = join(name_words(latitude), "");
  const std::size_t at = first.rfind("lat");
  if (at == std::string::npos) return false;
  const std::array<std::string_view, 3> forms = {"lon", "long", "lng"};
  return std::any_of(forms.begin(), forms.end(), [&](std::string_view form) {
    return std::string(first).replace(at, forms[0].size(), form) == join(name_words(longitude), "");
  });
}

bool are_plane_twins(std::string_view first, std::string_view second) {
  std::vector<std::string> words = name_words(first);
  const auto axis =
      std::find_if(words.begin(), words.end(), [](const auto& word) { return is_one_of(word, "x y"); });
  if (axis == words.end() || words.size() < 2) return false;
  if (leading_role(first) == Role::kSite && first.find('_') == std::string_view::npos)
    return false;  // "Site X"
  *axis = *axis == "x" ? "y" : "x";
  return words == name_words(second);
}

Margin margin_named(std::string_view name) {
  if (name.empty() || !is_letter(name.front())) return Margin::kNone;
  const std::string whole = join(name_words(name), "");
  if (is_one_of(whole, "total totals sum grandtotal subtotal")) return Margin::kSums;
  if (is_one_of(whole, "capacity capacities supply fixedcost fixedcosts openingcost setupcost") ||
      is_one_of(whole, kWeightNames))
    return Margin::kAttribute;
  return is_one_of(whole, "average avg mean median min max minimum maximum std stddev nearest closest")
             ? Margin::kStatistic
             : Margin::kNone;
}

bool is_label(Role role) {
  return role == Role::kClient || role == Role::kSite || role == Role::kOrigin ||
         role == Role::kDestination || role == Role::kId || role == Role::kKey || role == Role::kName ||
         role == Role::kIndex;
}

}  // namespace domp::io
