// The options by name: one table serves the command line, the config file and the recorded settings.
#include "domp/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <type_traits>

#include "bnc/branching.hpp"
#include "bnc/named.hpp"
#include "bnc/node.hpp"
#include "domp/error.hpp"
#include "solver/method.hpp"

namespace domp {
namespace {

using Names = std::vector<std::string>;

struct OptionEntry {
  std::string name;
  std::string help;
  std::function<std::string(const Options&)> get;
  std::function<void(Options&, std::string_view)> set;
  Names choices = {};
  bool is_flag = false;
};

[[noreturn]] void reject_value(std::string_view name, std::string_view value, std::string_view expected) {
  throw InputError(fmt::format("--{}: '{}' is not {}", name, value, expected));
}

OptionEntry choice(const char* name, std::string Options::*field, const Names& choices, const char* help) {
  const auto set = [=](Options& options, std::string_view value) {
    if (std::find(choices.begin(), choices.end(), value) == choices.end()) {
      reject_value(name, value, fmt::format("one of the valid names: {}", fmt::join(choices, ", ")));
    }
    options.*field = value;
  };
  return {name, help, [=](const Options& options) { return options.*field; }, set, choices};
}

OptionEntry toggle(const char* name, bool Options::*field, const char* help) {
  const auto set = [=](Options& options, std::string_view value) {
    const bool on = value == "on" || value == "true" || value == "yes" || value == "1";
    const bool off = value == "off" || value == "false" || value == "no" || value == "0";
    if (!on && !off) reject_value(name, value, "on or off");
    options.*field = on;
  };
  const bool is_flag = !(Options().*field);
  return {name,
          help,
          [=](const Options& options) { return std::string(options.*field ? "on" : "off"); },
          set,
          is_flag ? Names() : Names{"on", "off"},
          is_flag};
}

/// The values that a numeric option accepts.
struct Range {
  double least;
  double most;
  const char* words;
};

constexpr Range kNonnegative = {0, 1e300, "at least 0"};
/// No left side is above 2, so with that value nothing would be separated.
constexpr Range kViolations = {1, 2 - 1e-9, "from 1 to below 2"};
constexpr Range kPositive = {1e-300, 1e300, "above 0"};

template <typename Number>
Number parse_number(std::string_view name, std::string_view text, const Range& range) {
  Number value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const auto size = static_cast<double>(value);
  if (error != std::errc() || end != text.data() + text.size() ||
      !(size >= range.least && size <= range.most)) {
    reject_value(name, text,
                 fmt::format("a {}number {}", std::is_integral_v<Number> ? "whole " : "", range.words));
  }
  return value;
}

template <typename Number>
OptionEntry number(const char* name, Number Options::*field, Range range, const char* help) {
  return {name, help, [=](const Options& options) { return fmt::to_string(options.*field); },
          [=](Options& options, std::string_view text) {
            options.*field = parse_number<Number>(name, text, range);
          }};
}

/// A number that may be left unset, which `unset` ("auto" or "none") stands for.
template <typename Number>
OptionEntry number(const char* name, std::optional<Number> Options::*field, const char* unset, Range range,
                   const char* help) {
  const auto get = [=](const Options& options) {
    const std::optional<Number>& value = options.*field;
    return value ? fmt::to_string(*value) : unset;
  };
  const auto set = [=](Options& options, std::string_view text) {
    options.*field = text == unset ? std::nullopt : std::optional(parse_number<Number>(name, text, range));
  };
  return {name, help, get, set};
}

Names with_auto(Names names) {
  names.insert(names.begin(), "auto");
  return names;
}

const std::vector<OptionEntry>& option_table() {
  static const std::vector<OptionEntry> table = {
      choice("method", &Options::method, with_auto(bnc::names_of(solver::methods())),
             "The exact method; auto takes the fastest for the weights and costs"),
      choice("separation", &Options::separation, {"callback", "pool"},
             "Strong order constraints come from Algorithm 1, or from a stored pool of them all"),
      number("violation", &Options::violation, kViolations,
             "The paper's b: a strong order constraint is added when its left side is above it"),
      choice("preprocess", &Options::preprocess, {"auto", "none", "basic", "full"},
             "Reductions before the search: basic solves no LP, full adds corridor probing"),
      choice("heuristic", &Options::heuristic, {"grasp", "none"}, "none turns off every primal heuristic"),
      toggle("relax", &Options::relax, "Solve the relaxation only, separating to exhaustion"),
      choice("branching", &Options::branching, with_auto(bnc::names_of(bnc::branching_rules())),
             "The rule that picks a branching candidate"),
      choice("branch-on", &Options::branch_on, {"auto", "sites", "assignments", "counts"},
             "The kind of candidate to use whenever the method has one"),
      choice("node-selection", &Options::node_selection, bnc::names_of(bnc::node_selections()),
             "The order in which open nodes are taken"),
      choice("cut-selection", &Options::cut_selection, {"auto", "all", "most-violated"},
             "Add all violated cuts, or the most violated of each position or level"),
      number("cut-rounds", &Options::cut_rounds, "auto", kNonnegative,
             "The most rounds of cuts in a row at the root"),
      number("cut-depth", &Options::cut_depth, "auto", kNonnegative,
             "The deepest nodes whose fractional points are separated"),
      number("cut-age", &Options::cut_age, "auto", kNonnegative,
             "Rounds for which a slack cut stays in the LP"),
      number("probing-effort", &Options::probing_effort, {0, 100, "from 0 to 100"},
             "Scales the number of levels probed; 0 turns probing off"),
      number("probing-depth", &Options::probing_depth, "auto", kNonnegative,
             "The deepest nodes that are probed"),
      toggle("reduced-cost-fixing", &Options::reduced_cost_fixing, "Fix columns by their reduced costs"),
      toggle("restarts", &Options::restarts, "Rebuild the model at the root as it shrinks"),
      toggle("enumeration", &Options::enumeration, "Finish small subtrees by enumeration"),
      number("grasp-iterations", &Options::grasp_iterations, "auto", kPositive, "The starts of GRASP"),
      number("grasp-alpha", &Options::grasp_alpha, {0, 1, "from 0 to 1"},
             "The randomness of GRASP's construction: 0 is greedy"),
      number("threads", &Options::threads, {0, 1024, "from 0 to 1024"},
             "Threads; 0 stands for all cores that the job may use"),
      number("seed", &Options::seed, kNonnegative, "The seed of every random choice"),
      number("time-limit", &Options::time_limit, "none", kNonnegative, "Wall-clock seconds"),
      number("node-limit", &Options::node_limit, "none", kNonnegative, "Nodes; 0 stops after the heuristic"),
      number("memory-limit", &Options::memory_limit, "none", kPositive,
             "Megabytes of the whole process; the limits of the machine and of the job always hold"),
      number("gap", &Options::gap, kNonnegative, "Stop at this relative gap"),
  };
  return table;
}

}  // namespace

std::vector<OptionDescription> describe_options(const Options& options) {
  std::vector<OptionDescription> descriptions;
  for (const OptionEntry& entry : option_table()) {
    descriptions.push_back({entry.name, entry.help, entry.get(options), entry.choices, entry.is_flag});
  }
  return descriptions;
}

void set_option(Options& options, std::string_view name, std::string_view value) {
  for (const OptionEntry& entry : option_table()) {
    if (entry.name == name) return entry.set(options, value);
  }
  throw InputError(fmt::format("unknown option '{}'; the valid ones are {}", name,
                               fmt::join(bnc::names_of(option_table()), ", ")));
}

}  // namespace domp
