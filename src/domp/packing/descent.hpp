// One stage of the relaxation: moves the sites' vectors downhill, and then takes the bound that they suggest.
#pragma once

#include <atomic>
#include <vector>

#include "domp/common/minimiser.hpp"
#include "domp/packing/covering.hpp"
#include "domp/packing/directions.hpp"
#include "domp/packing/projections.hpp"
#include "domp/packing/slopes.hpp"

namespace domp::packing {

struct StageSettings {
  int evaluations = 0;
  int longest_list = 0;  ///< on the packing side; 0 leaves each client at its ceiling there
  float ridge = 0;
};

struct Stage {
  SiteBounds bounds;
  double estimate = 0;          ///< of the relaxation's optimum
  std::vector<double> savings;  ///< per free site, what opening it gains on the covering side
  std::vector<double> losses;   ///< and what it loses on the packing side, if it opens alone
  int evaluations = 0;
};

class Descent : public SmoothFunction {
 public:
  /// Updates the vectors and the slopes of the bands. `is_fresh` says that the last stage was on
  /// another node.
  Stage run(const ClientLists& lists, const Bands& bands, Slopes& slopes, SiteVectors& vectors,
            const StageSettings& settings, bool is_fresh, const std::atomic<bool>& stop);

  /// The augmented Lagrangian, in units. The coordinates are changes of the vectors.
  void evaluate(Sample& sample) override;

 private:
  void place_sites(const std::vector<float>& changes);
  double price_sites();
  void choose_units();
  void set_gradient(Sample& sample);
  [[nodiscard]] Stage conclude();
  [[nodiscard]] int sites() const { return static_cast<int>(shares_.size()); }

  const ClientLists* lists_ = nullptr;
  const Bands* bands_ = nullptr;
  Slopes* slopes_ = nullptr;
  int rank_ = 0;
  float ridge_ = 0;
  Directions directions_;
  Covering covering_;
  Projections projections_;
  Minimiser minimiser_;
  QuadraticBound bound_;
  std::vector<float> last_point_;
  std::vector<float> lower_;
  std::vector<float> upper_;

  double unit_ = 0;  ///< a typical load of a site
  double first_value_ = 0;
  std::vector<double> shares_;
  WideMatrix points_;    ///< v, a column per site
  WideMatrix products_;  ///< Y
  WideMatrix quadratic_;
  WideMatrix gradient_;
  Counts fewest_;
  Counts most_;
  std::vector<double> savings_;
  std::vector<double> losses_;
  std::span<const float> diagonal_;  ///< the multipliers of |v|² = y, in units
};

}  // namespace domp::packing
