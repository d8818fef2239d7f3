#include "io/report/trace.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/json.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

// There can be millions of lines, so they never become JSON values.
std::string event_line(std::string_view event, double seconds, std::string_view members) {
  return fmt::format("{{\"event\":\"{}\",\"seconds\":{:.6f},{}}}\n", event, seconds, members);
}

std::string or_null(std::optional<double> value) {
  return value && std::isfinite(*value) ? format_number(*value) : "null";
}

std::string bound_members(std::optional<double> objective, std::optional<double> bound,
                          std::optional<double> gap) {
  return fmt::format(R"("objective":{},"bound":{},"gap":{})", or_null(objective), or_null(bound),
                     or_null(gap));
}

std::string_view event_name(Progress::Reason reason) {
  if (reason == Progress::Reason::kPhase) return "phase";
  if (reason == Progress::Reason::kIncumbent) return "incumbent";
  return reason == Progress::Reason::kBound ? "bound" : "heartbeat";
}

}  // namespace

std::string trace_start(const Dataset& dataset) {
  const Instance& instance = dataset.instance;
  return event_line(
      "start", 0,
      fmt::format(R"("format_version":1,"file":{},"clients":{},"sites":{},"p":{})", json_string(dataset.name),
                  instance.clients(), instance.sites(), instance.p()));
}

std::string trace_line(const Dataset& dataset, const Progress& progress) {
  std::string members = fmt::format(
      R"("phase":{},"nodes":{},"open_nodes":{},"cuts":{},{})", json_string(progress.phase), progress.nodes,
      progress.open_nodes, progress.cuts, bound_members(progress.objective, progress.bound, progress.gap));
  if (progress.reason == Progress::Reason::kIncumbent) {
    std::vector<std::string> ids;
    for (const int site : progress.open_sites) ids.push_back(json_string(dataset.site_ids[site]));
    members +=
        fmt::format(R"(,"found_by":{},"open_sites":[{}])", json_string(progress.found_by), join(ids, ","));
  }
  return event_line(event_name(progress.reason), progress.seconds, members);
}

std::string trace_line(const NodeReport& node) {
  return event_line(
      "node", node.seconds,
      fmt::format(R"("id":{},"parent":{},"depth":{},"thread":{},"bound":{},"outcome":{},"branch":{})",
                  node.id, node.parent < 0 ? "null" : std::to_string(node.parent), node.depth, node.thread,
                  or_null(node.bound), json_string(node.outcome),
                  node.branch.empty() ? "null" : json_string(node.branch)));
}

std::string trace_end(const Result& result) {
  const double objective = result.solution ? result.solution->objective : kMissing;
  return event_line("end", result.statistics.seconds,
                    fmt::format(R"("status":"{}","nodes":{},{})", to_string(result.status),
                                result.statistics.nodes, bound_members(objective, result.bound, result.gap)));
}

}  // namespace domp::io
