// The three-index models of Martínez-Merino, Ponce and Puerto (TOP 31, 2023), on a layout that is not empty.
#pragma once

#include <atomic>
#include <cstddef>
#include <vector>

#include "domp/three_index/layout.hpp"
#include "domp/three_index/order_rows.hpp"
#include "lp/model.hpp"

namespace domp::three_index {

enum class Order { kNone, kWeak, kStrong };

/// Every model has a row per client, a row per position, and the row that opens p sites.
struct ModelShape {
  /// A row per pair, which lets it serve only if its site is open.
  bool links = true;
  Order order = Order::kNone;
  RowForm form = RowForm::kSparsest;
};

struct ModelSize {
  std::size_t columns = 0;
  std::size_t rows = 0;
  std::size_t nonzeros = 0;
};

/// Counts without building. The nonzeros of weak order constraints may be counted slightly too high.
[[nodiscard]] ModelSize model_size(const Layout& layout, const ModelShape& shape);
[[nodiscard]] ModelSize strong_rows_size(const Layout& layout, RowForm form);

/// These two return early, with rows missing, once `stop` is true.
[[nodiscard]] lp::Model build_model(const Layout& layout, const ModelShape& shape,
                                    const std::atomic<bool>* stop = nullptr);
void append_strong_rows(const Layout& layout, RowForm form, std::vector<lp::Row>& rows,
                        const std::atomic<bool>* stop = nullptr);

}  // namespace domp::three_index
