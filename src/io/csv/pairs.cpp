// A table with a row per pair: client, site and cost.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <numeric>

#include "io/csv/table.hpp"
#include "io/read/formats.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// One of the three things that a row must say, and the column that does.
struct PairField {
  std::string_view what;
  std::string_view option;
  Role role;
  std::optional<int> column;
};

struct PairColumns {
  int client = 0;
  int site = 0;
  int cost = 0;
  std::vector<AmountColumn> amounts;
};

using PairFields = std::array<PairField, 3>;

std::vector<int> unclaimed(std::vector<int> columns, const PairFields& fields,
                           std::span<const AmountColumn> amounts) {
  for (const AmountColumn& amount : amounts) std::erase(columns, amount.index);
  std::erase_if(columns, [&](int column) {
    return std::any_of(fields.begin(), fields.end(),
                       [&](const PairField& field) { return field.column == column; });
  });
  return columns;
}

/// The columns that could hold a field whose name says nothing.
std::vector<int> plausible_columns(const Table& table, const PairField& field) {
  std::vector<int> columns;
  for (int column = 0; column < table.columns(); ++column) {
    const Role role = table.role(column) == Role::kZ ? Role::kOther : table.role(column);
    const bool fits = field.role == Role::kCost ? role == Role::kOther && !table.holds_text(column)
                                                : role == Role::kOther || is_label(role) ||
                                                      (role == Role::kWeight && table.columns() == 3);
    if (fits && !(role == Role::kIndex && !table.holds_text(column))) columns.push_back(column);
  }
  return columns;
}

[[noreturn]] void fail_on_field(const Table& table, const PairField& field,
                                const std::vector<int>& candidates) {
  if (candidates.empty())
    table.fail(fmt::format("no column seems to hold the {}; give {}, or another --format", field.what,
                           field.option));
  table.fail(
      fmt::format("the {} could be in {}; give {}", field.what, table.describe(candidates), field.option));
}

bool has_directed_names(const Table& table) {
  return table.has(Role::kOrigin) && table.has(Role::kDestination);
}

/// An option comes first, then a telling name, then the only column that is left.
PairColumns choose_pair_columns(const Table& table, const ReadOptions& options) {
  const bool directed = has_directed_names(table) && !table.has(Role::kClient) && !table.has(Role::kSite);
  PairFields fields = {
      PairField{"cost", "--cost-column", Role::kCost, table.find(options.cost_column, "--cost-column")},
      PairField{"client", "--client-column", directed ? Role::kOrigin : Role::kClient,
                table.find(options.client_column, "--client-column")},
      PairField{"site", "--site-column", directed ? Role::kDestination : Role::kSite,
                table.find(options.site_column, "--site-column")}};
  auto& [cost, client, site] = fields;
  const std::vector<AmountColumn> amounts = table.find_amounts(options, !options.has_coordinate_files());
  if (!table.has_header() && table.columns() == 3 + std::ssize(amounts) && !cost.column && !client.column &&
      !site.column) {
    const std::vector<int> order = unclaimed({0, 1, 2, 3, 4}, fields, amounts);
    return {order[0], order[1], order[2], amounts};
  }
  for (PairField& field : fields) {
    if (field.column) continue;
    const std::vector<int> named = unclaimed(table.columns_with(field.role), fields, amounts);
    if (named.size() > 1) fail_on_field(table, field, named);
    if (!named.empty()) field.column = named[0];
  }
  for (PairField& field : fields) {
    if (field.column) continue;
    const std::vector<int> left = unclaimed(plausible_columns(table, field), fields, amounts);
    if (left.size() > 1 && &field == &client && !site.column) {
      table.fail(
          fmt::format("the names of {} do not say which holds the client and which the site; give "
                      "--client-column and --site-column",
                      table.describe(left)));
    }
    if (left.size() != 1) fail_on_field(table, field, left);
    field.column = left[0];
  }
  return {*client.column, *site.column, *cost.column, amounts};
}

class PairReader {
 public:
  PairReader(Table& table, const ReadOptions& options)
      : table_(table),
        source_(table.source()),
        options_(options),
        columns_(choose_pair_columns(table, options)),
        amounts_(columns_.amounts.size()) {}

  Contents read() {
    std::vector<int> numeric = {columns_.cost};
    for (const AmountColumn& amount : columns_.amounts) numeric.push_back(amount.index);
    table_.expect_numbers_in(numeric);
    numeric.insert(numeric.end(), {columns_.client, columns_.site});
    table_.check_distinct(numeric);

    for (Record row; table_.next(row);) add(row);
    if (!options_.exact_ids) {
      check_spelling(clients_, &Entry::client, &Entry::site, "client");
      check_spelling(sites_, &Entry::site, &Entry::client, "site");
    }
    Contents contents;
    // A listed pair takes the room of two cells of a matrix.
    const std::size_t all = static_cast<std::size_t>(clients_.size()) * sites_.size();
    if (all <= options_.most_matrix_pairs ||
        (all <= kMaxPairs && all <= 2 * entries_.size() && options_.most_matrix_pairs > 0)) {
      contents.costs = costs();
    } else {
      contents.pairs = listed_pairs();
    }
    contents.client_ids = clients_.ids();
    contents.site_ids = sites_.ids();
    contents.is_list = true;
    contents.is_network = has_directed_names(table_);
    contents.forbids_self_pairs = table_.forbids_self_pairs();
    for (std::size_t kind = 0; kind < amounts_.size(); ++kind)
      contents.*columns_.amounts[kind].values = amounts(kind);
    table_.note(fmt::format("read as pairs, with the client in {}, the site in {}, the cost in {}{}",
                            table_.describe(columns_.client), table_.describe(columns_.site),
                            table_.describe(columns_.cost), table_.describe_amounts(columns_.amounts)),
                !amounts_.empty());
    if (settled_ > 0)
      source_.note(
          fmt::format("{} settled by --duplicates {}", count_of(settled_, "conflict"), options_.duplicates));
    return contents;
  }

 private:
  struct Entry {
    int client;
    int site;
    double cost;
    const char* row;
    [[nodiscard]] std::string_view place() const { return {row, 1}; }
  };

  struct Amount {
    double value = NAN;
    std::string_view place;
  };

  void add(const Record& row) {
    const int client = clients_.add(table_.id(row, columns_.client));
    const int site = sites_.add(table_.id(row, columns_.site));
    check_counts(source_, row.place, clients_.size(), sites_.size());
    entries_.push_back({client, site,
                        table_.cost(row, columns_.cost, row[columns_.client], row[columns_.site]),
                        row.place.data()});
    for (std::size_t kind = 0; kind < amounts_.size(); ++kind) add_amount(row, client, kind);
  }

  void add_amount(const Record& row, int client, std::size_t kind) {
    const AmountColumn& column = columns_.amounts[kind];
    if (client == std::ssize(amounts_[kind])) amounts_[kind].push_back({NAN, row.place});
    if (is_missing_word(row[column.index])) return;  // it is enough that one of the client's rows has it
    const double value = table_.client_amount(row, column);
    Amount& amount = amounts_[kind][client];
    if (std::isnan(amount.value)) amount = {value, row.place};
    if (settle(amount.value, value)) return;
    table_.fail(row, fmt::format("client {} has the {} {} here, but {} on {}; {}",
                                 quote(row[columns_.client]), column.noun, format_number(value),
                                 format_number(amount.value), source_.where(amount.place), kAdvice));
  }

  /// Merges a repeated value into `kept`; false if they differ and the user has not said what to do.
  bool settle(double& kept, double value) {
    if (kept == value) return true;
    ++settled_;
    const std::string& rule = options_.duplicates;
    if (rule == "last" || (rule == "min" && value < kept) || (rule == "max" && value > kept)) kept = value;
    return is_one_of(rule, "first last min max");
  }

  std::vector<double> costs() {
    std::vector<double> costs = filled_costs(source_, clients_.size(), sites_.size(), NAN);
    for (const Entry& entry : entries_) {
      double& cost = costs[static_cast<std::size_t>(entry.client) * sites_.size() + entry.site];
      if (std::isnan(cost)) cost = entry.cost;
      if (!settle(cost, entry.cost)) fail_on_repeat(entry);
      source_.watch().advance(1);
    }
    for (double& cost : costs) {
      if (std::isnan(cost)) cost = kMissing;
      source_.watch().advance(1);
    }
    return costs;
  }

  std::vector<PairCost> listed_pairs() {
    source_.watch().check(entries_.size() * (sizeof(PairCost) + sizeof(void*)));
    std::vector<std::size_t> ends(clients_.size() + 1, 0);
    for (const Entry& entry : entries_) ++ends[entry.client + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<const Entry*> by_client(entries_.size());
    for (const Entry& entry : entries_) by_client[ends[entry.client]++] = &entry;

    std::vector<PairCost> pairs;
    pairs.reserve(entries_.size());
    for (auto first = by_client.begin(); first != by_client.end();) {
      const auto end = by_client.begin() + static_cast<std::ptrdiff_t>(ends[(*first)->client]);
      std::stable_sort(first, end, [](const Entry* a, const Entry* b) { return a->site < b->site; });
      source_.watch().advance(end - first);
      for (; first != end; ++first) {
        const Entry& entry = **first;
        if (pairs.empty() || pairs.back().client != entry.client || pairs.back().site != entry.site)
          pairs.push_back({entry.client, entry.site, entry.cost});
        if (!settle(pairs.back().cost, entry.cost)) fail_on_repeat(entry);
      }
    }
    return pairs;
  }

  [[noreturn]] void fail_on_repeat(const Entry& entry) const {
    const Entry& first = *std::find_if(entries_.begin(), entries_.end(), [&](const Entry& other) {
      return other.client == entry.client && other.site == entry.site;
    });
    const auto shown = [](double cost) { return cost == kMissing ? "none" : format_number(cost); };
    source_.fail(entry.place(),
                 fmt::format("client {} and site {} are given twice: the cost is {} here, but {} on {}; {}",
                             quote(clients_.ids()[entry.client]), quote(sites_.ids()[entry.site]),
                             shown(entry.cost), shown(first.cost), source_.where(first.place()), kAdvice));
  }

  [[nodiscard]] std::vector<double> amounts(std::size_t kind) const {
    const AmountColumn& column = columns_.amounts[kind];
    std::vector<double> values;
    for (const Amount& amount : amounts_[kind]) {
      if (std::isnan(amount.value)) {
        source_.fail(amount.place,
                     fmt::format("client {} has no {} in {}", quote(clients_.ids()[values.size()]),
                                 column.noun, table_.describe(column.index)));
      }
      values.push_back(amount.value);
    }
    return values;
  }

  /// "North" and "north.", or 1 and 1.0, may be one site that was typed in two ways, unless some client has a
  /// row for both.
  void check_spelling(const IdIndex& index, int Entry::*own, int Entry::*other, std::string_view what) const {
    IdIndex spellings;
    std::vector<int> family;   // of each id
    std::vector<int> members;  // of each family
    for (const std::string& id : index.ids()) {
      family.push_back(spellings.add(loose_id(id)));
      members.resize(spellings.size());
      ++members[family.back()];
      source_.watch().advance(id.size());
    }
    if (spellings.size() == index.size()) return;
    std::unordered_map<std::int64_t, int> first_member;  // by family and counterpart
    for (const Entry& entry : entries_) {
      const int group = family[entry.*own];
      source_.watch().advance(1);
      if (members[group] == 1) continue;
      const std::int64_t key = static_cast<std::int64_t>(entry.*other) * spellings.size() + group;
      if (first_member.try_emplace(key, entry.*own).first->second != entry.*own) members[group] = 1;
    }
    std::vector<int> first_id(spellings.size(), -1);
    for (const Entry& entry : entries_) {
      const int id = entry.*own;
      int& first = first_id[family[id]];
      if (first < 0) first = id;
      if (first == id || members[family[id]] == 1) continue;
      source_.fail(entry.place(),
                   fmt::format("{} and {} could be one {} or two; spell them alike, or give --exact-ids",
                               quote(index.ids()[id]), quote(index.ids()[first]), what));
    }
  }

  static constexpr std::string_view kAdvice = "--duplicates first, last, min or max says which one counts";

  Table& table_;
  Source& source_;
  const ReadOptions& options_;
  PairColumns columns_;
  IdIndex clients_;
  IdIndex sites_;
  std::deque<Entry> entries_;
  std::vector<std::vector<Amount>> amounts_;  ///< per column of amounts, and per client
  std::int64_t settled_ = 0;
};

}  // namespace

Contents read_pairs(Table& table, const ReadOptions& options) { return PairReader(table, options).read(); }

}  // namespace domp::io
