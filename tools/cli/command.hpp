// The description of a subcommand. A new one is a file that returns a Command, declared here and listed in
// main.cpp. Only parser.cpp knows the parsing library.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "solver/deadline.hpp"

namespace domp::cli {

inline constexpr int kExitSuccess = 0;
inline constexpr int kExitFailure = 1;
inline constexpr int kExitBadInput = 2;
inline constexpr int kExitInfeasible = 3;

struct Parameter {
  std::string name;     ///< "--json" or "-p"; without a dash, as "FILE", it is positional
  std::string value{};  ///< the value's name in the help; an option without one is a flag
  std::string help{};
  std::string group = "Options";  ///< its heading in the help
  bool required = false;
  bool repeated = false;  ///< an option that may be given again, or a positional that takes all the rest
  std::vector<std::string> choices{};  ///< the valid values, if they are few
};

/// What the user gave, by the name of the parameter. A malformed number throws InputError.
class Arguments {
 public:
  void set(const std::string& name, std::vector<std::string> values) { values_[name] = std::move(values); }
  /// Marks a value as taken from an earlier result, where the user did not ask for it.
  void mark_recorded(const std::string& name) { recorded_.insert(name); }

  [[nodiscard]] bool is_recorded(const std::string& name) const { return recorded_.contains(name); }
  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  [[nodiscard]] std::optional<double> number(const std::string& name) const;
  [[nodiscard]] std::optional<std::int64_t> integer(const std::string& name, std::int64_t least,
                                                    std::int64_t most) const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
  std::set<std::string> recorded_;
};

/// Throws InputError if the value is empty, or none of the choices. A flag takes true or false.
void check_value(const Parameter& parameter, const std::string& value);

struct Command {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  /// Returns the exit code. An InputError is printed and gives kExitBadInput, any other kExitFailure.
  std::function<int(const Arguments&)> run;
  std::string footer{};  ///< examples, at the end of the help
};

/// The parameters in the order of the help: the positional ones, those that most runs need, and then the
/// rest.
[[nodiscard]] std::vector<Parameter> in_help_order(const Command& command);

/// Parses the command line, then runs the command or prints the help. Bad usage throws InputError.
int dispatch(const std::vector<Command>& commands, int argc, const char* const* argv);

Command solve_command(const solver::SolveFunction& solver = solve);
Command evaluate_command();
Command export_command();
Command sweep_command();
Command generate_command();
/// `program` is argv[0], for the runs that it starts.
Command bench_command(const std::string& program);
/// `commands` are read when it runs, so it may be one of them.
Command manual_command(const std::vector<Command>& commands);

}  // namespace domp::cli
