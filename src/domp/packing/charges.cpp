#include "domp/packing/charges.hpp"

#include <algorithm>

namespace domp::packing {

void Counts::finish() {
  for (auto row = cells_.begin(); row != cells_.end(); row += bands_ + 1) {
    double above = 0;
    for (int band = bands_ - 1; band >= 0; --band) {
      above += row[band + 1].sum;
      row[band].value += above;
    }
  }
}

void Charges::finish() {
  largest_ = 0;
  for (auto row = cells_.begin(); row != cells_.end(); row += bands_ + 1) {
    for (int band = 0; band < bands_; ++band) row[band + 1].sum = row[band].sum + row[band].value;
    largest_ = std::max(largest_, row[bands_].sum);
  }
}

}  // namespace domp::packing
