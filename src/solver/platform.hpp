// What Linux offers beyond POSIX. No other file asks for it, and each function says what it does elsewhere.
#pragma once

#include <sys/types.h>

#include <csignal>
#include <cstddef>
#include <ctime>
#include <string>
#include <vector>

namespace domp::platform {

/// In bytes. Elsewhere both are the peak that getrusage() gives.
[[nodiscard]] double resident_memory();
[[nodiscard]] double peak_memory();
/// What RLIMIT_AS and RLIMIT_DATA count. Elsewhere both are that peak too.
[[nodiscard]] double mapped_memory();
[[nodiscard]] double data_memory();
/// Makes all threads share one heap, where glibc would reserve 64 MB of addresses for each. Elsewhere it does
/// nothing.
void use_one_heap();
/// For the threads that start from now on, and would otherwise follow `ulimit -s`. Elsewhere it does nothing.
void size_new_stacks(std::size_t bytes);

/// The process's cgroups and its mounts, as Linux lists them. Elsewhere both are empty.
[[nodiscard]] std::string list_cgroups();
[[nodiscard]] std::string list_mounts();
/// The numbers of the cores in the affinity mask; at least one. Elsewhere, those of all cores.
[[nodiscard]] std::vector<int> allowed_cores();

/// For a large block that is about to be filled: page faults are most of that time, and huge pages save
/// nearly all of them. Elsewhere it does nothing.
void ask_for_huge_pages(void* memory, std::size_t bytes);

/// Opens a file without a name for writing, which leaves nothing behind even after kill -9. Returns its
/// descriptor, or -1 if the system or the folder has no such files.
[[nodiscard]] int open_unnamed_file(const std::string& folder, mode_t mode);
/// Gives such a file a name that is not taken. On failure it returns false and sets errno.
[[nodiscard]] bool name_file(int descriptor, const std::string& path);

/// Turns a child process into the very program that is running, even if a new build has replaced its file,
/// and has it killed when its parent dies. Elsewhere it looks `words[0]` up as a shell does. It returns only
/// on failure.
void become_this_program(char* const* words);

/// Takes one of the signals, which must be blocked. Returns it, or -1 if none comes in time.
[[nodiscard]] int wait_for_signal(const sigset_t& signals, const timespec& longest);

}  // namespace domp::platform
