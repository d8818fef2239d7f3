// The limits on instances that have no matrix.
#pragma once

#include <string_view>

#include "domp/instance.hpp"

namespace domp::solver {

/// Throws InputError if the instance has too many pairs to visit them all. `user` names what would.
void check_all_pairs(const Instance& instance, std::string_view user);

/// Throws InputError if so few sites open that even the clients' nearer sites are too many to list.
void check_list_lengths(const Instance& instance);

}  // namespace domp::solver
