// One thread's local search over swaps: construction, descent, kicks and path relinking.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "bnc/plugins.hpp"
#include "bnc/scoreboard.hpp"
#include "heuristics/swap_state.hpp"

namespace domp::heuristics {

struct Candidate {
  Score score{std::numeric_limits<int>::max(), kMissing};
  std::vector<int> sites;
};

/// Every step returns promptly once the monitor is stopped. Efforts are in units of SwapState::work().
class SwapSearch {
 public:
  SwapSearch(const Problem& problem, const bnc::Monitor& monitor);

  void seed(std::uint64_t seed) { random_.seed(seed); }
  [[nodiscard]] std::int64_t work() const { return state_.work(); }
  /// The best set of p sites since the last load() or construction.
  [[nodiscard]] const Candidate& best() const { return best_; }
  /// Evaluates best() afresh and offers it, if it looks better than the incumbent. Returns whether it was.
  bool offer(bnc::Scoreboard& scoreboard, std::string_view found_by) const;

  /// Starts from p sites that respect the site states.
  void load(std::span<const int> sites);
  /// The forced sites, and random others up to `count`.
  [[nodiscard]] std::vector<int> random_sites(int count);
  /// Adds the best of a random sample of sites, until p are open. The samples shrink as `alpha` nears 1.
  void construct(double alpha);
  /// Opens the best site of one random client after another that has no open site near. It reads only the
  /// heads of the lists, while the first sites of construct() are on all of them.
  void construct_spread(bnc::Scoreboard& scoreboard, std::string_view found_by);
  /// Starts from the sites that are cheapest, or dearest, for a random client: negative weights favour them.
  void construct_cluster();

  /// Makes improving swaps until the screen finds no more, or the effort is spent.
  void descend(std::int64_t effort);
  /// Iterated local search: a few random swaps, a descent around them, and back again if that was no good.
  void iterate(std::int64_t effort);
  /// Walks to the guide by the best swaps, and descends from the best point on the way.
  void relink(std::span<const int> guide, std::int64_t effort);

 private:
  int below(std::size_t count) { return static_cast<int>((random_() >> 32U) * count >> 32U); }
  double unit() { return static_cast<double>(random_() >> 11U) * 0x1p-53; }
  std::vector<int> random_cluster();
  void start();
  void record();
  void wake(int site);
  void swap_and_wake(int in, int out);
  bool try_site(int in);
  void wake_distant_gains();
  void kick(std::int64_t effort);
  void move_to(std::span<const int> sites);

  const Problem& problem_;
  const bnc::Monitor& monitor_;
  SwapState state_;
  bnc::Random random_;
  std::vector<int> free_sites_;
  Candidate best_;

  std::vector<int> awake_;  ///< the closed sites whose swaps may have become better since they were tried
  std::vector<char> is_awake_;
  std::vector<double> gains_;  ///< per closed site, when it was last tried
  double optimism_ = 0;        ///< the recent mean of how much better than its estimate a swap was
  int swaps_since_fit_ = 0;
};

}  // namespace domp::heuristics
