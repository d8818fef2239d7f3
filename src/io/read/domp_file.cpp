// The .domp format: a square matrix of costs, p and the weights.
#include <fmt/format.h>

#include <cmath>

#include "io/read/formats.hpp"
#include "io/read/keyword_file.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

std::vector<double> indexed_lambda(const Source& source, std::string_view text, int clients) {
  std::vector<double> lambda(clients, NAN);
  for (int entry = 0; entry < clients; ++entry) {
    const std::string_view word = take_word(text);
    const std::int64_t index = parse_integer(word).value_or(0);
    if (index < 1 || index > clients) {
      source.fail(word,
                  fmt::format("the index {} of a weight is not between 1 and {}", quote(word), clients));
    }
    if (!std::isnan(lambda[index - 1])) source.fail(word, fmt::format("weight {} is given twice", index));
    lambda[index - 1] = number_at(source, take_word(text), "weight");
  }
  return lambda;
}

/// Half of an indexed list has as many numbers as a whole plain one, but its lines read "1 w", "2 w", ...
bool has_indexed_lines(std::string_view text) {
  std::int64_t lines = 0;
  while (!text.empty()) {
    std::string_view line = take_line(text);
    const std::string_view first = take_word(line);
    if (first.empty()) continue;
    if (parse_integer(first) != ++lines || take_word(line).empty() || !take_word(line).empty()) return false;
  }
  return lines > 1;
}

std::vector<double> read_lambda(const Source& source, const KeywordFile& file, int clients) {
  std::string_view text = file.get("LAMBDA_SECTION");
  const std::size_t size = clients;
  if (count_words(text, source.watch()) == 2 * size) return indexed_lambda(source, text, clients);
  if (has_indexed_lines(text)) {
    source.fail(text.substr(text.size()),
                fmt::format("LAMBDA_SECTION ends after weight {}, but DIMENSION is {}",
                            count_words(text, source.watch()) / 2, clients));
  }
  text = file.section("LAMBDA_SECTION", size,
                      fmt::format("a weight per client, or {} with their indices", 2 * size));
  std::vector<double> lambda(size);
  for (double& weight : lambda) weight = number_at(source, take_word(text), "weight");
  return lambda;
}

}  // namespace

Contents read_domp(Source& source) {
  const KeywordFile file(
      source, "NAME COMMENT TYPE DIMENSION DISPLAY_DATA_TYPE OPEN_FACILITIES COST_SECTION LAMBDA_SECTION");
  const std::int64_t size = file.count("DIMENSION");
  check_size(source, file.get("DIMENSION"), size, size);
  Contents contents;
  if (file.find("OPEN_FACILITIES")) {
    contents.p = file.count("OPEN_FACILITIES");
    contents.p_place = file.get("OPEN_FACILITIES");
  }
  const std::size_t pairs = size * size;
  std::string_view text = file.section("COST_SECTION", pairs, fmt::format("{0} rows of {0} costs", size));
  contents.costs = reserve_costs(source, pairs);
  for (std::size_t pair = 0; pair < pairs; ++pair) contents.costs.push_back(cost_at(source, take_word(text)));
  if (file.find("LAMBDA_SECTION")) contents.lambda = read_lambda(source, file, static_cast<int>(size));
  contents.client_ids = contents.site_ids = numbered_ids(size);
  contents.is_literal = contents.forbids_self_pairs = true;
  source.note("read as domp, a row per client and a column per site");
  return contents;
}

}  // namespace domp::io
