// What the ranks say to each other. All are the same program, so the numbers travel as they lie in memory;
// subproblems travel as the text of a checkpoint.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "bnc/monitor.hpp"
#include "bnc/node_queue.hpp"
#include "solver/checkpoint/checkpoint.hpp"

namespace domp::solver {

enum class Subject {
  // From the leader.
  kJoin,      ///< the text is the frontier of a new tree, without its subproblems
  kLeave,     ///< that tree has ended
  kParcel,    ///< the text has subproblems to search
  kSolution,  ///< there is a better one
  kGive,      ///< asks for `count` subproblems, which are to go to rank `recipient`
  kReport,    ///< asks for a copy of all that is open
  // From a follower. The first three also tell its state.
  kState,
  kGift,  ///< answers kGive; no text if it has nothing to spare
  kCopy,  ///< answers kReport; no text if it has no tree
  kStop,  ///< the whole must stop, for `reason`
  kBadInput,
  kFailure
};

/// Counts of work, as in bnc::Counters.
struct Work {
  std::int64_t nodes = 0;
  std::int64_t cuts = 0;
  std::int64_t lp_iterations = 0;
  std::int64_t price_steps = 0;
};

struct Heading {
  Subject subject = Subject::kState;
  int tree = 0;  ///< counts the leader's trees from 1; a letter about an earlier one is stale
  int recipient = 0;
  std::int64_t count = 0;
  bnc::StopReason reason = bnc::StopReason::kNone;

  bool is_ready = false;     ///< its root is solved, and its tree is open
  bool is_closed = false;    ///< it has shown that the whole tree holds nothing better than its solution
  std::int64_t parcels = 0;  ///< how many it has taken in; `load` and a copy cover them all
  bnc::Load load = {};
  Work work = {};  ///< since its last letter
};

struct Letter {
  Heading heading;
  /// The decisions of a new best solution of the tree's own search. It comes with or before anything that it
  /// has pruned.
  std::vector<int> solution = {};
  std::string text = {};
};

[[nodiscard]] std::string to_bytes(const Letter& letter);
[[nodiscard]] Letter to_letter(std::string_view bytes);

[[nodiscard]] std::string parcel_text(bnc::Branches branches, const Fingerprint& print);
[[nodiscard]] bnc::Branches parcel_of(std::string_view text);

}  // namespace domp::solver
