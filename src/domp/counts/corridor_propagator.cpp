// Propagates between the choices and the corridor. A band's largest count is N at its start, and its least
// count is N just before its end.
#include <algorithm>
#include <utility>

#include "domp/counts/plugins.hpp"

namespace domp::counts {
namespace {

/// The first band whose start the choice does not pay above.
int first_band_not_exceeded(const ChoiceColumn& choice) { return choice.band + (choice.share > 0 ? 1 : 0); }

/// What the clients' remaining choices say about each band.
struct Census {
  explicit Census(int bands)
      : may_exceed_start(bands + 1),
        must_exceed_start(bands + 1),
        must_reach_end(bands + 1),
        may_stop_after_start(bands + 1),
        may_stop_in(bands + 1) {}

  std::vector<int> may_exceed_start;
  std::vector<int> must_exceed_start;
  std::vector<int> must_reach_end;
  std::vector<int> may_stop_after_start;  ///< choices in (start, end]
  std::vector<int> may_stop_in;           ///< choices in [start, end)
  std::vector<const ChoiceColumn*> floors;
};

class CorridorPropagator : public bnc::Propagator {
 public:
  explicit CorridorPropagator(SharedModel model) : model_(std::move(model)), bands_(model_->band_count()) {}
  [[nodiscard]] std::string_view name() const override { return "corridor propagation"; }

  void propagate(bnc::Domain& domain, double /*cutoff*/) const override {
    for (bool again = true; again && !domain.empty();) {
      const Census census = take_census(domain);
      if (domain.empty()) return;
      std::vector<CountRange> ranges;
      for (const Band& band : model_->bands()) ranges.push_back(allowed_counts(band, domain));
      narrow(census, ranges);
      again = restrict_cells(ranges, domain);
      const std::int64_t revision = domain.revision();
      drop_dear_choices(census, ranges, domain);
      again = again || revision != domain.revision();
    }
  }

 private:
  Census take_census(bnc::Domain& domain) const {
    Census census(bands_);
    for (int client = 0; client < model_->problem().clients(); ++client) {
      const ChoiceColumn* floor = nullptr;
      const ChoiceColumn* ceiling = nullptr;
      for (const ChoiceColumn& choice : model_->choices_of(client)) {
        if (domain.upper(choice.column) == 0) continue;
        if (floor == nullptr) floor = &choice;
        ceiling = &choice;
        ++census.may_stop_in[choice.band];
        if (const int next = first_band_not_exceeded(choice); next > 0)
          ++census.may_stop_after_start[next - 1];
      }
      if (floor == nullptr) {
        domain.make_empty();
        return census;
      }
      census.floors.push_back(floor);
      ++census.may_exceed_start[first_band_not_exceeded(*ceiling)];
      ++census.must_exceed_start[first_band_not_exceeded(*floor)];
      ++census.must_reach_end[floor->band];
    }
    // Each client is booked at the first band that it misses; sum those that are booked later.
    for (std::vector<int>* counts :
         {&census.may_exceed_start, &census.must_exceed_start, &census.must_reach_end}) {
      int later = 0;
      for (int band = bands_; band >= 0; --band) later += std::exchange((*counts)[band], later);
    }
    return census;
  }

  /// N never rises, and falls only by clients that can pay a cost on the way.
  void narrow(const Census& census, std::vector<CountRange>& ranges) const {
    CountRange before = {model_->problem().clients(), model_->problem().clients()};
    for (int band = 0; band < bands_; ++band) {
      CountRange& range = ranges[band];
      range.most = std::min({range.most, before.most, census.may_exceed_start[band]});
      range.least =
          std::max({range.least, before.least - census.may_stop_in[band], census.must_reach_end[band]});
      before = range;
    }
    CountRange after = {0, 0};
    for (int band = bands_ - 1; band >= 0; --band) {
      CountRange& range = ranges[band];
      range.most = std::min(range.most, after.most + census.may_stop_after_start[band]);
      range.least = std::max(range.least, after.least);
      after = range;
    }
  }

  /// Returns whether a range has shrunk further, past cells that were gone already.
  bool restrict_cells(const std::vector<CountRange>& ranges, bnc::Domain& domain) const {
    bool shrunk = false;
    for (int index = 0; index < bands_; ++index) {
      const Band& band = model_->bands()[index];
      CountRange range = ranges[index];
      for (int count = range.least; count <= range.most; ++count) {
        if (domain.lower(band.cell(count)) == 1) range = {count, count};
      }
      for (int count = band.least; count <= band.most; ++count) {
        if (count < range.least || count > range.most) domain.fix(band.cell(count), 0);
      }
      range = allowed_counts(band, domain);
      if (range.least > range.most) domain.make_empty();
      shrunk = shrunk || range.least != ranges[index].least || range.most != ranges[index].most;
    }
    return shrunk;
  }

  /// Where the clients that must pay above a band's start fill its largest count, no other client may.
  void drop_dear_choices(const Census& census, const std::vector<CountRange>& ranges,
                         bnc::Domain& domain) const {
    std::vector<int> next_full(bands_ + 1, bands_);
    for (int band = bands_ - 1; band >= 0; --band) {
      if (ranges[band].most < census.must_exceed_start[band]) return domain.make_empty();
      next_full[band] = ranges[band].most == census.must_exceed_start[band] ? band : next_full[band + 1];
    }
    for (const ChoiceColumn* floor : census.floors) {
      const int full = next_full[first_band_not_exceeded(*floor)];
      const std::span<const ChoiceColumn> own = model_->choices_of(floor->client);
      for (auto choice = own.rbegin(); first_band_not_exceeded(*choice) > full; ++choice)
        domain.fix(choice->column, 0);
    }
  }

  SharedModel model_;
  int bands_;
};

}  // namespace

std::shared_ptr<const bnc::Propagator> make_corridor_propagator(SharedModel model) {
  return std::make_shared<CorridorPropagator>(std::move(model));
}

}  // namespace domp::counts
