// The domp command: lists the subcommands, and turns exceptions into messages and exit codes.
#include <csignal>
#include <cstdio>
#include <new>
#include <string>

#include "command.hpp"
#include "domp/error.hpp"
#include "io/output_file.hpp"
#include "io/text.hpp"
#include "run.hpp"

namespace {

int report_failure(const std::string& message, int exit_code) {
  std::fputs(("domp: " + message + "\n").c_str(), stderr);
  return domp::cli::leave(exit_code);
}

}  // namespace

int main(int argc, char** argv) {
  using namespace domp::cli;
  // A closed pipe or a limit on file sizes then fails the write, which gives a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    std::vector<Command> commands = {
        solve_command(),  evaluate_command(), sweep_command(),
        export_command(), generate_command(), bench_command(argc > 0 ? argv[0] : "domp"),
    };
    commands.push_back(manual_command(commands));
    return leave(dispatch(commands, argc, argv));
  } catch (const domp::InputError& error) {
    return report_failure("error: " + domp::io::printable(error.what()), kExitBadInput);
  } catch (const domp::io::OutputError& error) {
    return report_failure(std::string("error: ") + error.what(), kExitFailure);
  } catch (const std::bad_alloc&) {
    return report_failure("out of memory; --memory-limit stops a run in time, with its best result",
                          kExitFailure);
  } catch (const std::exception& error) {
    return report_failure(std::string("internal failure: ") + error.what(), kExitFailure);
  }
}
