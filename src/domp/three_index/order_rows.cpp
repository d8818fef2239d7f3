#include "domp/three_index/order_rows.hpp"

#include <algorithm>

namespace domp::three_index {
namespace {

struct ColumnRange {
  int begin = 0;
  int end = 0;

  [[nodiscard]] int size() const { return end - begin; }
  [[nodiscard]] int live(const bnc::Domain* domain) const {
    if (domain == nullptr) return size();
    const std::span<const double> upper = domain->upper().subspan(begin, size());
    return size() - static_cast<int>(std::count(upper.begin(), upper.end(), 0.0));
  }
};

/// Adds the sum of `half` to the row, or 1 minus the sum of `rest` if that is shorter.
void add_half(lp::Row& row, ColumnRange half, ColumnRange rest, RowForm form, const bnc::Domain* domain) {
  const bool complement = form == RowForm::kSparsest && rest.live(domain) < half.live(domain);
  const ColumnRange range = complement ? rest : half;
  for (int column = range.begin; column < range.end; ++column) row.add(column, complement ? -1 : 1);
  if (complement) row.upper -= 1;
}

}  // namespace

bool needs_order(const Layout& layout, int position) {
  return position > 0 &&
         layout.pair(layout.end(position - 1) - 1).cost > layout.pair(layout.begin(position)).cost;
}

int strong_rows_end(const Layout& layout, int position) {
  if (!needs_order(layout, position)) return layout.begin(position);
  int end = layout.end(position);
  while (layout.first_clash(end - 1) == layout.begin(position)) --end;
  return end;
}

lp::Row strong_row(const Layout& layout, int position, int column, RowForm form, const bnc::Domain* domain) {
  const int clash = layout.first_clash(column);
  lp::Row row = lp::at_most(1);
  add_half(row, {clash, layout.begin(position)}, {layout.begin(position - 1), clash}, form, domain);
  add_half(row, {layout.begin(position), column + 1}, {column + 1, layout.end(position)}, form, domain);
  return row;
}

int strong_row_length(const Layout& layout, int position, int column, RowForm form) {
  const int clash = layout.first_clash(column);
  if (form == RowForm::kPacking) return column + 1 - clash;
  return std::min(layout.begin(position) - clash, clash - layout.begin(position - 1)) +
         std::min(column + 1 - layout.begin(position), layout.end(position) - column - 1);
}

lp::Row weak_row(const Layout& layout, int position) {
  const int origin = layout.rank(layout.begin(position - 1));
  lp::Row row = lp::at_least(1);
  for (int column = layout.begin(position - 1); column < layout.end(position); ++column) {
    const int height = layout.rank(column) - origin;
    row.add(column, column < layout.begin(position) ? -height : height);
  }
  return row;
}

}  // namespace domp::three_index
