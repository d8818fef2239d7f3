// --coverage, which asks for the fewest sites that bring a share of the people within the limit of --within.
#pragma once

#include <atomic>

#include "command.hpp"
#include "io/outcome.hpp"
#include "io/write/log.hpp"

namespace domp::cli {

void add_coverage_parameter(Command& command);

/// Throws InputError if --coverage is given with a bad value, or with options that contradict it.
void check_coverage(const Arguments& arguments);

/// Sets the dataset's p to the fewest sites, and returns the best cover with so many from `solve`, which must
/// take the options it is given. What the search over p has proved goes to the outcome.
[[nodiscard]] Result solve_for_coverage(io::Dataset& dataset, const Arguments& arguments, Options options,
                                        const std::atomic<bool>& cancel, const io::Log& log,
                                        io::Outcome& outcome,
                                        const std::function<Result(const Options&)>& solve);

}  // namespace domp::cli
