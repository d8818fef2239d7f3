#include "io/report/map_view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/plan.hpp"
#include "io/report/chart.hpp"
#include "io/report/markup.hpp"

namespace domp::io {
namespace {

constexpr double kMapWidth = 960;
constexpr double kMapMostHeight = 760;
constexpr double kMapMargin = 36;
constexpr double kMetresPerDegree = 111'195;  // on the sphere of the Earth's mean radius
// A browser stays quick with this many shapes; beyond it, every k-th point is drawn.
constexpr std::size_t kMostMapPoints = 20'000;
// With demands a dot's area follows the people, from the least width up to the largest.
constexpr double kLeastDotWidth = 3;
constexpr double kMeanDotWidth = 6;
constexpr double kLargestDotWidth = 22;
// With more clients than this, the marks are smaller.
constexpr std::size_t kMostRoomyClients = 4000;
constexpr std::size_t kMostMapSites = 5000;
// More labels than this would hide the map.
constexpr std::size_t kMostSiteLabels = 40;

// Points are strokes of no length, so that they keep their size when the script zooms.
constexpr std::string_view kMapScript = R"js(<script>
const map = document.getElementById('map'), view = map.viewBox.baseVal;
const full = {x: 0, y: 0, width: view.width, height: view.height};
const place = event => new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
function show(next) {
  Object.assign(view, next);
  const shrink = view.width / full.width, bar = document.getElementById('scale');
  map.style.setProperty('--shrink', shrink);
  bar.setAttribute('transform', `translate(${view.x} ${view.y}) scale(${shrink})`);
  bar.lastChild.textContent = +(bar.dataset.length * shrink).toPrecision(4) + bar.dataset.unit;
}
function zoom(factor, at = {x: view.x + view.width / 2, y: view.y + view.height / 2}) {
  if (view.width * factor >= full.width) return show(full);
  if (view.width * factor < full.width / 128) return;
  show({x: at.x - (at.x - view.x) * factor, y: at.y - (at.y - view.y) * factor,
        width: view.width * factor, height: view.height * factor});
}
for (const button of document.querySelectorAll('[data-zoom]')) button.onclick = () => zoom(+button.dataset.zoom);
map.ondblclick = event => zoom(event.shiftKey ? 2 : 0.5, place(event));
let held = null;
map.onpointerdown = event => { held = place(event); };
map.onpointerup = map.onpointerleave = () => { held = null; };
map.onpointermove = event => {
  if (held) show({x: view.x + held.x - place(event).x, y: view.y + held.y - place(event).y});
};
</script>
)js";

/// Fits the points to the map with one scale for both directions. On the globe, that holds at their middle
/// latitude.
class Projection {
 public:
  explicit Projection(const Coordinates& coordinates) {
    fit(coordinates);
    if (coordinates.geographic) {
      // Points on both sides of the 180th meridian are closer together with longitudes from 0 to 360.
      const double plain_span = high_.x - low_.x;
      wrap_ = true;
      fit(coordinates);
      wrap_ = high_.x - low_.x < plain_span - 1;
      fit(coordinates);
      squeeze_ = std::max(0.01, std::cos((low_.y + high_.y) / 2 * std::numbers::pi / 180));
    }
    const double units_per_pixel = std::max((high_.x - low_.x) * squeeze_ / (kMapWidth - 2 * kMapMargin),
                                            (high_.y - low_.y) / (kMapMostHeight - 2 * kMapMargin));
    units_per_pixel_ = units_per_pixel > 1e-200 ? units_per_pixel : 1e-3;
  }

  [[nodiscard]] double height() const {
    return std::max(240.0, (high_.y - low_.y) / units_per_pixel_ + 2 * kMapMargin);
  }
  [[nodiscard]] double units_per_pixel() const { return units_per_pixel_; }

  /// "x y", as a path takes it.
  [[nodiscard]] std::string operator()(Point point) const {
    return fmt::format("{:.2f} {:.2f}",
                       kMapWidth / 2 + (east(point) - (low_.x + high_.x) / 2) * squeeze_ / units_per_pixel_,
                       height() / 2 - (point.y - (low_.y + high_.y) / 2) / units_per_pixel_);
  }

 private:
  [[nodiscard]] double east(Point point) const { return wrap_ && point.x < 0 ? point.x + 360 : point.x; }

  void fit(const Coordinates& coordinates) {
    low_ = high_ = {east(coordinates.clients.front()), coordinates.clients.front().y};
    for (const std::vector<Point>* points : {&coordinates.clients, &coordinates.sites}) {
      for (const Point point : *points) {
        low_ = {std::min(low_.x, east(point)), std::min(low_.y, point.y)};
        high_ = {std::max(high_.x, east(point)), std::max(high_.y, point.y)};
      }
    }
  }

  Point low_;
  Point high_;
  bool wrap_ = false;
  double squeeze_ = 1;
  double units_per_pixel_ = 1;
};

bool is_crowded(const Dataset& dataset) { return dataset.client_ids.size() > kMostRoomyClients; }

std::size_t map_stride(std::size_t points) { return (points + kMostMapPoints - 1) / kMostMapPoints; }

std::string candidate_layer(const Coordinates& coordinates, const Projection& project) {
  std::string path;
  for (std::size_t site = 0; site < coordinates.sites.size(); site += map_stride(coordinates.sites.size())) {
    path += fmt::format("M{}h0", project(coordinates.sites[site]));
  }
  return fmt::format(R"(<path class="candidates" d="{}"/>)", path);
}

std::string client_dot(const Dataset& dataset, int client, const Service& service, const std::string& place) {
  const Instance& instance = dataset.instance;
  std::string style;
  std::string people;
  if (instance.has_demands()) {
    const double width =
        kMeanDotWidth * std::sqrt(instance.demand(client) / instance.people() * instance.clients());
    style = fmt::format("stroke-width:{:.1f}px;",
                        std::clamp(width, kLeastDotWidth, kLargestDotWidth) / (is_crowded(dataset) ? 2 : 1));
    people = fmt::format(", {} people", readable(instance.demand(client)));
  }
  if (dataset.within && service.journey > *dataset.within) style += "opacity:.3";
  return fmt::format(R"(<path class="client" d="M{}h0"{}><title>client {}{}: {}</title></path>)", place,
                     style.empty() ? "" : fmt::format(R"( style="{}")", style),
                     escape_markup(dataset.client_ids[client]), people,
                     service.site < 0
                         ? "no route"
                         : fmt::format("site {}, {} {}", escape_markup(dataset.site_ids[service.site]),
                                       dataset.within ? "journey" : "cost",
                                       readable(dataset.within ? service.journey : service.cost, 6)));
}

std::string client_layer(const Dataset& dataset, const Solution& solution, const Projection& project) {
  const Coordinates& coordinates = *dataset.coordinates;
  const std::vector<int>& open = solution.open_sites;
  std::vector<std::string> links(open.size());
  std::vector<std::string> dots(open.size());
  std::string unserved;
  const std::vector<Service> services = services_of(dataset, solution);
  for (std::size_t client = 0; client < coordinates.clients.size();
       client += map_stride(coordinates.clients.size())) {
    const int site = services[client].site;
    const std::string place = project(coordinates.clients[client]);
    const auto rank = std::lower_bound(open.begin(), open.end(), site) - open.begin();
    (site < 0 ? unserved : dots[rank]) +=
        client_dot(dataset, static_cast<int>(client), services[client], place);
    if (site >= 0) links[rank] += fmt::format("M{}L{}", place, project(coordinates.sites[site]));
  }
  std::string layer = unserved.empty() ? "" : "<g stroke=\"#11161c\">" + unserved + "</g>\n";
  for (std::size_t rank = 0; rank < open.size(); ++rank) {
    if (dots[rank].empty()) continue;
    layer += fmt::format("<g stroke=\"{}\"><path class=\"links\" d=\"{}\"/>{}</g>\n", series_colour(rank),
                         links[rank], dots[rank]);
  }
  return layer;
}

std::string site_layer(const Dataset& dataset, const Solution& solution, const Projection& project) {
  std::string layer;
  std::size_t rank = 0;
  const std::size_t stride = (solution.open_sites.size() + kMostMapSites - 1) / kMostMapSites;
  const int plain_radius = is_crowded(dataset) ? 3 : 5;
  const bool labelled = solution.open_sites.size() <= kMostSiteLabels;
  for (const SiteSummary& summary : summarize_sites(dataset, solution)) {
    if (rank++ % stride != 0) continue;
    const std::string id = escape_markup(dataset.site_ids[summary.site]);
    const std::string name =
        dataset.site_labels.empty() ? "" : " " + escape_markup(dataset.site_labels[summary.site]);
    layer += fmt::format(
        R"svg(<g transform="translate({})"><g class="site"><title>site {}{}: {} clients</title>)svg"
        R"svg(<path d="M0 -{r}L{r} 0L0 {r}L-{r} 0z" fill="{colour}"/>{label}</g></g>)svg",
        project(dataset.coordinates->sites[summary.site]), id, name, summary.clients,
        fmt::arg("r", labelled ? 9 : plain_radius), fmt::arg("colour", series_colour(rank - 1)),
        fmt::arg("label", labelled ? fmt::format(R"(<text x="11" y="-6">{}</text>)", id) : ""));
  }
  return layer;
}

std::string scale_bar(bool geographic, const Projection& project) {
  const double per_pixel = project.units_per_pixel() * (geographic ? kMetresPerDegree : 1);
  const double length = round_length(kMapWidth / 5 * per_pixel);
  const bool in_km = geographic && length >= 1000;
  return fmt::format(
      R"(<g id="scale" data-length="{0:g}" data-unit="{1}"><path d="M16 {2:.0f}v5h{3:.1f}v-5"/>)"
      R"(<text x="22" y="{2:.0f}">{0:g}{1}</text></g>)",
      in_km ? length / 1000 : length,
      in_km        ? " km"
      : geographic ? " m"
                   : "",
      project.height() - 18, length / per_pixel);
}

}  // namespace

std::string map_view(const Dataset& dataset, const Solution& solution) {
  const Coordinates& coordinates = *dataset.coordinates;
  const Projection project(coordinates);
  std::string caption =
      "Diamonds are open sites, coloured dots their clients, and grey dots the other candidates.";
  if (dataset.instance.has_demands()) caption += " A larger dot has more people.";
  if (dataset.within) caption += fmt::format(" A pale dot is not within {}.", readable(dataset.within));
  if (coordinates.geographic) caption += " North is up.";
  if (std::max(coordinates.clients.size(), coordinates.sites.size()) > kMostMapPoints) {
    caption += fmt::format(" At most {} clients and as many candidates are drawn.", readable(kMostMapPoints));
  }
  if (solution.open_sites.size() > kMostMapSites)
    caption += fmt::format(" At most {} of the open sites are drawn.", readable(kMostMapSites));
  return fmt::format(
      "<p>{} Double-click to zoom, drag to move, and point for details.</p>\n<div class=\"map\"><div>"
      R"(<button data-zoom="0.5" aria-label="Zoom in">+</button><button data-zoom="2" aria-label="Zoom out">−</button>)"
      R"(</div><svg id="map"{} viewBox="0 0 {} {:.0f}" role="img" aria-label="Map of the sites and their clients">)"
      "{}\n{}{}{}</svg></div>\n{}",
      caption, is_crowded(dataset) ? R"( class="crowded")" : "", kMapWidth, project.height(),
      candidate_layer(coordinates, project), client_layer(dataset, solution, project),
      site_layer(dataset, solution, project), scale_bar(coordinates.geographic, project), kMapScript);
}

}  // namespace domp::io
