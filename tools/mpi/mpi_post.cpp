#include "mpi_post.hpp"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <limits>
#include <list>
#include <mutex>
#include <set>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

#include "solver/limits.hpp"
#include "solver/platform.hpp"

namespace domp::mpi {
namespace {

constexpr int kTag = 0;
/// Rank 0 has written its results by then, and does not wait for a rank that hangs.
constexpr std::chrono::seconds kClosingPatience(15);
constexpr std::chrono::milliseconds kClosingTick(1);

/// A message on its way in or out. MPI refers to its bytes until it is done.
struct Flight {
  int rank = 0;
  std::string bytes;
  MPI_Request request = MPI_REQUEST_NULL;

  bool is_done() {
    int done = 0;
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    return done != 0;
  }
};

/// Each core is split among the ranks of this machine that have it in their masks. All ranks must call it.
Share find_share() {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int neighbours = 1;
  MPI_Comm_size(machine, &neighbours);
  const std::vector<int> cores = platform::allowed_cores();
  int limit = cores.back() + 1;
  MPI_Allreduce(MPI_IN_PLACE, &limit, 1, MPI_INT, MPI_MAX, machine);
  std::vector<int> users(limit, 0);
  for (const int core : cores) users[core] = 1;
  MPI_Allreduce(MPI_IN_PLACE, users.data(), limit, MPI_INT, MPI_SUM, machine);
  MPI_Comm_free(&machine);

  double own = 0;
  for (const int core : cores) own += 1.0 / users[core];
  if (const std::optional<double> quota = solver::cgroup_limits().cores)
    own = std::min(own, *quota / neighbours);
  return {std::max(1, static_cast<int>(std::lround(own))), 1.0 / neighbours};
}

}  // namespace

/// Nothing here blocks: a blocking call of MPI spins on a core that a worker needs, and for ever if the other
/// rank is lost.
struct MpiPost::State {
  int rank = 0;
  int ranks = 1;
  Share share;
  std::mutex mutex;
  std::list<Flight> outgoing;
  std::list<Flight> incoming;
  int farewells = 0;
  bool is_closed = false;

  void send(int to, std::string bytes) {
    if (bytes.size() > static_cast<std::size_t>(std::numeric_limits<int>::max()))
      throw std::runtime_error("a message to another rank is above 2 GB");
    Flight& flight = outgoing.emplace_back(Flight{to, std::move(bytes)});
    MPI_Isend(flight.bytes.data(), static_cast<int>(flight.bytes.size()), MPI_BYTE, to, kTag, MPI_COMM_WORLD,
              &flight.request);
  }

  bool begin_to_receive() {
    int has_come = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, kTag, MPI_COMM_WORLD, &has_come, &status);
    if (has_come == 0) return false;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Flight& flight = incoming.emplace_back(Flight{status.MPI_SOURCE, std::string(size, '\0')});
    MPI_Irecv(flight.bytes.data(), size, MPI_BYTE, flight.rank, kTag, MPI_COMM_WORLD, &flight.request);
    return true;
  }

  std::optional<Message> receive() {
    outgoing.remove_if([](Flight& flight) { return flight.is_done(); });
    // A probe that finds nothing may itself have fetched a message, which the next one then finds.
    if (!begin_to_receive()) begin_to_receive();
    std::set<int> behind;  // a short message must not overtake a long one
    for (auto flight = incoming.begin(); flight != incoming.end(); ++flight) {
      if (!behind.insert(flight->rank).second || !flight->is_done()) continue;
      Message message = {flight->rank, std::move(flight->bytes)};
      incoming.erase(flight);
      farewells += message.bytes.empty() ? 1 : 0;
      return message;
    }
    return std::nullopt;
  }
};

MpiPost::MpiPost(int& argc, char**& argv) : state_(std::make_unique<State>()) {
  int level = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &level);
  if (level < MPI_THREAD_SERIALIZED) {
    std::fputs("domp: error: this MPI library cannot be called from several threads in turn\n", stderr);
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  MPI_Comm_rank(MPI_COMM_WORLD, &state_->rank);
  MPI_Comm_size(MPI_COMM_WORLD, &state_->ranks);
  state_->share = find_share();
}

MpiPost::~MpiPost() = default;

int MpiPost::rank() const { return state_->rank; }

int MpiPost::ranks() const { return state_->ranks; }

Share MpiPost::share() const { return state_->share; }

void MpiPost::send(int to, std::string bytes) {
  const std::lock_guard lock(state_->mutex);
  if (!state_->is_closed) state_->send(to, std::move(bytes));
}

std::optional<solver::Post::Message> MpiPost::receive() {
  const std::lock_guard lock(state_->mutex);
  return state_->is_closed ? std::nullopt : state_->receive();
}

void MpiPost::close(int exit_code) {
  State& state = *state_;
  const std::lock_guard lock(state.mutex);
  state.is_closed = true;
  const int partners = state.rank == 0 ? state.ranks - 1 : 1;
  for (int partner = 1; partner <= partners; ++partner) state.send(state.rank == 0 ? partner : 0, {});
  const auto end = std::chrono::steady_clock::now() + kClosingPatience;
  while (state.farewells < partners || !state.outgoing.empty()) {
    if (!state.receive()) std::this_thread::sleep_for(kClosingTick);
    if (state.rank != 0 || std::chrono::steady_clock::now() < end) continue;
    std::fflush(nullptr);
    MPI_Abort(MPI_COMM_WORLD, exit_code);
  }
  MPI_Finalize();
}

}  // namespace domp::mpi
