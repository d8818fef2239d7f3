// Charts as SVG, with axes and a legend. They need no script and no style sheet.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/dataset.hpp"

namespace domp::io {

/// The largest of 1, 2 and 5 times a power of ten that is at most `length`, which must be positive.
[[nodiscard]] double round_length(double length);

class Axis {
 public:
  enum class Scale { kLinear, kWholeNumbers, kLogarithmic };

  /// An empty range is widened. A logarithmic axis needs `low` > 0.
  Axis(std::string title, double low, double high, Scale scale = Scale::kLinear);

  /// With some room at both ends, so that a line at either stays clear of the frame.
  [[nodiscard]] Axis padded() const;

  /// 0 at the low end and 1 at the high end. A value beyond them is put just outside.
  [[nodiscard]] double fraction(double value) const;
  [[nodiscard]] std::vector<double> ticks() const;
  [[nodiscard]] const std::string& title() const { return title_; }
  [[nodiscard]] double low() const { return low_; }
  [[nodiscard]] double high() const { return high_; }

 private:
  std::string title_;
  double low_;
  double high_;
  Scale scale_;
};

/// Shapes are given in the units of the axes, and clipped to the frame. All text is escaped here.
class Chart {
 public:
  /// `label` says what the chart shows, for readers who cannot see it.
  Chart(std::string label, Axis x, Axis y, int plot_height = 260);

  /// A line that keeps each point's y until the next point's x, and the last one's to the end of the axis.
  void steps(std::span<const Point> points, std::string_view colour, std::string_view dashes = "none");
  void box(Point from, Point to, std::string_view colour, std::string_view tooltip = {});
  void line(Point from, Point to, std::string_view colour);
  void dot(Point centre, std::string_view colour, std::string_view tooltip);
  /// Names a point, on the side where that hides the fewest dots and earlier labels.
  void label(Point point, std::string_view text, bool prefers_below = false);
  /// A triangle that hangs from `apex` and has its base, `width` wide, at `base_y`.
  void triangle(Point apex, double base_y, double width, std::string_view colour, std::string_view tooltip);
  /// Shades a stretch of the x axis, and names it if there is room.
  void band(double from_x, double to_x, std::string_view name, bool shaded);
  void legend(std::string_view name, std::string_view colour);

  /// Adds an axis on the right; `from_right` turns its values into those of the left one.
  void right_axis(const Axis& axis);
  [[nodiscard]] double from_right(const Axis& axis, double value) const;
  /// Turns the y axis downward and drops the x axis, as a tree is drawn.
  void hang();

  [[nodiscard]] std::string svg() const;

 private:
  [[nodiscard]] Point pixel(Point point) const;
  /// Room for the title of the y axis beside its longest tick.
  [[nodiscard]] int left_margin() const;
  [[nodiscard]] std::string axes() const;

  std::string label_;
  Axis x_;
  Axis y_;
  int plot_height_;
  bool hanging_ = false;
  std::vector<std::pair<Point, Point>> taken_;  ///< the corners of the dots and the labels, in pixels
  std::string shapes_;
  std::string right_axis_;
  std::string legend_;
  Point legend_cursor_;
};

}  // namespace domp::io
