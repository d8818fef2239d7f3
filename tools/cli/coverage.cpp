#include "coverage.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>

#include "domp/error.hpp"
#include "domp/margins.hpp"
#include "domp/population.hpp"
#include "io/journeys.hpp"
#include "io/text.hpp"
#include "lp/sum.hpp"
#include "solver/fewest_sites.hpp"

namespace domp::cli {
namespace {

/// Decimals such as 0.1 are not exact, and a share that they reach on paper must count as reached.
constexpr double kRoundingsOfAShare = 16;

double wanted_percent(const Arguments& arguments) {
  const std::string text = arguments.text("--coverage").value_or("");
  const std::string_view word = io::trim(text);
  // Without the sign, 0.9 could be either 90% or less than one.
  const std::optional<double> percent =
      word.ends_with('%') ? io::parse_number(io::trim(word.substr(0, word.size() - 1))) : std::nullopt;
  if (percent > 0 && percent <= 100) return *percent;
  throw InputError(fmt::format("--coverage is {}, but must be a share above 0% and up to 100%, such as 90%",
                               io::quote(text)));
}

/// The objective of a plan that covers nobody, and the most that one may have which covers the share.
std::pair<double, double> total_and_limit(const io::Dataset& dataset, double percent) {
  lp::Sum total;
  bool is_whole = true;
  for (int client = 0; client < dataset.instance.clients(); ++client) {
    const double own =
        dataset.instance.demand(client) * (dataset.cost_factors.empty() ? 1 : dataset.cost_factors[client]);
    total += own;
    is_whole = is_whole && own == std::floor(own);
  }
  const double slack = is_whole || percent == 100 ? 0 : rounding_error<double>(kRoundingsOfAShare, total);
  return {total, percent == 100 ? 0 : total - share_of(total, percent) + slack};
}

}  // namespace

void add_coverage_parameter(Command& command) {
  command.parameters.push_back(
      {"--coverage", "SHARE", "In place of -p: the fewest sites that bring a share, such as 90%, --within T.",
       "Problem"});
}

void check_coverage(const Arguments& arguments) {
  if (!arguments.has("--coverage")) return;
  static_cast<void>(wanted_percent(arguments));
  if (!arguments.has("--within"))
    throw InputError("--coverage needs --within, which says how near is covered");
  for (const char* option : {"-p", "--start", "--debug-solution", "--relax"}) {
    if (arguments.has(option))
      throw InputError(
          fmt::format("--coverage chooses the number of sites, so it cannot go with {}", option));
  }
  if (io::lower(arguments.text("--lambda").value_or("median")) != "median")
    throw InputError("--coverage counts the people who are not covered, so --lambda can only be median");
}

Result solve_for_coverage(io::Dataset& dataset, const Arguments& arguments, Options options,
                          const std::atomic<bool>& cancel, const io::Log& log, io::Outcome& outcome,
                          const std::function<Result(const Options&)>& solve) {
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  const double percent = wanted_percent(arguments);
  const auto [total, limit] = total_and_limit(dataset, percent);
  const solver::FewestSites fewest = solver::find_fewest_sites(
      dataset.instance, limit, options, cancel, [&](const solver::FewestSites& now) {
        log.line(fmt::format("{:7.2f}s  covering {}% takes at least {} and at most {}",
                             outcome.reading_seconds + seconds(), percent, now.at_least,
                             io::count_of(std::ssize(now.sites), "site")));
      });
  dataset.instance.set_p(static_cast<int>(fewest.sites.size()));
  Result result;
  result.options = options;
  if (fewest.status == Status::kInfeasible) {
    result.status = Status::kInfeasible;
    result.infeasibility =
        fmt::format("all the sites that may open cover only {}, and --coverage asks for {}%",
                    io::shown_share(1 - evaluate(dataset.instance, fewest.sites).objective / total), percent);
    return result;
  }
  outcome.coverage = {percent, fewest.at_least};
  options.start = fewest.sites;
  if (options.time_limit) options.time_limit = std::max(*options.time_limit - seconds(), 0.0);
  result = solve(options);
  // A solve that is given up has not always told of its start.
  if (!result.solution) result.solution = evaluate(dataset.instance, fewest.sites);
  result.options.start.clear();
  if (fewest.status != Status::kOptimal) result.status = fewest.status;
  return result;
}

}  // namespace domp::cli
