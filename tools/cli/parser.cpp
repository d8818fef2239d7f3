// The only file that includes CLI11, which is slow to compile.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "command.hpp"
#include "config.hpp"
#include "domp/error.hpp"
#include "domp/solve.hpp"
#include "io/output_file.hpp"
#include "io/text.hpp"

namespace domp::cli {
namespace {

/// The help is laid out for a terminal of 110 columns.
constexpr std::size_t kHelpWidth = 110;
constexpr std::size_t kHelpIndent = 32;

std::string wrapped_help(const Parameter& parameter) {
  std::string text = parameter.help;
  if (!parameter.choices.empty()) text += " One of: " + io::join(parameter.choices, ", ") + ".";
  for (std::size_t start = 0; text.size() - start > kHelpWidth - kHelpIndent;) {
    const std::size_t space = text.rfind(' ', start + kHelpWidth - kHelpIndent);
    if (space == std::string::npos || space <= start) break;
    text[space] = '\n';
    start = space + 1;
  }
  return text;
}

void add_parameter(CLI::App& app, const Parameter& parameter) {
  const bool positional = !parameter.name.starts_with('-');
  const std::string help = wrapped_help(parameter);
  CLI::Option* option = positional || !parameter.value.empty()
                            ? app.add_option(parameter.name)->option_text(parameter.value + " ")
                            : app.add_flag(parameter.name);
  option->description(help)->group(parameter.group)->required(parameter.required);
  if (positional && parameter.repeated)
    option->expected(1, CLI::detail::expected_max_vector_size)->allow_extra_args();
  if (!positional || parameter.repeated) option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

/// Of an option that is given twice the last counts, so that a script's defaults can be overridden.
Arguments collect_arguments(const CLI::App& app, const Command& command) {
  Arguments arguments;
  for (const Parameter& parameter : command.parameters) {
    std::vector<std::string> values = app.get_option(parameter.name)->results();
    if (values.empty()) continue;
    if (!parameter.repeated) values = {values.back()};
    for (const std::string& value : values) {
      const auto is_named = [&value](const Parameter& other) {
        return other.name == value && value.starts_with("--");
      };
      if (std::any_of(command.parameters.begin(), command.parameters.end(), is_named)) {
        throw InputError(fmt::format("{} needs a value before {}", parameter.name, value));
      }
      check_value(parameter, value);
    }
    const bool is_off =
        parameter.name.starts_with('-') && parameter.value.empty() && values.back() == "false";
    if (!is_off) arguments.set(parameter.name, std::move(values));
  }
  return arguments;
}

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "An exact solver for the Discrete Ordered Median Problem.\nUsage: domp COMMAND "
      "[OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands) text += fmt::format("  {:<10}{}\n", command.name, command.summary);
  return text +
         "\n`domp COMMAND --help` lists a command's options, and `domp --version` prints the release.\n";
}

int run_command(const Command& command, int argc, const char* const* argv) {
  CLI::App app(command.summary, "domp " + command.name);
  app.footer(command.footer)->get_formatter()->column_width(kHelpIndent);
  app.allow_extras();
  for (const Parameter& parameter : in_help_order(command)) add_parameter(app, parameter);
  const std::string hint = fmt::format("see `domp {} --help`", command.name);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    io::write_file("-", app.help());
    return kExitSuccess;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; {}", error.what(), hint));
  }
  for (const std::string& extra : app.remaining()) {
    if (extra == "--") continue;
    throw InputError(fmt::format("{} {}; {}",
                                 extra.starts_with('-') ? "unknown option" : "unexpected argument",
                                 io::quote(extra), hint));
  }
  Arguments arguments = collect_arguments(app, command);
  merge_config(command, arguments);
  return command.run(arguments);
}

}  // namespace

int dispatch(const std::vector<Command>& commands, int argc, const char* const* argv) {
  const std::string word = argc > 1 ? argv[1] : "";
  if (io::is_one_of(word, "--help -h help --version")) {
    io::write_file("-", word == "--version" ? fmt::format("domp {}\n", version()) : overview(commands));
    return kExitSuccess;
  }
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == word) return run_command(command, argc - 1, argv + 1);
    names.push_back(command.name);
  }
  throw InputError(fmt::format("{}; the commands are {}; see `domp --help`",
                               word.empty() ? "no command" : "unknown command " + io::quote(word),
                               io::join(names, ", ")));
}

}  // namespace domp::cli
