// The named weight vectors.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include "domp/error.hpp"
#include "domp/instance.hpp"

namespace domp {
namespace {

/// A specification such as "trimmed:2:3", split into its name and its numbers.
class WeightSpec {
 public:
  WeightSpec(std::string_view text, int clients) : text_(text), clients_(clients) {
    std::size_t end = text.find(':');
    name_ = text.substr(0, end);
    while (end != std::string_view::npos) {
      const std::size_t begin = end + 1;
      end = text.find(':', begin);
      numbers_.push_back(number(text.substr(begin, end - begin)));
    }
  }

  [[nodiscard]] const std::vector<double>& numbers() const { return numbers_; }
  [[nodiscard]] std::string_view name() const { return name_; }

  /// Whether this is the given form, such as "trimmed:A:B". The right name with other arguments is an error.
  [[nodiscard]] bool is(std::string_view form) const {
    if (name_ != form.substr(0, form.find(':'))) return false;
    if (std::ssize(numbers_) != std::count(form.begin(), form.end(), ':')) {
      fail(fmt::format("the form is {}", form));
    }
    return true;
  }

  /// An argument that counts clients.
  [[nodiscard]] int count(int index, int least) const {
    const double value = numbers_[index];
    if (value != std::floor(value) || value < least || value > clients_) {
      fail(fmt::format("{} is not a whole number between {} and the number of clients, {}", value, least,
                       clients_));
    }
    return static_cast<int>(value);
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
  int clients_;
  std::string_view name_;
  std::vector<double> numbers_;
};

}  // namespace

std::vector<double> make_weights(std::string_view spec, int clients) {
  const WeightSpec parsed(spec, clients);
  if (clients < 1) parsed.fail("there must be at least one client");
  std::vector<double> weights(clients, 0.0);
  if (parsed.is("median")) {
    std::fill(weights.begin(), weights.end(), 1.0);
  } else if (parsed.is("center")) {
    weights.back() = 1;
  } else if (parsed.is("centrum:K")) {
    std::fill_n(weights.rbegin(), parsed.count(0, 1), 1.0);
  } else if (parsed.is("anticentrum:K")) {
    std::fill_n(weights.begin(), parsed.count(0, 1), 1.0);
  } else if (parsed.is("trimmed:A:B")) {
    const int cheap = parsed.count(0, 0);
    const int dear = parsed.count(1, 0);
    if (cheap + dear > clients) parsed.fail(fmt::format("it trims more than the {} clients", clients));
    std::fill(weights.begin() + cheap, weights.end() - dear, 1.0);
  } else if (parsed.is("centdian:W")) {
    std::fill(weights.begin(), weights.end(), parsed.numbers()[0]);
    weights.back() = 1;
  } else if (parsed.is("range")) {
    weights.front() -= 1;
    weights.back() += 1;
  } else if (parsed.name() == "cycle") {
    const std::vector<double>& pattern = parsed.numbers();
    if (pattern.empty()) parsed.fail("the form is cycle:V1:V2:...");
    for (int back = 0; back < clients; ++back) {
      weights[clients - 1 - back] = pattern[pattern.size() - 1 - back % pattern.size()];
    }
  } else {
    parsed.fail(
        "unknown name; the valid ones are median, center, centrum:K, anticentrum:K, trimmed:A:B, centdian:W, "
        "range and cycle:V1:V2:...");
  }
  return weights;
}

}  // namespace domp
