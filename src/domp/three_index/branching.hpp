// Disjunctions of the three-index model. Each side only removes columns, so a pricer keeps its form.
#pragma once

#include <memory>

#include "bnc/plugins.hpp"
#include "domp/three_index/layout.hpp"

namespace domp::three_index {

/// "assignments": a client's pair has at most a given rank, or a greater one.
[[nodiscard]] std::shared_ptr<const bnc::CandidateSource> make_assignment_branching(
    std::shared_ptr<const Layout> layout);

/// "counts": position k pays at most a given cost, or more; that is, more than k clients pay at most that
/// cost, or they do not.
[[nodiscard]] std::shared_ptr<const bnc::CandidateSource> make_position_branching(
    std::shared_ptr<const Layout> layout);

}  // namespace domp::three_index
