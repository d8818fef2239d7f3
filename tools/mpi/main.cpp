// domp-mpi: `domp solve` on all ranks of an MPI job. Rank 0 is the usual command, and the others work for it.
#include <chrono>
#include <cstdio>

#include "cli/command.hpp"
#include "cli/problem_options.hpp"
#include "cli/program.hpp"
#include "cli/run.hpp"
#include "cli/search_options.hpp"
#include "cli/signals.hpp"
#include "domp/error.hpp"
#include "mpi_post.hpp"
#include "solver/memory.hpp"

namespace domp::mpi {
namespace {

struct StoppedEarly {
  Status status;
};

Options within_share(Options options, const MpiPost& post) {
  if (options.threads == 0) options.threads = post.share().threads;
  double share = 1;
  if (!options.memory_limit && post.ranks() > 1) {
    share = post.share().memory;
    options.memory_limit = share * solver::shared_memory_budget() / solver::kMegabyte;
  }
  solver::refuse_fatal_requests(options.threads, share);
  return options;
}

int run_leader(MpiPost& post, int argc, const char* const* argv) {
  cli::Command command =
      cli::solve_command([&](const Instance& instance, const Options& options, const Callbacks& callbacks) {
        Result result = solver::lead(instance, within_share(options, post), callbacks, post);
        result.options.memory_limit = options.memory_limit;
        return result;
      });
  command.footer = "Example:\n  mpirun -n 4 domp-mpi solve big.domp --checkpoint big.ckpt --resume big.ckpt";
  command.run = [&post, solve = command.run](const cli::Arguments& arguments) {
    if (arguments.text("FILE") == "-" && post.ranks() > 1)
      throw InputError("each rank reads the input itself, so it cannot be standard input");
    if (arguments.has("--coverage") && post.ranks() > 1)
      throw InputError("--coverage tries many p, and the ranks share the search of one; give -p");
    return solve(arguments);
  };
  return cli::dispatch({command}, argc, argv);
}

int follow_with(const cli::Arguments& arguments, MpiPost& post) {
  const auto start = std::chrono::steady_clock::now();
  Options options = within_share(cli::search_options(arguments), post);
  const io::Dataset dataset =
      cli::load_problem(*arguments.text("FILE"), arguments, io::Watch([&](std::size_t bytes) {
        if (cli::stop_requested()) throw StoppedEarly{Status::kInterrupted};
        if (solver::resident_memory() + static_cast<double>(bytes) >
            solver::memory_budget(options.memory_limit))
          throw StoppedEarly{Status::kMemoryLimit};
        const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
        if (seconds.count() > options.time_limit.value_or(kMissing)) throw StoppedEarly{Status::kTimeLimit};
      }));
  options.debug_solution = cli::listed_sites(dataset, arguments, "--debug-solution");
  solver::follow(dataset.instance, options, &cli::stop_requested(), post);
  return cli::kExitSuccess;
}

/// Rank 0 does all the talking, so that a message or the help appears once.
int run_follower(MpiPost& post, int argc, const char* const* argv) {
  cli::catch_signals();
  try {
    if (std::freopen("/dev/null", "w", stdout) == nullptr) throw InputError("cannot open /dev/null");
    cli::Command command = cli::solve_command();
    command.run = [&](const cli::Arguments& arguments) { return follow_with(arguments, post); };
    cli::dispatch({command}, argc, argv);
  } catch (const StoppedEarly& stopped) {
    solver::report_stop(stopped.status, post);
  } catch (const std::exception&) {
    solver::report_failure(post);
  }
  return cli::kExitSuccess;
}

}  // namespace
}  // namespace domp::mpi

int main(int argc, char** argv) {
  using namespace domp;
  cli::prepare_process();
  mpi::MpiPost post(argc, argv);
  const int code = cli::exit_code_of(
      [&] { return (post.rank() == 0 ? mpi::run_leader : mpi::run_follower)(post, argc, argv); });
  std::fflush(nullptr);
  post.close(code);
  return cli::leave(code);
}
