#include "program.hpp"

#include <fmt/format.h>

#include <csignal>
#include <cstdio>
#include <new>
#include <string>
#include <system_error>

#include "command.hpp"
#include "domp/error.hpp"
#include "io/output_file.hpp"
#include "io/text.hpp"
#include "solver/memory.hpp"

namespace domp::cli {
namespace {

int print_failure(const std::string& message, int exit_code) {
  std::fputs(("domp: " + message + "\n").c_str(), stderr);
  return exit_code;
}

}  // namespace

void prepare_process() {
  // A closed pipe or a limit on file sizes then fails the write, which gives a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  solver::adapt_to_address_limit();
}

int exit_code_of(const std::function<int()>& work) {
  try {
    return work();
  } catch (const InputError& error) {
    return print_failure("error: " + io::printable(error.what()), kExitBadInput);
  } catch (const io::OutputError& error) {
    return print_failure(std::string("error: ") + error.what(), kExitFailure);
  } catch (const std::bad_alloc&) {
    return print_failure(
        fmt::format("out of memory: the limits of the machine and the job leave this process about {:.0f} MB",
                    solver::memory_budget(std::nullopt) / solver::kMegabyte),
        kExitFailure);
  } catch (const std::exception& error) {
    const auto* system = dynamic_cast<const std::system_error*>(&error);
    if (system != nullptr && system->code() == std::errc::resource_unavailable_try_again)
      return print_failure("cannot start a thread: the job's limit on memory or on processes is too low",
                           kExitFailure);
    return print_failure(std::string("internal failure: ") + error.what(), kExitFailure);
  }
}

}  // namespace domp::cli
