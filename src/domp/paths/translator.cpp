#include "domp/paths/translator.hpp"

#include <algorithm>
#include <cmath>

#include "domp/common/choice_translator.hpp"
#include "domp/measures.hpp"
#include "domp/paths/path_relaxation.hpp"

namespace domp::paths {
namespace {

/// Within these, every multiplier and every sum of them is finite.
constexpr double kLargestRent = 1e30;
constexpr float kLargestExponent = 700;

/// N is constant on each band, so a band's column is the count at any of its thresholds.
class PathTranslator : public ChoiceTranslator {
 public:
  explicit PathTranslator(const std::shared_ptr<const PathModel>& model)
      : ChoiceTranslator(model), model_(*model) {}
  [[nodiscard]] std::string_view name() const override { return "paths"; }

  /// The unit as fraction and exponent, and the rent. Then per client its u, how many of its choices have a
  /// v, and for each of those its first place and its v.
  [[nodiscard]] std::vector<float> pack(const bnc::WarmStart& state,
                                        const bnc::Domain& domain) const override {
    const auto& start = dynamic_cast<const PathWarmStart&>(state);
    int exponent = 0;
    const auto fraction = static_cast<float>(std::frexp(start.unit, &exponent));
    const double rent = start.rent / start.unit;
    std::vector<float> numbers = {fraction, static_cast<float>(exponent),
                                  std::abs(rent) < kLargestRent ? static_cast<float>(rent) : 0};
    for (int client = 0; client < model_.problem().clients(); ++client) {
      numbers.insert(numbers.end(), {start.clients[client], 0});
      const std::size_t count = numbers.size() - 1;
      for (const ChoiceColumn& choice : model_.choices_of(client)) {
        const float value = start.choices[model_.index_of(choice)];
        if (value == 0 || (domain.upper(choice.column) == 0 && !model_.is_site_column(choice))) continue;
        numbers.insert(numbers.end(), {static_cast<float>(choice.first), value});
        ++numbers[count];
      }
    }
    if (!std::all_of(numbers.begin(), numbers.end(), [](float number) { return std::isfinite(number); }))
      return {};
    return numbers;
  }

  /// Any multipliers give a bound.
  [[nodiscard]] std::shared_ptr<const bnc::WarmStart> unpack(std::span<const float> numbers,
                                                             double bound) const override {
    if (numbers.size() < 3 || numbers[0] < 0.5F || numbers[0] > 1 || std::abs(numbers[1]) > kLargestExponent)
      return nullptr;
    auto start = std::make_shared<PathWarmStart>();
    start->unit = std::ldexp(static_cast<double>(numbers[0]), static_cast<int>(numbers[1]));
    start->rent = numbers[2] * start->unit;
    start->bound = bound;
    start->is_proved = false;
    start->choices.resize(model_.choices().size());
    numbers = numbers.subspan(3);
    for (int client = 0; client < model_.problem().clients(); ++client) {
      if (numbers.size() < 2 || numbers[1] < 0 ||
          2.0 + 2.0 * numbers[1] > static_cast<double>(numbers.size()))
        return nullptr;
      start->clients.push_back(numbers[0]);
      const std::span<const float> own = numbers.subspan(2, 2 * static_cast<std::size_t>(numbers[1]));
      std::size_t next = 0;
      for (const ChoiceColumn& choice : model_.choices_of(client)) {
        const auto place = static_cast<float>(choice.first);
        while (next < own.size() && own[next] < place) next += 2;
        if (next < own.size() && own[next] == place) start->choices[model_.index_of(choice)] = own[next + 1];
      }
      numbers = numbers.subspan(2 + own.size());
    }
    return numbers.empty() ? start : nullptr;
  }

 private:
  /// N never rises, so an end that the neighbouring band implies goes unsaid.
  void describe_counts(int column, const bnc::Domain& domain,
                       std::vector<bnc::Range>& ranges) const override {
    const int band = column - model_.count_column(0);
    const double threshold = model_.edges()[band];
    if (domain.lower(column) > (band + 1 < model_.band_count() ? domain.lower(column + 1) : 0))
      ranges.push_back({kCountAbove, threshold, domain.lower(column), lp::kInfinity});
    if (band == 0 || domain.upper(column) < domain.upper(column - 1))
      ranges.push_back({kCountAbove, threshold, -lp::kInfinity, domain.upper(column)});
  }

  void impose_count(double /*threshold*/, int band, int least, int most,
                    bnc::Changes& changes) const override {
    changes.push_back({model_.count_column(band), static_cast<double>(least), static_cast<double>(most)});
  }

  const PathModel& model_;
};

}  // namespace

std::shared_ptr<const bnc::Translator> make_translator(const std::shared_ptr<const PathModel>& model) {
  return std::make_shared<PathTranslator>(model);
}

}  // namespace domp::paths
