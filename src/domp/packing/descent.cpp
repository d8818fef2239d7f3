#include "domp/packing/descent.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "domp/common/subnormals.hpp"
#include "domp/margins.hpp"

namespace domp::packing {
namespace {

/// A stage ends early when a few steps gain less than this many units.
constexpr double kLeastProgress = 1e-4;
/// The preconditioner is this, plus about half of what pulls at a site; the results hardly depend on either.
constexpr double kLeastCurvature = 0.3;
/// A site's load counts as at least this share of the bands' scales.
constexpr double kLeastUnit = 1e-4;

}  // namespace

Stage Descent::run(const ClientLists& lists, const Bands& bands, Slopes& slopes, SiteVectors& vectors,
                   const StageSettings& settings, bool is_fresh, const std::atomic<bool>& stop) {
  lists_ = &lists;
  bands_ = &bands;
  slopes_ = &slopes;
  rank_ = vectors.rank;
  ridge_ = settings.ridge;
  shares_ = vectors.shares();
  if (is_fresh) covering_.forget();
  covering_.start(lists, bands, shares_);
  projections_.start(lists, bands, shares_, settings.longest_list);
  directions_.start(vectors, lists.wanted(), projections_.empty() ? 1 : rank_);
  gradient_.reset(rank_, sites() + 1);
  if (!projections_.empty()) products_.reset(sites() + 1, sites() + 1);
  lower_.assign(directions_.coordinates(), -1);
  upper_.assign(directions_.coordinates(), 1);
  unit_ = 0;

  int evaluations = 1;
  {
    const FlushSubnormals flush;
    evaluations += minimiser_.minimise(*this, lower_, upper_, settings.evaluations, kLeastProgress, stop);
    if (last_point_ != minimiser_.best().point) {
      Sample best = minimiser_.best();
      evaluate(best);
    }
  }
  if (stop) return {};
  directions_.write(vectors);
  covering_.finish();
  Stage stage = conclude();
  stage.evaluations = evaluations;
  return stage;
}

void Descent::evaluate(Sample& sample) {
  last_point_ = sample.point;
  place_sites(sample.point);
  sample.value = price_sites();
  set_gradient(sample);
}

void Descent::place_sites(const std::vector<float>& changes) {
  directions_.move(changes);
  for (int site = 0; site < sites(); ++site) shares_[site] = (1.0 + directions_.units().row(0)[site]) / 2;
  if (projections_.empty()) return;
  points_ = directions_.units();
  std::for_each_n(points_.row(0), sites(), [](float& height) { height += 1; });
  std::for_each_n(points_.row(0), changes.size(), [](float& value) { value /= 2; });
  multiply_transposed(points_, points_, rank_, products_);
}

/// Counts the clients from both sides, prices the counts, and finds what that makes of each site.
double Descent::price_sites() {
  fewest_.reset(slopes_->rows(), bands_->size());
  most_.reset(slopes_->rows(), bands_->size());
  covering_.count(shares_, fewest_);
  projections_.count(products_, ridge_, most_);
  const double value = slopes_->price(fewest_, most_);
  covering_.find_savings(slopes_->covering(), savings_);
  if (unit_ == 0) {
    choose_units();
    first_value_ = value;
  }
  projections_.find_terms(slopes_->packing(), unit_, losses_, quadratic_);
  return (value - first_value_) / unit_;
}

/// Single precision needs numbers near 1, and so does the minimiser.
void Descent::choose_units() {
  double slopes = slopes_->packing().largest();
  for (int band = 0; band < bands_->size(); ++band) slopes += (*bands_)[band].scale;
  unit_ = std::isnormal(slopes) ? slopes : 1;
  projections_.find_terms(slopes_->packing(), unit_, losses_, quadratic_);
  double load = 0;
  double shares = 0;
  for (int site = 0; site < sites(); ++site) {
    load += shares_[site] * (savings_[site] + std::abs(losses_[site]) * unit_ / 2);
    shares += shares_[site];
  }
  const double typical = load / shares;
  if (std::isnormal(typical)) unit_ = std::max(typical, kLeastUnit * unit_);
}

void Descent::set_gradient(Sample& sample) {
  if (projections_.empty()) {
    std::fill_n(gradient_.row(0), sample.gradient.size(), 0);
  } else {
    multiply(points_, quadratic_, sites(), gradient_);
    std::for_each_n(gradient_.row(0), sample.gradient.size(), [](float& value) { value *= -2; });
  }
  for (int site = 0; site < sites(); ++site)
    gradient_.row(0)[site] += static_cast<float>(losses_[site] - savings_[site] / unit_);
  diagonal_ = directions_.pull_back(gradient_);
  std::copy_n(gradient_.row(0), sample.gradient.size(), sample.gradient.begin());

  for (int site = 0; site < sites(); ++site) {
    const double covering = savings_[site] / unit_ * shares_[site] * (1 - shares_[site]);
    const double packing = projections_.empty() ? 0 : quadratic_.row(site)[site];
    sample.curvature[site] =
        static_cast<float>(kLeastCurvature + (std::abs(diagonal_[site]) + packing) / 2 + covering);
  }
  for (std::ptrdiff_t axis = 1; axis < rank_; ++axis)
    std::copy_n(sample.curvature.begin(), sites(), sample.curvature.begin() + axis * gradient_.stride());
}

Stage Descent::conclude() {
  Quadratic function;
  const double charges = covering_.find_savings(slopes_->covering(), savings_);
  // Each sum has a term per client or per entry of a list, and none of them is negative.
  const double savings = std::accumulate(savings_.begin(), savings_.end(), 0.0);
  const double constant = slopes_->constant(*bands_);
  function.constant = constant + charges -
                      rounding_error(lists_->clients() + sites() + bands_->size() + 8.0,
                                     charges + savings + lists_->clients() * slopes_->covering().largest()) -
                      rounding_error(lists_->clients() + 4, std::abs(constant));
  for (const double saving : savings_) function.linear.push_back(-saving);
  projections_.subtract_terms(slopes_->packing(), function);

  std::vector<double> diagonal;
  for (const float multiplier : diagonal_) diagonal.push_back(multiplier * unit_);
  Stage stage = {bound_.find(function, lists_->wanted(), diagonal), function.constant, savings_,
                 std::vector<double>(sites(), 0.0)};
  for (int site = 0; site < sites(); ++site) {
    stage.estimate += function.linear[site] * shares_[site];
    if (function.quadratic.empty()) continue;
    const double* row = &function.quadratic[static_cast<std::size_t>(site) * sites()];
    stage.estimate += std::inner_product(row, row + sites(), products_.row(site), 0.0);
    stage.losses[site] = std::max(0.0, function.linear[site] + savings_[site] + row[site]);
  }
  return stage;
}

}  // namespace domp::packing
