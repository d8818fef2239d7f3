#include "domp/counts/complete_model.hpp"

#include <fmt/format.h>

#include <cmath>

#include "domp/counts/count_model.hpp"
#include "domp/error.hpp"

namespace domp::counts {
namespace {

/// A column with its three or four entries, held twice while the model is copied.
constexpr double kBytesPerColumn = 250;

void check_size(double columns, double bytes) {
  if (columns * kBytesPerColumn <= bytes && columns < 5e8) return;
  throw InputError(fmt::format("the complete count model needs about {:.0f} MB, which is more than there is",
                               columns * kBytesPerColumn / 1e6));
}

/// A negative weight rewards a dear choice, so each open site must rule out the dearer ones.
void add_closest_site_rows(const CountModel& counts, lp::Model& model) {
  const Problem& problem = counts.problem();
  for (int client = 0; client < problem.clients(); ++client) {
    const std::span<const ChoiceColumn> own = counts.choices_of(client);
    for (std::size_t index = 0; index + 1 < own.size(); ++index) {
      for (const int site : counts.sites_of(own[index])) {
        lp::Row& row = model.rows.emplace_back(lp::at_most(1));
        row.add(site, 1);
        for (const ChoiceColumn& dearer : own.subspan(index + 1)) row.add(dearer.column, 1);
      }
    }
  }
}

}  // namespace

lp::Model complete_model(const Problem& problem, double bytes) {
  const double pairs = static_cast<double>(problem.clients()) * problem.sites();
  check_size(problem.is_monotone() ? pairs : pairs * (1 + problem.sites() / 20.0), bytes);
  const Region region(problem, std::vector<double>(problem.clients(), kMissing));
  const std::vector<double> levels = region.levels();
  check_size(pairs + static_cast<double>(levels.size()) * problem.clients(), bytes);
  const CountModel counts(problem, region, levels);
  lp::Model model = *counts.lp();
  if (!problem.is_monotone()) add_closest_site_rows(counts, model);
  // Without the margin that makes the search's bounds safe.
  model.offset = levels.front() * problem.tail_weight(problem.clients());
  return model;
}

}  // namespace domp::counts
