// The order constraints of Labbé, Ponce and Puerto (Computers & Operations Research 78, 2017).
//
// The strong order constraint (SOC) of a column at position k with rank r allows at most one of: the columns
// of position k - 1 with rank >= r, and those of position k with rank <= r. In a Layout these are the
// consecutive columns from first_clash(column) to the column itself. A rank without a column at position k
// needs no row, since the row of the last rank before it that has one implies it.
#pragma once

#include "bnc/domain.hpp"
#include "domp/three_index/layout.hpp"
#include "lp/model.hpp"

namespace domp::three_index {

/// Each position's columns add up to 1, so either half of a SOC can be traded for the rest of its position.
enum class RowForm {
  kPacking,  ///< as in the paper
  kSparsest  ///< the equivalent row with the fewest columns
};

/// Whether a position needs rows that order it after the previous one. It does not if none of its costs is
/// below a cost of that position, as among the clients that serve themselves.
[[nodiscard]] bool needs_order(const Layout& layout, int position);

/// The columns of a position that have a SOC are [begin, this); the later ones clash with nothing.
[[nodiscard]] int strong_rows_end(const Layout& layout, int position);

/// With a domain, the sparsest form counts live columns only; the row holds outside the domain too.
[[nodiscard]] lp::Row strong_row(const Layout& layout, int position, int column, RowForm form,
                                 const bnc::Domain* domain = nullptr);
/// The nonzeros of that row when there is no domain.
[[nodiscard]] int strong_row_length(const Layout& layout, int position, int column, RowForm form);

/// The weak order constraint (WOC), the sum of a position's SOC over all ranks. With the position rows it
/// reads: the rank at this position exceeds the rank at the previous one by at least 1.
[[nodiscard]] lp::Row weak_row(const Layout& layout, int position);

}  // namespace domp::three_index
