#include "domp/common/minimiser.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstring>
#include <utility>

#include "domp/common/lanes.hpp"

namespace domp {
namespace {

using Singles = std::vector<float>;
using FloatLanes = float __attribute__((vector_size(32)));

/// The preconditioner's weight before there is any history, and its largest.
constexpr float kFirstScale = 0.5F;
constexpr float kLargestScale = 2;
/// Past steps that shape the next; 12 did no better.
constexpr int kRemembered = 6;
/// The function is made of exponentials, so its curvature says little beyond this move of a coordinate.
constexpr float kLongestMove = 6;
constexpr float kBacktrack = 0.3F;
/// A step along which the gradient changes less than this says nothing that single precision can hold.
constexpr float kLeastStepCurvature = 1e-10F;
/// Progress is judged over this many steps.
constexpr int kProgressSteps = 4;

DOMP_VECTORISED float product(const Singles& a, const Singles& b) {
  FloatLanes sums[2] = {};
  for (std::size_t index = 0; index < a.size(); index += kSampleAlignment) {
    for (int half = 0; half < 2; ++half) {
      FloatLanes left;
      FloatLanes right;
      std::memcpy(&left, &a[index + half * 8], sizeof left);
      std::memcpy(&right, &b[index + half * 8], sizeof right);
      sums[half] += left * right;
    }
  }
  sums[0] += sums[1];
  return ((sums[0][0] + sums[0][4]) + (sums[0][1] + sums[0][5])) +
         ((sums[0][2] + sums[0][6]) + (sums[0][3] + sums[0][7]));
}

DOMP_VECTORISED void add_multiple(float factor, const Singles& from, Singles& to) {
  for (std::size_t index = 0; index < to.size(); ++index) to[index] += factor * from[index];
}

DOMP_VECTORISED void steepest_descent(const Sample& at, const Singles& lower, const Singles& upper,
                                      Singles& movable, Singles& direction) {
  for (std::size_t index = 0; index < direction.size(); ++index) {
    const int falls = at.gradient[index] > 0 ? 1 : 0;
    const int can_fall = at.point[index] > lower[index] ? 1 : 0;
    const int can_rise = at.point[index] < upper[index] ? 1 : 0;
    movable[index] = static_cast<float>((falls & can_fall) | ((1 - falls) & can_rise));
  }
  for (std::size_t index = 0; index < direction.size(); ++index)
    direction[index] = -at.gradient[index] * movable[index];
}

DOMP_VECTORISED void precondition(const Sample& at, float scale, const Singles& movable, Singles& direction) {
  for (std::size_t index = 0; index < direction.size(); ++index) {
    direction[index] *= scale * movable[index] / at.curvature[index];
  }
}

/// Returns the largest size of a coordinate. The bits of floats without their sign are ordered as their
/// sizes.
DOMP_VECTORISED float mask(const Singles& movable, Singles& direction) {
  std::int32_t largest = 0;
  for (std::size_t index = 0; index < direction.size(); ++index) {
    direction[index] *= movable[index];
    largest = std::max(largest, __builtin_bit_cast(std::int32_t, direction[index]) & 0x7fffffff);
  }
  return __builtin_bit_cast(float, largest);
}

DOMP_VECTORISED void move_within(const Singles& from, float length, const Singles& direction,
                                 const Singles& lower, const Singles& upper, Singles& to) {
  for (std::size_t index = 0; index < to.size(); ++index) {
    const float least = lower[index];
    const float most = upper[index];
    const float moved = from[index] + length * direction[index];
    const float above = moved > least ? moved : least;
    to[index] = above < most ? above : most;
  }
}

/// A coordinate that did not move says nothing of the curvature. `scaled` gets the change over the curvature.
DOMP_VECTORISED void differences(const Sample& from, const Sample& to, Singles& step, Singles& change,
                                 Singles& scaled) {
  for (std::size_t index = 0; index < step.size(); ++index) step[index] = to.point[index] - from.point[index];
  for (std::size_t index = 0; index < step.size(); ++index) change[index] = step[index] != 0 ? 1 : 0;
  for (std::size_t index = 0; index < step.size(); ++index)
    change[index] *= to.gradient[index] - from.gradient[index];
  for (std::size_t index = 0; index < step.size(); ++index)
    scaled[index] = change[index] / to.curvature[index];
}

}  // namespace

int Minimiser::minimise(SmoothFunction& function, const Singles& lower, const Singles& upper, int evaluations,
                        double tolerance, const std::atomic<bool>& stop) {
  assert(lower.size() == upper.size() && lower.size() % kSampleAlignment == 0);
  for (Sample* sample : {&current_, &trial_}) {
    sample->point.assign(lower.size(), 0);
    sample->gradient.assign(lower.size(), 0);
    sample->curvature.assign(lower.size(), 1);
  }
  direction_.resize(lower.size());
  movable_.resize(lower.size());
  corrections_.resize(kRemembered + 1);
  remembered_ = 0;
  scale_ = kFirstScale;
  function.evaluate(current_);
  std::vector<double> values = {current_.value};
  int made = 1;
  while (made < evaluations && !stop.load(std::memory_order_relaxed)) {
    const float largest = find_direction(lower, upper);
    if (!(largest > 0)) break;
    float length = std::min(1.0F, kLongestMove / largest);
    bool improved = false;
    for (int attempt = 0; attempt < 2 && !improved; ++attempt, length *= kBacktrack) {
      move_within(current_.point, length, direction_, lower, upper, trial_.point);
      function.evaluate(trial_);
      ++made;
      improved = trial_.value < current_.value;
    }
    if (improved) {
      remember_step();
      std::swap(current_, trial_);
    } else {
      scale_ = std::exchange(remembered_, 0) > 0 ? kFirstScale / 2 : scale_ / 10;
    }
    values.push_back(current_.value);
    if (values.size() > kProgressSteps &&
        values[values.size() - 1 - kProgressSteps] - current_.value < tolerance)
      break;
  }
  return made;
}

float Minimiser::find_direction(const Singles& lower, const Singles& upper) {
  steepest_descent(current_, lower, upper, movable_, direction_);
  for (int index = remembered_ - 1; index >= 0; --index) {
    Correction& past = corrections_[index];
    past.coefficient = past.inverse_product * product(past.step, direction_);
    add_multiple(-past.coefficient, past.change, direction_);
  }
  precondition(current_, scale_, movable_, direction_);
  for (int index = 0; index < remembered_; ++index) {
    const Correction& past = corrections_[index];
    add_multiple(past.coefficient - past.inverse_product * product(past.change, direction_), past.step,
                 direction_);
  }
  return mask(movable_, direction_);
}

void Minimiser::remember_step() {
  Correction& latest = corrections_[remembered_];
  latest.step.resize(direction_.size());
  latest.change.resize(direction_.size());
  differences(current_, trial_, latest.step, latest.change, direction_);
  const float curvature = product(latest.step, latest.change);
  if (!(curvature > kLeastStepCurvature)) return;
  latest.inverse_product = 1 / curvature;
  scale_ = std::min(kLargestScale, curvature / product(latest.change, direction_));
  if (++remembered_ < std::ssize(corrections_)) return;
  std::rotate(corrections_.begin(), corrections_.begin() + 1, corrections_.end());
  --remembered_;
}

}  // namespace domp
