// Reading an instance in any of the formats.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/dataset.hpp"
#include "io/read/source.hpp"

namespace domp::io {

/// Each field is the command-line option of the same name; an empty one leaves the choice to the content.
struct ReadOptions {
  std::optional<int> p;
  std::string lambda;
  std::string format;
  std::string sites;
  std::string client_coordinates;
  std::string site_coordinates;
  std::string join_column;
  std::string client_column;
  std::string site_column;
  std::string cost_column;
  std::string weight_column;
  std::string id_column;
  std::string x_column;
  std::string y_column;
  std::string lat_column;
  std::string lon_column;
  std::string round;
  std::string duplicates;
  std::string encoding;
  std::string delimiter;
  std::string decimal;
  std::string header;
  std::string row_labels;
  std::string sheet;
  std::string client_sheet;
  std::string site_sheet;
  std::string skip_columns;
  std::string surface;
  std::string short_durations;
  std::string no_route;
  std::string self_cost;
  int skip_lines = 0;
  bool exact_ids = false;
  bool symmetric = false;
  bool one_way = false;
  bool transpose = false;
  bool skip_unreachable = false;
  std::string demand_column;
  std::string within;
  /// No option. Up to so many pairs, the costs of points, graphs and short lists are made a matrix, which is
  /// faster to look up.
  std::size_t most_matrix_pairs = 4'000'000;

  [[nodiscard]] bool has_coordinate_files() const {
    return !client_coordinates.empty() || !site_coordinates.empty();
  }
};

/// Reads the file at `path`, or standard input for "-". Any fault in the input throws InputError.
[[nodiscard]] Dataset read_dataset(const std::string& path, const ReadOptions& options, Watch& watch);
[[nodiscard]] Dataset read_dataset(Source source, const ReadOptions& options);

/// Gives the dataset the weights of a --lambda, and a warning if they may not suit its demands.
void apply_lambda(Dataset& dataset, const std::string& spec, Watch& watch);

/// The numbers of a file for `--lambda @FILE`. They must be as many as the clients; with `people`, from one
/// to as many as those or the clients.
[[nodiscard]] std::vector<double> read_weights(const Source& source, int clients,
                                               std::optional<double> people = std::nullopt);

}  // namespace domp::io
