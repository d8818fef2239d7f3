// The nodes of the count model, in the problem's own terms. A band's largest count is N at its start, and its
// least count is N just before its end.
#include <algorithm>
#include <cmath>

#include "domp/common/choice_translator.hpp"
#include "domp/counts/plugins.hpp"
#include "domp/measures.hpp"

namespace domp::counts {
namespace {

class CountTranslator : public ChoiceTranslator {
 public:
  explicit CountTranslator(const SharedModel& model) : ChoiceTranslator(model), model_(*model) {}
  [[nodiscard]] std::string_view name() const override { return "counts"; }

 private:
  /// The least threshold from which N stays as it is just before the band's end.
  [[nodiscard]] double last_level_in(int band) const {
    double level = model_.edges()[band];
    for (const ChoiceColumn* choice : model_.choices_in(band)) level = std::max(level, choice->cost);
    return level;
  }

  void describe_counts(int column, const bnc::Domain& domain,
                       std::vector<bnc::Range>& ranges) const override {
    const std::vector<Band>& bands = model_.bands();
    const auto next = std::partition_point(bands.begin(), bands.end(),
                                           [&](const Band& band) { return band.first_column <= column; });
    const int band = static_cast<int>(next - bands.begin()) - 1;
    const double start = bands[band].start;
    if (!ranges.empty() && ranges.back().measure == kCountAbove && ranges.back().at == start) return;
    const CountRange range = allowed_counts(bands[band], domain);
    // The very last threshold, so that it serves a model with other choices in this band too.
    const double last = bands[band].is_exact ? start : std::nextafter(model_.edges()[band + 1], start);
    ranges.push_back({kCountAbove, last, static_cast<double>(range.least), lp::kInfinity});
    ranges.push_back({kCountAbove, start, -lp::kInfinity, static_cast<double>(range.most)});
  }

  /// N never rises, so a lower bound holds in all of a band that ends before N can change again, and an upper
  /// bound in all of one that starts after its last change.
  void impose_count(double threshold, int band, int least, int most, bnc::Changes& changes) const override {
    const auto& choices = model_.choices_in(band);
    const bool has_changed = std::any_of(choices.begin(), choices.end(), [&](const ChoiceColumn* choice) {
      return choice->share > 0 && choice->cost <= threshold;
    });
    keep_cells(threshold >= last_level_in(band) ? band : band - 1, least, model_.problem().clients(),
               changes);
    keep_cells(has_changed ? band + 1 : band, 0, most, changes);
  }

  void keep_cells(int index, int least, int most, bnc::Changes& changes) const {
    if (index < 0 || index >= model_.band_count()) return;
    const Band& band = model_.bands()[index];
    for (int count = band.least; count <= band.most; ++count) {
      if (count < least || count > most) changes.push_back({band.cell(count), 0, 0});
    }
  }

  const CountModel& model_;
};

}  // namespace

std::shared_ptr<const bnc::Translator> make_translator(const SharedModel& model) {
  return std::make_shared<CountTranslator>(model);
}

}  // namespace domp::counts
