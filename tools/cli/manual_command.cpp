// domp manual: the man page, made from the same descriptions as --help, so that it cannot go stale.
#include <fmt/format.h>

#include <algorithm>

#include "command.hpp"
#include "domp/solve.hpp"
#include "io/output_file.hpp"
#include "io/text.hpp"

namespace domp::cli {
namespace {

constexpr std::string_view kManualDescription = R"(.SH DESCRIPTION
.B domp
opens p sites, serves each client from its cheapest open site, sorts the clients' costs, and minimises their
weighted sum. The weights give the p-median, the p-center, the k-centrum and any other ordered median.
It proves its answer optimal, or gives a bound on what is possible.
The log goes to standard error, and the answer to standard output.
)";

constexpr std::string_view kManualExitCodes = R"(.SH EXIT STATUS
.TP
.B 0
A result was written, at a limit too.
.TP
.B 1
An internal failure, or output that could not be written.
.TP
.B 2
Bad usage or input; the message gives the cause.
.TP
.B 3
The instance is infeasible.
.TP
.B 130, 143
SIGINT or SIGTERM; the best result so far was written first.
)";

/// Escapes what roff would take as markup, and spells out UTF-8, which it reads only with help.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if (byte >= 0xC0) {
      const int more = byte >= 0xF0 ? 3 : byte >= 0xE0 ? 2 : 1;
      unsigned code = byte & (0x3FU >> more);
      for (const char next : text.substr(at + 1, more))
        code = code << 6U | (static_cast<unsigned char>(next) & 0x3FU);
      escaped += fmt::format("\\[u{:04X}]", code);
      at += more;
    } else {
      escaped += byte == '-'    ? "\\-"
                 : byte == '\\' ? "\\e"
                 : byte == '\'' ? "\\(aq"
                 : byte == '\n' ? "\n\\&"
                                : text.substr(at, 1);
    }
  }
  return escaped;
}

std::string manual_synopsis(const Command& command) {
  std::string line = fmt::format(".B domp {}\n", command.name);
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.required) continue;
    const bool positional = !parameter.name.starts_with('-');
    line += roff(positional ? parameter.name + (parameter.repeated ? "..." : "")
                            : parameter.name + " " + parameter.value) +
            "\n";
  }
  return line + "[options]\n.br\n";
}

std::vector<Parameter> group_of(const Command& command, const std::string& group) {
  std::vector<Parameter> members = in_help_order(command);
  std::erase_if(members, [&](const Parameter& parameter) { return parameter.group != group; });
  return members;
}

std::string manual_options(const std::vector<Parameter>& parameters) {
  std::string list;
  for (const Parameter& parameter : parameters) {
    const std::string choices =
        parameter.choices.empty() ? "" : " One of: " + io::join(parameter.choices, ", ") + ".";
    list += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(parameter.name), roff(parameter.value),
                        roff(parameter.help + choices));
  }
  return list;
}

/// A group of options that an earlier command has too is only referred to.
std::string manual_section(const Command& command, std::map<std::string, std::string>& described_under) {
  std::string section = fmt::format(".SH domp {}\n{}\n", command.name, roff(command.summary));
  std::vector<std::string> groups;
  for (const Parameter& parameter : in_help_order(command)) {
    if (std::find(groups.begin(), groups.end(), parameter.group) != groups.end()) continue;
    groups.push_back(parameter.group);
    const std::string options = manual_options(group_of(command, parameter.group));
    const auto [first, is_new] = described_under.emplace(options, command.name);
    section += fmt::format(".SS {}\n{}", roff(parameter.group),
                           is_new ? options : fmt::format("As for \\fBdomp {}\\fR.\n", first->second));
  }
  return command.footer.empty() ? section
                                : fmt::format("{}.PP\n.nf\n{}\n.fi\n", section, roff(command.footer));
}

std::string manual_page(const std::vector<Command>& commands) {
  std::string page = fmt::format(
      ".TH DOMP 1 \"\" \"domp {}\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\n"
      "domp \\- exact solver for the Discrete Ordered Median Problem\n.SH SYNOPSIS\n",
      version());
  for (const Command& command : commands) page += manual_synopsis(command);
  page += kManualDescription;
  std::map<std::string, std::string> described_under;
  for (const Command& command : commands) page += manual_section(command, described_under);
  return page.append(kManualExitCodes);
}

}  // namespace

Command manual_command(const std::vector<Command>& commands) {
  return {"manual",
          "Write the man page.",
          {{"--output", "FILE", "Where to write it. Default: standard output."}},
          [&commands](const Arguments& arguments) {
            io::write_file(arguments.text("--output").value_or("-"), manual_page(commands));
            return kExitSuccess;
          },
          "Example:\n  domp manual | man -l -"};
}

}  // namespace domp::cli
