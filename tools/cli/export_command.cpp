// domp export: writes a complete formulation for another solver.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <filesystem>

#include "command.hpp"
#include "domp/error.hpp"
#include "io/output_file.hpp"
#include "io/text.hpp"
#include "problem_options.hpp"
#include "run.hpp"
#include "solver/export.hpp"

namespace domp::cli {
namespace {

lp::FileFormat model_format(const Arguments& arguments, const std::string& path) {
  std::string name = arguments.text("--model-format").value_or("");
  if (name.empty()) name = path == "-" ? "mps" : std::filesystem::path(path).extension().string().erase(0, 1);
  std::transform(name.begin(), name.end(), name.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  if (name == "mps") return lp::FileFormat::kMps;
  if (name == "lp") return lp::FileFormat::kLp;
  throw InputError(
      fmt::format("--output {} ends in neither .mps nor .lp; choose with --model-format", io::quote(path)));
}

solver::ExportOptions export_options(const Arguments& arguments) {
  solver::ExportOptions options;
  options.method = arguments.text("--method").value_or(options.method);
  options.preprocess = arguments.text("--preprocess") == "basic";
  options.memory_limit = arguments.number("--memory-limit");
  if (options.memory_limit && *options.memory_limit <= 0) throw InputError("--memory-limit must be above 0");
  return options;
}

int run_export(const Arguments& arguments) {
  const std::string path = *arguments.text("--output");
  const lp::FileFormat format = model_format(arguments, path);
  const solver::ExportOptions options = export_options(arguments);
  io::check_writable(path);
  const io::Log log = open_log(arguments);
  const io::Dataset dataset = load_problem(*arguments.text("FILE"), arguments);
  for (const std::string& note : dataset.notes) log.line(io::printable(note));
  for (const std::string& warning : dataset.warnings) print_warning(warning);

  const solver::ExportedModel exported = solver::export_model(dataset.instance, options);
  if (exported.unserved_client) {
    fmt::print(stderr, "domp: infeasible: no site that may open can serve client {}{}\n",
               io::quote(dataset.client_ids[*exported.unserved_client]), io::advice_on_unreachable(dataset));
    return kExitInfeasible;
  }
  io::OutputFile file(path);
  lp::write_model(exported.model, exported.names, format, [&](std::string_view text) { file.append(text); });
  file.commit();
  log.line(fmt::format("wrote the {} model: {} variables, {} constraints, {} nonzeros", options.method,
                       exported.model.columns(), exported.model.rows.size(), exported.model.nonzeros()));
  return kExitSuccess;
}

}  // namespace

Command export_command() {
  Command command{"export", "Write a complete formulation as MPS or LP, for another solver.", {}, run_export};
  add_file_parameter(command);
  command.parameters.insert(
      command.parameters.end(),
      {{.name = "--output",
        .value = "FILE",
        .help = "The .mps or .lp file to write, or - for standard output.",
        .required = true},
       {.name = "--method",
        .value = "NAME",
        .help = "The formulation (default: counts). Its variable y_j opens the j-th site.",
        .choices = solver::exportable_methods()},
       {.name = "--model-format",
        .value = "NAME",
        .help = "Default: the file's extension, and mps on standard output.",
        .choices = {"mps", "lp"}},
       {.name = "--preprocess",
        .value = "NAME",
        .help = "basic leaves out the variables of soc and woc that no solution uses (default: none).",
        .choices = {"none", "basic"}},
       {.name = "--memory-limit",
        .value = "MB",
        .help = "Refuse a model that needs more (default: the machine's memory)."}});
  add_problem_parameters(command);
  add_quiet_parameter(command);
  command.footer =
      "Example:\n  domp export times.csv -p 5 --lambda center --output model.mps && cbc model.mps -solve";
  return command;
}

}  // namespace domp::cli
