// Rank 0's side of a shared tree: it lends subproblems, and answers for them until they are done.
#pragma once

#include <deque>
#include <exception>
#include <mutex>
#include <vector>

#include "bnc/open_tree.hpp"
#include "domp/problem.hpp"
#include "solver/cluster/cluster.hpp"
#include "solver/cluster/dealer.hpp"
#include "solver/cluster/letter.hpp"
#include "solver/ticker.hpp"

namespace domp::solver {

/// Every subproblem passes through here, so at each moment all that is open is in the leader's own queue or
/// in one of its accounts. It refers to its arguments.
class Leader : public bnc::Peers {
 public:
  /// The scoreboard is that of the solve.
  Leader(Post& post, const Fingerprint& print, const Problem& problem, const bnc::Scoreboard& scoreboard,
         bnc::Monitor& monitor);

  void enter(const bnc::OpenTree& tree, const bnc::Frontier& start) override;
  bnc::OpenParts gather() override;
  void leave() override;
  /// Ends its thread, and rethrows a failure of any rank.
  void finish();

 private:
  struct Parcel {
    bnc::Branches branches;
    bnc::Load load;
  };
  /// What a follower has of the present tree.
  struct Account {
    Heading state;               ///< the last that it has told
    std::int64_t sent = 0;       ///< parcels
    std::deque<Parcel> parcels;  ///< the last of those, which `copy` does not cover
    bnc::Branches copy;          ///< together, the two hold all that it has open
    bool awaits_gift = false;
    int gifts_owed = 0;
    int copies_owed = 0;

    /// Its state, with the parcels that are on their way.
    [[nodiscard]] bnc::Load load() const;
  };

  void tick();
  // These need the lock.
  void read_letters();
  void read(int rank, const Letter& letter);
  void read_state(int rank, const Letter& letter);
  void fail(std::exception_ptr failure);
  void publish();
  void deal();
  void deliver(int recipient, bnc::Branches branches);
  void send(int rank, Letter letter);

  Post& post_;
  const Fingerprint& print_;
  const Problem& problem_;
  const bnc::Scoreboard& scoreboard_;
  bnc::Monitor& monitor_;

  std::mutex mutex_;
  const bnc::OpenTree* tree_ = nullptr;
  int tree_number_ = 0;
  std::vector<Account> accounts_;  ///< per rank; of the leader's own, only `awaits_gift` is used
  Dealer dealer_;
  double told_objective_ = lp::kInfinity;
  std::exception_ptr failure_;
  bool has_lost_track_ = false;  ///< a failure here may have dropped subproblems on their way
  Ticker ticker_;
};

}  // namespace domp::solver
