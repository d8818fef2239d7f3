// What the sites, the clients and the positions of a three-index model imply for each other.
#pragma once

#include <memory>

#include "bnc/plugins.hpp"
#include "domp/three_index/layout.hpp"

namespace domp::three_index {

/// Shrinks the domain to a fixed point, and keeps the point of every solution in it.
void propagate(const Layout& layout, bnc::Domain& domain);

[[nodiscard]] std::shared_ptr<const bnc::Propagator> make_propagator(std::shared_ptr<const Layout> layout);

}  // namespace domp::three_index
