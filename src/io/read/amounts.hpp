// The numbers that a table may give for each client besides its costs: a weight, and a demand.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/read.hpp"

namespace domp::io {

/// Each list is empty, or has one number per client.
struct ClientAmounts {
  std::vector<double> cost_factors;
  std::vector<double> demands;
};

/// All readers treat the kinds alike.
struct AmountKind {
  std::string_view noun;
  std::string_view option;
  std::string ReadOptions::*column;
  std::vector<double> ClientAmounts::*values;
};

inline constexpr std::array kAmountKinds = {
    AmountKind{"weight", "--weight-column", &ReadOptions::weight_column, &ClientAmounts::cost_factors},
    AmountKind{"demand", "--demand-column", &ReadOptions::demand_column, &ClientAmounts::demands}};

/// The end of a note on a column or a row that looks like an amount.
inline constexpr std::string_view kUnusedAmount =
    "is not used; --demand-column counts it as people, and --weight-column weights the clients";

struct AmountColumn : AmountKind {
  int index = 0;
};

}  // namespace domp::io
