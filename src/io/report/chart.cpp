#include "io/report/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/report/markup.hpp"

namespace domp::io {
namespace {

// The layout, in pixels.
constexpr int kPlotWidth = 800;
constexpr int kLeastLeftMargin = 96;
constexpr int kTitleRoom = 28;
constexpr int kRightMargin = 64;
constexpr int kBottomMargin = 44;
constexpr int kLegendRow = 20;
constexpr double kDotRoom = 4;
constexpr double kLabelGap = 5;
constexpr double kLabelHeight = 14;
constexpr double kLetterWidth = 6.8;  // an average at the font size of 12
constexpr int kLeastTicks = 4;

std::string svg_title(std::string_view tooltip) {
  return tooltip.empty() ? "" : fmt::format("<title>{}</title>", escape_markup(tooltip));
}

std::string svg_text(double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor,
                     escape_markup(text));
}

std::string upright_text(double x, double y, std::string_view text) {
  return fmt::format(R"svg(<g transform="rotate(-90)">{}</g>)svg", svg_text(-y, x, "middle", text));
}

std::string tick_text(double value) {
  return std::abs(value) < 1e9 ? readable(value, 10) : fmt::format("{:.7g}", value);
}

}  // namespace

double round_length(double length) {
  const double power = std::pow(10, std::floor(std::log10(length)));
  return power * (length >= 5 * power ? 5 : length >= 2 * power ? 2 : 1);
}

Axis::Axis(std::string title, double low, double high, Scale scale)
    : title_(std::move(title)), low_(low), high_(high), scale_(scale) {
  const double size = std::max(std::abs(low), std::abs(high));
  if (high - low > std::max(1e-9 * size, 1e-200)) return;
  high_ = scale == Scale::kLogarithmic ? 2 * low : low + (size > 1e-100 ? size / 100 : 1);
}

Axis Axis::padded() const {
  constexpr double kShare = 0.06;
  if (scale_ == Scale::kLogarithmic) {
    const double factor = std::pow(high_ / low_, kShare);
    return {title_, low_ / factor, high_ * factor, scale_};
  }
  const double room = kShare * (high_ - low_);
  return {title_, low_ - room, high_ + room, scale_};
}

double Axis::fraction(double value) const {
  const double exact = scale_ == Scale::kLogarithmic
                           ? std::log(std::max(value, 0.0) / low_) / std::log(high_ / low_)
                           : (value - low_) / (high_ - low_);
  return std::clamp(exact, -0.1, 1.1);
}

std::vector<double> Axis::ticks() const {
  std::vector<double> ticks;
  if (scale_ == Scale::kLogarithmic && high_ / low_ >= 10) {
    const bool dense = high_ / low_ <= 1000;
    for (int exponent = static_cast<int>(std::floor(std::log10(low_))); exponent <= std::log10(high_);
         ++exponent) {
      for (const int digit : {1, 2, 5}) {
        const double tick = digit * std::pow(10, exponent);
        if ((dense || digit == 1) && tick >= low_ && tick <= high_) ticks.push_back(tick);
      }
    }
    return ticks;
  }
  const double step =
      std::max(round_length((high_ - low_) / kLeastTicks), scale_ == Scale::kWholeNumbers ? 1.0 : 0.0);
  auto index = static_cast<long long>(std::ceil(low_ / step));
  if (scale_ == Scale::kWholeNumbers) index = std::max(index, 0LL);
  for (; index * step <= high_; ++index) ticks.push_back(index * step);
  return ticks;
}

Chart::Chart(std::string label, Axis x, Axis y, int plot_height)
    : label_(std::move(label)), x_(std::move(x)), y_(std::move(y)), plot_height_(plot_height) {}

Point Chart::pixel(Point point) const {
  const double up = y_.fraction(point.y);
  return {kPlotWidth * x_.fraction(point.x), plot_height_ * (hanging_ ? up : 1 - up)};
}

void Chart::steps(std::span<const Point> points, std::string_view colour, std::string_view dashes) {
  if (points.empty()) return;
  const Point start = pixel(points.front());
  std::string path = fmt::format("M{:.1f} {:.1f}", start.x, start.y);
  for (const Point point : points.subspan(1))
    path += fmt::format("H{:.1f}V{:.1f}", pixel(point).x, pixel(point).y);
  shapes_ +=
      fmt::format(R"(<path d="{}H{}" fill="none" stroke="{}" stroke-width="2" stroke-dasharray="{}"/>)", path,
                  kPlotWidth, colour, dashes);
}

void Chart::box(Point from, Point to, std::string_view colour, std::string_view tooltip) {
  const Point a = pixel(from);
  const Point b = pixel(to);
  shapes_ += fmt::format(
      R"(<path d="M{:.1f} {:.1f}H{:.1f}V{:.1f}H{:.1f}z" fill="{}" shape-rendering="crispEdges">{}</path>)",
      a.x, a.y, b.x, b.y, a.x, colour, svg_title(tooltip));
}

void Chart::line(Point from, Point to, std::string_view colour) {
  const Point a = pixel(from);
  const Point b = pixel(to);
  shapes_ +=
      fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="{}"/>)", a.x, a.y, b.x, b.y, colour);
}

void Chart::dot(Point centre, std::string_view colour, std::string_view tooltip) {
  const Point at = pixel(centre);
  shapes_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.2" fill="{}">{}</circle>)", at.x, at.y,
                         colour, svg_title(tooltip));
  taken_.push_back({{at.x - kDotRoom, at.y - kDotRoom}, {at.x + kDotRoom, at.y + kDotRoom}});
}

void Chart::label(Point point, std::string_view text, bool prefers_below) {
  const Point at = pixel(point);
  const double width = kLetterWidth * text.size();
  const double left = at.x - kLabelGap - width;
  const double right = at.x + kLabelGap;
  const double middle = std::max(0.0, std::min(at.x - width / 2, kPlotWidth - width));
  const double above = at.y - kDotRoom - kLabelHeight;
  const double below = at.y + kDotRoom;
  const auto clashes = [&](Point corner) {
    const Point end = {corner.x + width, corner.y + kLabelHeight};
    if (corner.x < 0 || corner.y < 0 || end.x > kPlotWidth || end.y > plot_height_)
      return std::ssize(taken_) + 1;
    return std::count_if(taken_.begin(), taken_.end(), [&](const auto& box) {
      return corner.x < box.second.x && box.first.x < end.x && corner.y < box.second.y && box.first.y < end.y;
    });
  };
  const Point corner = std::min<Point>({{right, prefers_below ? below : above},
                                        {left, above},
                                        {right, above},
                                        {right, below},
                                        {left, below},
                                        {middle, above},
                                        {middle, below},
                                        {middle, above - kLabelHeight},
                                        {middle, below + kLabelHeight}},
                                       [&](Point a, Point b) { return clashes(a) < clashes(b); });
  taken_.push_back({corner, {corner.x + width, corner.y + kLabelHeight}});
  const bool ends_at_point = corner.x == left;
  shapes_ += svg_text(ends_at_point ? corner.x + width : corner.x, corner.y + kLabelHeight - 3,
                      ends_at_point ? "end" : "start", text);
}

void Chart::triangle(Point apex, double base_y, double width, std::string_view colour,
                     std::string_view tooltip) {
  const Point top = pixel(apex);
  const Point left = pixel({apex.x - width / 2, base_y});
  shapes_ += fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}H{:.1f}z" fill="{}">{}</path>)", top.x,
                         top.y, left.x, left.y, 2 * top.x - left.x, colour, svg_title(tooltip));
}

void Chart::band(double from_x, double to_x, std::string_view name, bool shaded) {
  box({from_x, y_.low()}, {to_x, y_.high()}, shaded ? "#0000000d" : "#00000000", name);
  const double left = kPlotWidth * x_.fraction(from_x);
  const double right = kPlotWidth * x_.fraction(to_x);
  if (right - left > kLetterWidth * name.size()) shapes_ += svg_text((left + right) / 2, 12, "middle", name);
}

void Chart::legend(std::string_view name, std::string_view colour) {
  const double width = 34 + kLetterWidth * name.size();
  if (legend_cursor_.x > 0 && legend_cursor_.x + width > kPlotWidth)
    legend_cursor_ = {0, legend_cursor_.y + kLegendRow};
  legend_ += fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="11" height="11" rx="2" fill="{}"/>)",
                         legend_cursor_.x, legend_cursor_.y + 4, colour);
  legend_ += svg_text(legend_cursor_.x + 16, legend_cursor_.y + 14, "start", name);
  legend_cursor_.x += width;
}

void Chart::right_axis(const Axis& axis) {
  right_axis_ = upright_text(kPlotWidth + kRightMargin - 6, plot_height_ / 2.0, axis.title());
  for (const double tick : axis.ticks()) {
    right_axis_ +=
        svg_text(kPlotWidth + 6, plot_height_ * (1 - axis.fraction(tick)) + 4, "start", tick_text(tick));
  }
}

double Chart::from_right(const Axis& axis, double value) const {
  return y_.low() + axis.fraction(value) * (y_.high() - y_.low());
}

void Chart::hang() { hanging_ = true; }

int Chart::left_margin() const {
  std::size_t letters = 0;
  for (const double tick : y_.ticks()) letters = std::max(letters, tick_text(tick).size());
  return std::max(kLeastLeftMargin, kTitleRoom + static_cast<int>(std::ceil(kLetterWidth * letters)));
}

std::string Chart::axes() const {
  std::string grid;
  std::string text = upright_text(14 - left_margin(), plot_height_ / 2.0, y_.title());
  for (const double tick : y_.ticks()) {
    const double y = pixel({x_.low(), tick}).y;
    grid += fmt::format("M0 {:.1f}H{}", y, kPlotWidth);
    text += svg_text(-6, y + 4, "end", tick_text(tick));
  }
  if (!hanging_) {
    for (const double tick : x_.ticks()) {
      const double x = kPlotWidth * x_.fraction(tick);
      grid += fmt::format("M{:.1f} {}v4", x, plot_height_);
      text += svg_text(x, plot_height_ + 18, "middle", tick_text(tick));
    }
    text += svg_text(kPlotWidth / 2.0, plot_height_ + 37, "middle", x_.title());
  }
  return fmt::format(R"(<path d="{}M0 0H{}V{}H0z" fill="none" stroke="#dde1e6"/>{}{})", grid, kPlotWidth,
                     plot_height_, text, right_axis_);
}

std::string Chart::svg() const {
  const double top = legend_.empty() ? 8 : legend_cursor_.y + kLegendRow + 6;
  return fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" role="img" aria-label="{}" )svg"
      R"svg(font-family="sans-serif" font-size="12" fill="#39424e"><rect width="100%" height="100%" fill="#fff"/>)svg"
      R"svg(<g transform="translate({})">{}<g transform="translate(0 {})">{})svg"
      R"svg(<svg width="{}" height="{}">{}</svg></g></g></svg>)svg"
      "\n",
      left_margin() + kPlotWidth + kRightMargin, top + plot_height_ + (hanging_ ? 8 : kBottomMargin),
      escape_markup(label_), left_margin(), legend_, top, axes(), kPlotWidth, plot_height_, shapes_);
}

}  // namespace domp::io
