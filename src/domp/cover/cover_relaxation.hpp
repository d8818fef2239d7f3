// Bounds the nodes of a set cover by the ascent, and offers their splits.
#pragma once

#include <memory>

#include "bnc/formulation.hpp"
#include "domp/cover/cover_ascent.hpp"

namespace domp::cover {

/// The monitor must outlive it.
[[nodiscard]] bnc::Formulation make_cover_formulation(std::shared_ptr<const PackedCover> packed,
                                                      const CoverIterate& start, bnc::Monitor& monitor);

/// True is a proof that there is no cover within the budget, from the root's relaxation alone. Otherwise
/// `root` is where its ascent ended. The cover must not be refuted already.
[[nodiscard]] bool duals_refute(const SetCover& cover, bnc::Monitor& monitor, CoverIterate& root);

}  // namespace domp::cover
