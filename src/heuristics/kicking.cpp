#include "heuristics/kicking.hpp"

#include <mutex>
#include <optional>

#include "heuristics/swap_search.hpp"

namespace domp::heuristics {
namespace {

/// About as long as a node of such a problem takes.
constexpr std::int64_t kEffortOfACall = 400'000'000;
constexpr int kSkippedCalls = 3;

class Kicking : public bnc::PrimalHeuristic {
 public:
  Kicking(const Problem& problem, const bnc::Monitor& monitor) : problem_(problem), monitor_(monitor) {}

  [[nodiscard]] std::string_view name() const override { return "kicks"; }

  void run(bnc::Point /*point*/, bnc::Random& random, bnc::Scoreboard& scoreboard) const override {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock.owns_lock() || ++calls_ <= kSkippedCalls) return;
    const bnc::Incumbent incumbent = scoreboard.incumbent();
    if (incumbent.chosen.empty() || monitor_.stopped()) return;
    SwapSearch& search = search_ ? *search_ : search_.emplace(problem_, monitor_);
    search.seed(random());
    if (incumbent.objective != last_objective_) {
      search.load(incumbent.chosen);
      search.descend(kEffortOfACall);
    }
    search.iterate(kEffortOfACall);
    search.offer(scoreboard, name());
    last_objective_ = scoreboard.objective();
  }

 private:
  const Problem& problem_;
  const bnc::Monitor& monitor_;
  mutable std::mutex mutex_;
  mutable std::optional<SwapSearch> search_;
  mutable double last_objective_ = kMissing;  ///< the incumbent's, when the last call ended
  mutable int calls_ = 0;
};

}  // namespace

std::shared_ptr<const bnc::PrimalHeuristic> make_kicking(const Problem& problem,
                                                         const bnc::Monitor& monitor) {
  return std::make_shared<Kicking>(problem, monitor);
}

}  // namespace domp::heuristics
