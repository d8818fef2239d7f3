// Limited-memory BFGS within a box, with a diagonal preconditioner that the function supplies.
#pragma once

#include <atomic>
#include <vector>

namespace domp {

/// A point, and what the function says there. The vectors' size is a multiple of kSampleAlignment.
struct Sample {
  std::vector<float> point;
  std::vector<float> gradient;
  std::vector<float> curvature;  ///< positive, and about the diagonal of the Hessian
  double value = 0;
};

inline constexpr int kSampleAlignment = 16;

class SmoothFunction {
 public:
  virtual ~SmoothFunction() = default;
  /// Fills in the sample at its point.
  virtual void evaluate(Sample& sample) = 0;
};

class Minimiser {
 public:
  /// Starts at 0, which must be in the box, and evaluates the function at most `evaluations` times; fewer
  /// once a few steps gain less than `tolerance`. Returns the number made.
  int minimise(SmoothFunction& function, const std::vector<float>& lower, const std::vector<float>& upper,
               int evaluations, double tolerance, const std::atomic<bool>& stop);

  [[nodiscard]] const Sample& best() const { return current_; }

 private:
  struct Correction {
    std::vector<float> step;
    std::vector<float> change;  ///< of the gradient
    float inverse_product = 0;
    float coefficient = 0;
  };

  /// Returns the largest size of a coordinate.
  float find_direction(const std::vector<float>& lower, const std::vector<float>& upper);
  void remember_step();

  Sample current_;
  Sample trial_;
  std::vector<float> direction_;
  std::vector<float> movable_;           ///< 1, or 0 where the gradient presses against the box
  std::vector<Correction> corrections_;  ///< oldest first; the first `remembered_` are in use
  int remembered_ = 0;
  float scale_ = 0;
};

}  // namespace domp
