#include "domp/paths/far_clients.hpp"

#include <algorithm>

namespace domp::paths {
namespace {

/// A client is far once it has passed so many open sites. At 1 the far side closes too few to raise the
/// bound.
constexpr double kPassedSites = 3;
/// The split goes first if the far clients' reward may be this share of the gap.
constexpr double kLeastGapShare = 0.2;

}  // namespace

FarClients::FarClients(std::shared_ptr<const PathModel> model) : model_(std::move(model)) {
  for (const double weight : model_->problem().varying_weights())
    largest_reward_ = std::max(largest_reward_, -weight);
}

bool FarClients::look_at(bnc::Point point, double gap) {
  last_near_ = nullptr;
  if (largest_reward_ == 0) return false;
  double total = 0;
  double largest = 0;
  for (int client = 0; client < model_->problem().clients(); ++client) {
    const ChoiceColumn* near = nullptr;
    double open = 0;
    double excess = 0;
    for (const ChoiceColumn& choice : model_->choices_of(client)) {
      if (open >= kPassedSites) {
        excess += point[choice.column] * (choice.cost - near->cost);
        continue;
      }
      near = &choice;
      for (const int site : model_->sites_of(choice)) open += point[site];
    }
    total += excess;
    if (excess <= largest) continue;
    largest = excess;
    last_near_ = near;
  }
  if (!(largest_reward_ * total > kLeastGapShare * gap)) last_near_ = nullptr;
  return last_near_ != nullptr;
}

void FarClients::collect(bnc::Point /*point*/, const bnc::Domain& domain,
                         std::vector<bnc::Disjunction>& candidates) const {
  if (last_near_ == nullptr) return;
  // A client pays exactly one of its choices.
  bnc::Disjunction split = {.down = {}, .up = {}, .key = last_near_->client, .priority = 2};
  for (const ChoiceColumn& choice : model_->choices_of(last_near_->client)) {
    if (domain.upper(choice.column) > 0)
      (&choice <= last_near_ ? split.up : split.down).push_back({choice.column, 0, 0});
  }
  if (!split.down.empty() && !split.up.empty()) candidates.push_back(std::move(split));
}

}  // namespace domp::paths
