#include "solver/cluster/leader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <thread>
#include <utility>

#include "domp/error.hpp"
#include "solver/checkpoint/restore.hpp"

namespace domp::solver {
namespace {

constexpr std::chrono::milliseconds kLeaderTick(2);
/// A rank that has sent no copy by then may be lost. Its account holds all that it had, only less advanced.
constexpr double kCopyPatienceSeconds = 10;

}  // namespace

bnc::Load Leader::Account::load() const {
  bnc::Load load = state.load;
  for (auto parcel = parcels.end() - (sent - state.parcels); parcel != parcels.end(); ++parcel) {
    load.open += parcel->load.open;
    load.bound = std::min(load.bound, parcel->load.bound);
  }
  return load;
}

Leader::Leader(Post& post, const Fingerprint& print, const Problem& problem,
               const bnc::Scoreboard& scoreboard, bnc::Monitor& monitor)
    : post_(post),
      print_(print),
      problem_(problem),
      scoreboard_(scoreboard),
      monitor_(monitor),
      dealer_(post.ranks()) {
  ticker_.start(kLeaderTick, [this] { tick(); });
}

void Leader::enter(const bnc::OpenTree& tree, const bnc::Frontier& start) {
  const std::lock_guard lock(mutex_);
  ++tree_number_;
  accounts_.assign(post_.ranks(), {});
  dealer_ = Dealer(post_.ranks());
  told_objective_ = lp::kInfinity;
  const std::string text = checkpoint_text(capture(start, print_, problem_, scoreboard_));
  for (int rank = 1; rank < post_.ranks(); ++rank) send(rank, {{Subject::kJoin}, {}, text});
  tree_ = &tree;
}

void Leader::leave() {
  const std::lock_guard lock(mutex_);
  tree_ = nullptr;
  accounts_.clear();
  for (int rank = 1; rank < post_.ranks(); ++rank) send(rank, {{Subject::kLeave}});
}

void Leader::finish() {
  ticker_.stop();
  if (failure_) std::rethrow_exception(failure_);
}

/// Nothing is dealt meanwhile, so no subproblem is saved twice.
bnc::OpenParts Leader::gather() {
  const std::lock_guard lock(mutex_);
  for (int rank = 1; rank < post_.ranks(); ++rank) {
    if (accounts_[rank].state.load.open == 0 || accounts_[rank].copies_owed > 0) continue;
    ++accounts_[rank].copies_owed;
    send(rank, {{Subject::kReport}});
  }
  const auto owes = [](const Account& account) { return account.copies_owed > 0; };
  for (const double end = monitor_.seconds() + kCopyPatienceSeconds;
       std::any_of(accounts_.begin(), accounts_.end(), owes) && monitor_.seconds() < end && !has_lost_track_;
       std::this_thread::sleep_for(kLeaderTick))
    read_letters();
  if (has_lost_track_) std::rethrow_exception(failure_);

  bnc::OpenParts parts = {tree_->queue.open_nodes()};
  for (const Account& account : accounts_) {
    parts.elsewhere.push_back(account.copy);
    for (const Parcel& parcel : account.parcels) parts.elsewhere.push_back(parcel.branches);
  }
  return parts;
}

void Leader::tick() {
  const std::lock_guard lock(mutex_);
  if (!has_lost_track_) read_letters();
  if (tree_ == nullptr) return;
  try {
    if (!monitor_.stopped()) deal();
    if (!has_lost_track_) publish();
  } catch (...) {
    has_lost_track_ = true;
    fail(std::current_exception());
  }
  if (has_lost_track_) tree_->queue.abandon();
}

void Leader::fail(std::exception_ptr failure) {
  if (!failure_) failure_ = std::move(failure);
  monitor_.stop(bnc::StopReason::kCancelled);
}

void Leader::read_letters() {
  try {
    while (const std::optional<Post::Message> message = post_.receive()) {
      if (!message->bytes.empty()) {
        read(message->from, to_letter(message->bytes));
      } else if (!monitor_.stopped()) {
        fail(std::make_exception_ptr(std::runtime_error(fmt::format("rank {} has ended", message->from))));
      }
    }
  } catch (...) {
    has_lost_track_ = true;
    fail(std::current_exception());
  }
}

void Leader::read(int rank, const Letter& letter) {
  const Heading& heading = letter.heading;
  bnc::Counters& counters = monitor_.counters();
  counters.nodes += heading.work.nodes;
  counters.cuts += heading.work.cuts;
  counters.lp_iterations += heading.work.lp_iterations;
  counters.price_steps += heading.work.price_steps;
  if (heading.work.nodes > 0 && monitor_.node_limit && counters.nodes >= *monitor_.node_limit)
    monitor_.stop(bnc::StopReason::kNodes);

  if (heading.subject == Subject::kStop) {
    monitor_.stop(heading.reason);
  } else if (heading.subject == Subject::kBadInput) {
    fail(std::make_exception_ptr(InputError(fmt::format("rank {}: {}", rank, letter.text))));
  } else if (heading.subject == Subject::kFailure) {
    fail(std::make_exception_ptr(std::runtime_error(fmt::format("rank {}: {}", rank, letter.text))));
  } else if (tree_ != nullptr && heading.tree == tree_number_) {
    read_state(rank, letter);
  }
}

void Leader::read_state(int rank, const Letter& letter) {
  const Heading& heading = letter.heading;
  if (!letter.solution.empty()) {
    const bool fits = std::all_of(letter.solution.begin(), letter.solution.end(),
                                  [&](int decision) { return decision < tree_->goal.decisions; });
    const double objective = fits ? tree_->goal.evaluate(letter.solution) : lp::kInfinity;
    if (objective == lp::kInfinity)
      throw std::logic_error(fmt::format("rank {} has a solution that is none here", rank));
    tree_->scoreboard.offer(objective, letter.solution, fmt::format("rank {}", rank));
  }
  if (heading.is_closed) tree_->scoreboard.raise_bound(lp::kInfinity);

  Account& account = accounts_[rank];
  account.state = heading;
  if (heading.subject == Subject::kCopy) account.copies_owed = 0;
  if (const bool is_copy = heading.subject == Subject::kCopy && !letter.text.empty();
      is_copy || heading.load.open == 0) {
    account.copy = is_copy ? parcel_of(letter.text) : bnc::Branches();
    account.parcels.erase(account.parcels.begin(), account.parcels.end() - (account.sent - heading.parcels));
  }
  if (heading.subject != Subject::kGift) return;
  --account.gifts_owed;
  accounts_[heading.recipient].awaits_gift = false;
  if (!letter.text.empty()) deliver(heading.recipient, parcel_of(letter.text));
}

void Leader::publish() {
  bnc::Load elsewhere;
  for (const Account& account : accounts_) {
    const bnc::Load load = account.load();
    elsewhere.open += load.open;
    elsewhere.bound = std::min(elsewhere.bound, load.bound);
  }
  tree_->queue.set_elsewhere(elsewhere);

  if (tree_->scoreboard.objective() >= told_objective_) return;
  const bnc::Incumbent best = tree_->scoreboard.incumbent();
  told_objective_ = best.objective;
  for (int rank = 1; rank < post_.ranks(); ++rank) send(rank, {{Subject::kSolution}, best.chosen});
}

void Leader::deal() {
  std::vector<Hand> hands;
  for (const Account& account : accounts_) {
    hands.push_back({account.state.load, account.state.is_ready && account.state.parcels == account.sent &&
                                             !account.awaits_gift});
    // What it had to spare may be gone with the gift that it owes.
    if (account.gifts_owed > 0)
      hands.back().load.waiting = std::min<std::int64_t>(hands.back().load.waiting, 1);
  }
  hands.front() = {tree_->queue.load(), !accounts_.front().awaits_gift};
  for (const Transfer& transfer :
       dealer_.deal(std::move(hands), tree_->scoreboard.cutoff(), monitor_.seconds())) {
    if (transfer.donor == 0) {
      deliver(transfer.recipient,
              tree_->translation.describe(tree_->queue.lend(transfer.count), monitor_.spare_bytes));
      continue;
    }
    ++accounts_[transfer.donor].gifts_owed;
    accounts_[transfer.recipient].awaits_gift = true;
    send(transfer.donor,
         {{.subject = Subject::kGive, .recipient = transfer.recipient, .count = transfer.count}});
  }
}

void Leader::deliver(int recipient, bnc::Branches branches) {
  const bnc::Load load = {.open = bnc::count_subproblems(branches), .bound = bnc::least_bound(branches)};
  if (load.open == 0) return;
  if (recipient == 0) return tree_->queue.add(tree_->adopt(branches));
  send(recipient, {{Subject::kParcel}, {}, parcel_text(branches, print_)});
  accounts_[recipient].parcels.push_back({std::move(branches), load});
  ++accounts_[recipient].sent;
}

void Leader::send(int rank, Letter letter) {
  letter.heading.tree = tree_number_;
  post_.send(rank, to_bytes(letter));
}

}  // namespace domp::solver
