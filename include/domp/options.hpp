// The settings of a solve, as fields and by name.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace domp {

/// A saved search; see read_checkpoint().
struct Checkpoint;

/// Each field is the command-line option of the same name; describe_options() explains them all.
/// Strategies are chosen by name, and "auto" leaves the choice to the method.
struct Options {
  std::string method = "auto";
  std::string separation = "callback";
  double violation = 1;
  std::string preprocess = "auto";
  std::string heuristic = "grasp";
  bool relax = false;

  std::string branching = "auto";
  std::string branch_on = "auto";
  std::string node_selection = "plunging";
  std::string cut_selection = "auto";
  std::optional<int> cut_rounds;
  std::optional<int> cut_depth;
  std::optional<int> cut_age;
  double probing_effort = 1;
  std::optional<int> probing_depth;
  bool reduced_cost_fixing = true;
  bool restarts = true;
  bool enumeration = true;
  std::optional<int> grasp_iterations;
  double grasp_alpha = 0.3;

  int threads = 0;  ///< 0 stands for all cores that the job may use
  std::uint64_t seed = 1;
  std::optional<double> time_limit;  ///< wall-clock seconds
  std::optional<std::int64_t> node_limit;
  std::optional<double> memory_limit;  ///< megabytes, of the whole process
  double gap = 0;

  std::vector<int> start;           ///< a set of p sites to begin with; not settable by name
  std::vector<int> debug_solution;  ///< p sites that the search must not lose; not settable by name

  std::shared_ptr<const Checkpoint> resume = nullptr;  ///< the search to go on with; not settable by name
  double checkpoint_interval =
      180;  ///< seconds between calls of Callbacks::on_checkpoint; not settable by name
};

struct OptionDescription {
  std::string name;  ///< as on the command line, without the dashes: "node-selection"
  std::string help;
  std::string value;                 ///< as set_option() reads it; "auto" or "none" where unset
  std::vector<std::string> choices;  ///< the valid names, if the option takes one
  bool is_flag = false;              ///< off by default, and given on the command line without a value
};

/// Every option that can be set by name, with its value in `options`.
[[nodiscard]] std::vector<OptionDescription> describe_options(const Options& options);

/// Throws InputError for an unknown name or a bad value, and lists the valid ones.
void set_option(Options& options, std::string_view name, std::string_view value);

}  // namespace domp
