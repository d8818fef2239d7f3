// The ranks of an MPI job. No other file includes MPI.
#pragma once

#include <memory>

#include "solver/cluster/cluster.hpp"

namespace domp::mpi {

/// What is left for one rank, where several run on a machine.
struct Share {
  int threads = 1;
  double memory = 1;  ///< as a fraction of what the ranks of the machine have together
};

/// There is one in a process, and making it joins the job. Thread-safe.
class MpiPost : public solver::Post {
 public:
  MpiPost(int& argc, char**& argv);
  ~MpiPost() override;

  [[nodiscard]] int rank() const;
  [[nodiscard]] int ranks() const override;
  /// The cores and the memory of this machine's part of the job, divided among the ranks that may use them.
  [[nodiscard]] Share share() const;

  void send(int to, std::string bytes) override;
  [[nodiscard]] std::optional<Message> receive() override;

  /// Says that this rank has ended, waits for those that it talks to, and leaves the job. If one of them does
  /// not end in time, rank 0 ends the whole job with the exit code. Later messages are dropped.
  void close(int exit_code);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace domp::mpi
