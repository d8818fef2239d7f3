// The domp command: the list of its subcommands.
#include "command.hpp"
#include "program.hpp"
#include "run.hpp"

int main(int argc, char** argv) {
  using namespace domp::cli;
  prepare_process();
  return leave(exit_code_of([&] {
    std::vector<Command> commands = {
        solve_command(),  evaluate_command(), sweep_command(),
        export_command(), generate_command(), bench_command(argc > 0 ? argv[0] : "domp"),
    };
    commands.push_back(manual_command(commands));
    return dispatch(commands, argc, argv);
  }));
}
