// Keeps what the searches of one solve have left open, so that it can be saved or shared at any moment.
#pragma once

#include <mutex>
#include <optional>
#include <string_view>
#include <vector>

#include "bnc/conditions.hpp"
#include "bnc/open_tree.hpp"
#include "bnc/settings.hpp"

namespace domp::bnc {

/// A solve has one only if it saves, resumes or shares its search; see Monitor::keeper. One that does not
/// resume or share takes the same steps as without it.
///
/// It follows the searches that run on the solve's scoreboard, and those with a Settings::target. Any other
/// answers a question of its own, and is done again after a resumption.
class Keeper {
 public:
  enum class Role {
    kLeader,   ///< answers for the whole problem, with or without peers
    kFollower  ///< joins one tree of a leader's, and takes all its nodes from its peers
  };

  /// The scoreboard has the incumbent that the resumed frontier goes with. `peers` may be null. Unless it
  /// `saves`, nobody will ask for a snapshot.
  Keeper(Scoreboard& scoreboard, Monitor& monitor, Frontier resumed, Role role, bool saves, Peers* peers);

  /// From any thread. It goes with the incumbent that the scoreboard has *afterwards*. There is none if a
  /// tree has been lost for want of memory, since the last one is then worth more.
  [[nodiscard]] std::optional<Frontier> snapshot();

  // The rest is for the solve's own thread.
  [[nodiscard]] bool is_follower() const { return role_ == Role::kFollower; }
  /// Its branches are gone once a tree has taken them over.
  [[nodiscard]] const Frontier& resumed() const { return resumed_; }
  /// Whether the resumed frontier has a tree that waits for its search.
  [[nodiscard]] bool has_tree_waiting() const { return has_tree_waiting_; }
  void remember(std::string_view name, std::vector<double> values);
  /// The iterations and price steps of the runs before this one.
  [[nodiscard]] double earlier_steps() const { return earlier_steps_; }

  // These are for the tree.
  [[nodiscard]] bool follows(const Scoreboard& scoreboard, const Settings& settings) const;
  /// Whether that tree is for a search with these settings.
  [[nodiscard]] bool has_tree_for(const Settings& settings) const;
  /// What the resumed frontier says of the root of such a search.
  [[nodiscard]] Conditions root_conditions(const Settings& settings) const;
  /// After a step that has left the root open.
  void note_root(const Translation& translation, const Goal& goal, const Scoreboard& scoreboard,
                 const Settings& settings);
  /// From here on a snapshot reads the tree, until leave().
  void enter(const OpenTree& tree, const Settings& settings);
  /// A tree that has been interrupted is kept. One that has ended, or been given up, is not.
  void leave(bool is_interrupted);

 private:
  // These need the lock.
  /// Passes the incumbent of a search on, as its cutoff may have pruned something. Returns false if it
  /// cannot, since it is no solution of the problem: then what the search has left open means nothing.
  bool take_incumbent(const Goal& goal, const Scoreboard& scoreboard);
  [[nodiscard]] Branches read_tree();

  Scoreboard& scoreboard_;
  Monitor& monitor_;
  Frontier resumed_;
  Role role_;
  bool saves_;
  Peers* peers_;
  bool has_tree_waiting_;
  double earlier_steps_ = 0;

  std::mutex mutex_;
  Frontier frontier_;  ///< while a tree is open, its only branch is the root
  const OpenTree* tree_ = nullptr;
  bool has_lost_a_tree_ = false;
};

/// A hint of the resumed frontier; null if the solve has none of that name.
[[nodiscard]] const std::vector<double>* recall(const Monitor& monitor, std::string_view name);
/// The same for distinct whole numbers from 0 to below `limit`; nothing if the hint has others.
[[nodiscard]] std::optional<std::vector<int>> recall_numbers(const Monitor& monitor, std::string_view name,
                                                             int limit);
/// Sets a hint, if the solve has a keeper.
void remember(const Monitor& monitor, std::string_view name, std::vector<double> values);
/// Whether the solve goes on with a tree that the translator of this name has made. A policy that could start
/// with another model should then skip that one.
[[nodiscard]] bool resumes_tree_of(const Monitor& monitor, std::string_view model);

}  // namespace domp::bnc
