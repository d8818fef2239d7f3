#include "io/outcome.hpp"

#include <fmt/format.h>

#include "io/text.hpp"

namespace domp::io {

std::string_view Outcome::status() const {
  return evaluated && result.status != Status::kInfeasible ? "evaluated" : to_string(result.status);
}

const Solution* Outcome::solution() const {
  return result.solution && result.solution->objective != kMissing ? &*result.solution : nullptr;
}

std::string Outcome::message() const {
  if (result.status != Status::kInfeasible) return {};
  if (!result.unserved_client) return result.infeasibility;
  return fmt::format(
      "client {} has no {} can serve it{}", quote(dataset->client_ids[*result.unserved_client]),
      evaluated ? "open site that" : "site that may open and", advice_on_unreachable(*dataset));
}

}  // namespace domp::io
