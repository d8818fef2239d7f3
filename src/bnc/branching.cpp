#include "bnc/branching.hpp"

namespace domp::bnc {

// Each is defined in the file of its name in branching/.
std::size_t most_fractional(BranchingContext& node);
std::size_t pseudo_cost(BranchingContext& node);
std::size_t strong(BranchingContext& node);
std::size_t reliability(BranchingContext& node);
std::size_t weakest_side(BranchingContext& node);

const std::vector<BranchingRule>& branching_rules() {
  static const std::vector<BranchingRule> rules = {
      {"most-fractional", most_fractional},  //
      {"pseudo-cost", pseudo_cost},          //
      {"strong", strong},                    //
      {"reliability", reliability},          //
      {"weakest-side", weakest_side},        //
  };
  return rules;
}

}  // namespace domp::bnc
