#include "io/write/geojson.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/json.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr double kHalfTurn = 180;

struct Segment {
  Point from;
  Point to;
};

class FeatureWriter {
 public:
  FeatureWriter(const Dataset& dataset, const Solution* solution)
      : dataset_(dataset),
        places_(*dataset.coordinates),
        solution_(solution),
        services_(solution != nullptr ? services_of(dataset, *solution)
                                      : std::vector<Service>(dataset.client_ids.size())) {}

  /// Links come first, so that the points are drawn over them.
  std::string write() {
    for (int client = 0; client < dataset_.instance.clients(); ++client) {
      if (services_[client].site >= 0) add_link(client);
    }
    for (int client = 0; client < dataset_.instance.clients(); ++client) add_client(client);
    std::vector<std::optional<SiteSummary>> summaries(dataset_.site_ids.size());
    if (solution_ != nullptr) {
      for (const SiteSummary& summary : summarize_sites(dataset_, *solution_))
        summaries[summary.site] = summary;
    }
    for (int site = 0; site < dataset_.instance.sites(); ++site) add_site(site, summaries[site]);
    return std::move(text_);
  }

 private:
  [[nodiscard]] Point wrapped(Point point) const {
    if (places_.geographic) point.x = std::remainder(point.x, 2 * kHalfTurn);
    return point;
  }

  /// A link goes the short way, and is cut in two where that crosses the antimeridian (RFC 7946, 3.1.9).
  [[nodiscard]] std::vector<Segment> segments(Point from, Point to) const {
    if (!places_.geographic || std::abs(to.x - from.x) <= kHalfTurn) return {{from, to}};
    if (std::abs(from.x) == kHalfTurn) return {{{-from.x, from.y}, to}};
    if (std::abs(to.x) == kHalfTurn) return {{from, {-to.x, to.y}}};
    const double edge = std::copysign(kHalfTurn, from.x);
    const double latitude = std::lerp(from.y, to.y, (edge - from.x) / (to.x + 2 * edge - from.x));
    return {{from, {edge, latitude}}, {{-edge, latitude}, to}};
  }

  static std::string position(Point point) { return fmt::format("[{}, {}]", point.x, point.y); }

  void add(std::string_view type, const std::string& coordinates, const std::string& properties) {
    text_ += fmt::format(
        R"({}{{"type": "Feature", "geometry": {{"type": "{}", "coordinates": {}}}, "properties": {{{}}}}})",
        text_.empty() ? "" : ",\n", type, coordinates, properties);
  }

  void add_link(int client) {
    const std::vector<Segment> parts =
        segments(wrapped(places_.clients[client]), wrapped(places_.sites[services_[client].site]));
    std::vector<std::string> lines;
    for (const Segment& part : parts)
      lines.push_back(fmt::format("[{}, {}]", position(part.from), position(part.to)));
    add(lines.size() == 1 ? "LineString" : "MultiLineString",
        lines.size() == 1 ? lines[0] : '[' + join(lines, ", ") + ']',
        fmt::format(R"("kind": "link", "client": {}, {})", json_string(dataset_.client_ids[client]),
                    service_members(dataset_, services_[client])));
  }

  void add_client(int client) {
    std::string properties =
        fmt::format(R"("kind": "client", "client": {}, {})", json_string(dataset_.client_ids[client]),
                    service_members(dataset_, services_[client]));
    if (!dataset_.cost_factors.empty())
      properties += R"(, "weight": )" + format_number(dataset_.cost_factors[client]);
    if (dataset_.instance.has_demands())
      properties += R"(, "people": )" + format_number(dataset_.instance.demand(client));
    add("Point", position(wrapped(places_.clients[client])), properties);
  }

  void add_site(int site, const std::optional<SiteSummary>& summary) {
    std::string properties = fmt::format(R"("kind": "site", "site": {}, "open": {}, "clients": {})",
                                         json_string(dataset_.site_ids[site]), summary.has_value(),
                                         summary ? summary->clients : 0);
    if (dataset_.instance.has_demands())
      properties += R"(, "people": )" + format_number(summary ? summary->people : 0);
    if (summary && summary->people > 0 && dataset_.within) {
      properties += fmt::format(R"(, "mean_journey": {}, "worst_journey": {})",
                                format_number(summary->mean_journey), format_number(summary->worst_journey));
    }
    if (summary && summary->people > 0) {
      properties += fmt::format(R"(, "mean_cost": {}, "worst_cost": {})", format_number(summary->mean_cost),
                                format_number(summary->worst_cost));
    }
    if (!dataset_.site_labels.empty())
      properties += R"(, "name": )" + json_string(dataset_.site_labels[site]);
    add("Point", position(wrapped(places_.sites[site])), properties);
  }

  const Dataset& dataset_;
  const Coordinates& places_;
  const Solution* solution_;
  std::vector<Service> services_;
  std::string text_;
};

}  // namespace

std::string geojson(const Outcome& outcome) {
  const std::string features =
      outcome.dataset != nullptr ? FeatureWriter(*outcome.dataset, outcome.solution()).write() : "";
  return "{\"type\": \"FeatureCollection\", \"features\": [\n" + features + "\n]}\n";
}

}  // namespace domp::io
