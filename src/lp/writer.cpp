#include "lp/writer.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace domp::lp {
namespace {

using Sink = std::function<void(std::string_view)>;

/// Some readers of the LP format accept no line above 255 characters.
constexpr std::size_t kLineLength = 100;

bool is_free(const Row& row) { return row.lower == -kInfinity && row.upper == kInfinity; }
bool is_ranged(const Row& row) {
  return std::isfinite(row.lower) && std::isfinite(row.upper) && row.lower != row.upper;
}

class MpsWriter {
 public:
  MpsWriter(const Model& model, const Names& names, const Sink& sink)
      : model_(model), names_(names), sink_(sink) {}

  void write() const {
    // CoinUtils needs the word FREE to read names of more than eight characters reliably.
    sink_(fmt::format("NAME {} FREE\nROWS\n N objective\n", names_.model));
    for (std::size_t index = 0; index < model_.rows.size(); ++index) {
      const Row& row = model_.rows[index];
      const char type = is_free(row)               ? 'N'
                        : row.lower == row.upper   ? 'E'
                        : std::isfinite(row.lower) ? 'G'
                                                   : 'L';
      sink_(fmt::format(" {} r{}\n", type, index + 1));
    }
    write_columns();
    write_sides();
    write_bounds();
    sink_("ENDATA\n");
  }

 private:
  void write_columns() const {
    std::vector<std::size_t> ends(model_.columns() + 1, 0);
    for (const Row& row : model_.rows) {
      for (const int column : row.columns) ++ends[column + 1];
    }
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<std::pair<int, double>> entries(ends.back());
    for (int index = 0; index < std::ssize(model_.rows); ++index) {
      const Row& row = model_.rows[index];
      for (std::size_t entry = 0; entry < row.columns.size(); ++entry) {
        entries[ends[row.columns[entry]]++] = {index, row.values[entry]};
      }
    }

    sink_("COLUMNS\n");
    bool in_integers = false;
    const auto mark = [&](bool integer) {
      if (std::exchange(in_integers, integer) == integer) return;
      sink_(integer ? " MARKER 'MARKER' 'INTORG'\n" : " MARKER 'MARKER' 'INTEND'\n");
    };
    std::size_t entry = 0;
    for (int column = 0; column < model_.columns(); ++column) {
      mark(model_.integer[column]);
      const std::string name = names_.column(column);
      sink_(fmt::format(" {} objective {}\n", name, model_.cost[column]));
      for (; entry < ends[column]; ++entry) {
        sink_(fmt::format(" {} r{} {}\n", name, entries[entry].first + 1, entries[entry].second));
      }
    }
    mark(false);
    if (model_.offset != 0) sink_(fmt::format(" constant objective {}\n", model_.offset));
  }

  void write_sides() const {
    sink_("RHS\n");
    std::string ranges;
    for (std::size_t index = 0; index < model_.rows.size(); ++index) {
      const Row& row = model_.rows[index];
      const double side = std::isfinite(row.lower) ? row.lower : row.upper;
      if (side != 0 && !is_free(row)) sink_(fmt::format(" rhs r{} {}\n", index + 1, side));
      if (is_ranged(row)) ranges += fmt::format(" range r{} {}\n", index + 1, row.upper - row.lower);
    }
    if (!ranges.empty()) sink_("RANGES\n" + ranges);
  }

  void write_bounds() const {
    sink_("BOUNDS\n");
    for (int column = 0; column < model_.columns(); ++column) {
      const std::string name = names_.column(column);
      const double lower = model_.lower[column];
      const double upper = model_.upper[column];
      if (lower != 0 && lower != upper) sink_(fmt::format(" LO bound {} {}\n", name, lower));
      sink_(fmt::format(" {} bound {} {}\n", lower == upper ? "FX" : "UP", name, upper));
    }
    if (model_.offset != 0) sink_(" FX bound constant 1\n");
  }

  const Model& model_;
  const Names& names_;
  const Sink& sink_;
};

class LpWriter {
 public:
  LpWriter(const Model& model, const Names& names, const Sink& sink)
      : model_(model), names_(names), sink_(sink) {}

  void write() {
    sink_(fmt::format("\\ {}\nMinimize\n", names_.model));
    // Columns of cost 0 are listed too, so that a reader numbers the columns as the model does.
    put("objective:");
    for (int column = 0; column < model_.columns(); ++column)
      put_term(model_.cost[column], names_.column(column));
    if (model_.offset != 0) put_term(model_.offset, "constant");
    end_line();

    sink_("Subject To\n");
    for (std::size_t index = 0; index < model_.rows.size(); ++index) {
      const Row& row = model_.rows[index];
      const std::string name = fmt::format("r{}", index + 1);
      if (std::isfinite(row.lower)) write_row(name, row, row.lower == row.upper ? "=" : ">=", row.lower);
      if (std::isfinite(row.upper) && row.lower != row.upper) {
        write_row(is_ranged(row) ? name + "_upper" : name, row, "<=", row.upper);
      }
    }
    write_columns();
    sink_("End\n");
  }

 private:
  void put(std::string_view word) {
    if (line_.size() + word.size() >= kLineLength) end_line();
    line_.append(" ").append(word);
  }
  void put_term(double value, std::string_view name) {
    const char sign = value < 0 ? '-' : '+';
    put(std::abs(value) == 1 ? fmt::format("{} {}", sign, name)
                             : fmt::format("{} {} {}", sign, std::abs(value), name));
  }
  void end_line() {
    if (!line_.empty()) sink_(std::exchange(line_, {}) + "\n");
  }

  void write_row(const std::string& name, const Row& row, std::string_view relation, double side) {
    put(name + ":");
    for (std::size_t entry = 0; entry < row.columns.size(); ++entry) {
      put_term(row.values[entry], names_.column(row.columns[entry]));
    }
    if (row.columns.empty()) put_term(0, names_.column(0));
    put(fmt::format("{} {}", relation, side));
    end_line();
  }

  void write_columns() {
    sink_("Bounds\n");
    for (int column = 0; column < model_.columns(); ++column) {
      sink_(fmt::format(" {} <= {} <= {}\n", model_.lower[column], names_.column(column),
                        model_.upper[column]));
    }
    if (model_.offset != 0) sink_(" 1 <= constant <= 1\n");
    bool has_integers = false;
    for (int column = 0; column < model_.columns(); ++column) {
      if (!model_.integer[column]) continue;
      if (!std::exchange(has_integers, true)) sink_("Generals\n");
      put(names_.column(column));
    }
    end_line();
  }

  const Model& model_;
  const Names& names_;
  const Sink& sink_;
  std::string line_;
};

}  // namespace

void write_model(const Model& model, const Names& names, FileFormat format, const Sink& sink) {
  if (format == FileFormat::kMps) {
    MpsWriter(model, names, sink).write();
  } else {
    LpWriter(model, names, sink).write();
  }
}

}  // namespace domp::lp
