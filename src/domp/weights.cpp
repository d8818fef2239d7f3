// The named weight vectors.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include "domp/error.hpp"
#include "domp/instance.hpp"
#include "domp/lambda.hpp"
#include "domp/population.hpp"

namespace domp {
namespace {

/// A specification such as "trimmed:2:5%", split into its name and its arguments.
class WeightSpec {
 public:
  WeightSpec(std::string_view text, double population) : text_(text), population_(population) {
    std::size_t end = text.find(':');
    name_ = text.substr(0, end);
    while (end != std::string_view::npos) {
      const std::size_t begin = end + 1;
      end = text.find(':', begin);
      words_.push_back(text.substr(begin, end - begin));
    }
  }

  [[nodiscard]] std::string_view name() const { return name_; }
  [[nodiscard]] int arguments() const { return static_cast<int>(words_.size()); }

  /// Whether this is the given form, such as "trimmed:A:B". The right name with other arguments is an error.
  [[nodiscard]] bool is(std::string_view form) const {
    if (name_ != form.substr(0, form.find(':'))) return false;
    if (arguments() != std::count(form.begin(), form.end(), ':')) fail(fmt::format("the form is {}", form));
    return true;
  }

  [[nodiscard]] double weight(int index) const {
    const double value = number(words_[index]);
    if (std::abs(value) > kMaxMagnitude) fail(fmt::format("{} is beyond ±{}", value, kMaxMagnitude));
    return value;
  }

  /// An argument that is a share in percent, with or without the sign, as a count of at least `least`.
  [[nodiscard]] double share(int index, int least) const {
    const std::string_view word = words_[index];
    const double percent = number(word.ends_with('%') ? word.substr(0, word.size() - 1) : word);
    if (percent < 0 || percent > 100 || (least > 0 && percent == 0))
      fail(fmt::format("{}% is not {} and at most 100%", percent, least > 0 ? "above 0" : "at least 0"));
    return std::max<double>(least, std::ceil(share_of(population_, percent)));
  }

  /// An argument that counts people, or is a share of them.
  [[nodiscard]] double count(int index, int least) const {
    if (words_[index].ends_with('%')) return share(index, least);
    const double value = number(words_[index]);
    if (value != std::floor(value) || value < least || value > std::ceil(population_)) {
      fail(
          fmt::format("{} is not a whole number between {} and the number of clients or people, {}; a share "
                      "is written as 10%",
                      value, least, population_));
    }
    return value;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("lambda '{}': {}", text_, cause));
  }

 private:
  [[nodiscard]] double number(std::string_view word) const {
    const std::string_view digits = word.starts_with('+') ? word.substr(1) : word;
    double value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size() || !std::isfinite(value)) {
      fail(fmt::format("'{}' is not a number", word));
    }
    return value;
  }

  std::string_view text_;
  double population_;
  std::string_view name_;
  std::vector<std::string_view> words_;
};

/// Dearest first, for a population of `all`. Pieces that are empty or end beyond it do no harm.
std::vector<Lambda::Piece> named_pieces(const WeightSpec& spec, double all) {
  if (spec.is("median")) return {{all, 1}};
  if (spec.is("center")) return {{1, 1}, {all, 0}};
  if (spec.is("centrum:K")) return {{spec.count(0, 1), 1}, {all, 0}};
  if (spec.is("anticentrum:K")) return {{all - spec.count(0, 1), 0}, {all, 1}};
  if (spec.is("centdian:W")) return {{1, 1}, {all, spec.weight(0)}};
  if (spec.is("range")) return {{std::min(1.0, all - 1), 1}, {std::max(1.0, all - 1), 0}, {all, -1}};
  if (spec.is("rising")) return {{all, all, -1}};
  if (spec.is("falling")) return {{all, 1, 1}};
  if (spec.is("gini")) return {{all, all - 1, -2}};
  if (spec.is("percentile:Q")) {
    const double dearer = std::max(0.0, all - spec.share(0, 1));
    return {{dearer, 0}, {dearer + 1, 1}, {all, 0}};
  }
  if (spec.is("trimmed:A:B")) {
    const double cheap = spec.count(0, 0);
    const double dear = spec.count(1, 0);
    if (cheap + dear > std::ceil(all))
      spec.fail(fmt::format("it trims more than the {} clients or people", all));
    return {{dear, 0}, {all - cheap, 1}, {all, 0}};
  }
  if (spec.name() != "cycle") {
    spec.fail(
        "unknown name; the valid ones are median, center, centrum:K, anticentrum:K, trimmed:A:B, centdian:W, "
        "percentile:Q, rising, falling, gini, range and cycle:V1:V2:...");
  }
  if (spec.arguments() == 0) spec.fail("the form is cycle:V1:V2:...");
  std::vector<Lambda::Piece> pattern;
  for (int count = 1; count <= spec.arguments(); ++count)
    pattern.push_back({1.0 * count, spec.weight(spec.arguments() - count)});
  return pattern;
}

}  // namespace

Lambda Lambda::named(std::string_view spec, double population) {
  const WeightSpec parsed(spec, population);
  if (!(population > 0)) parsed.fail("there must be at least one client");
  return {named_pieces(parsed, population), population};
}

std::vector<double> make_weights(std::string_view spec, int clients) {
  return Lambda::named(spec, clients).listed();
}

}  // namespace domp
