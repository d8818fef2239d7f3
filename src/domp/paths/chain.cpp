#include "domp/paths/chain.hpp"

#include <algorithm>
#include <cassert>

namespace domp::paths {

bool Chain::build(const PathModel& model, const bnc::Domain& domain) {
  assert(!domain.empty());
  const Problem& problem = model.problem();
  free_sites.clear();
  site_number_.assign(problem.sites(), -1);
  sites_to_open = problem.p();
  for (int site = 0; site < problem.sites(); ++site) {
    sites_to_open -= static_cast<int>(domain.lower(site));
    if (domain.is_fixed(site)) continue;
    site_number_[site] = static_cast<int>(free_sites.size());
    free_sites.push_back(site);
  }

  open_clients.clear();
  first_choice_.clear();
  for (int client = 0; client < problem.clients(); ++client) {
    const ChoiceColumn* first = model.choices_of(client).data();
    while (domain.upper(first->column) == 0) ++first;
    first_choice_.push_back(first);
    if (domain.lower(first->column) == 0) open_clients.push_back(client);
  }

  steps.clear();
  step_links.clear();
  client_links.clear();
  rows.assign(1, Row());
  row_of_band.resize(model.band_count());
  for (int band = model.band_count(); band >= 0; --band) {
    if (band < model.band_count()) {
      row_of_band[band] = size();
      rows.back().least =
          std::max(rows.back().least, static_cast<int>(domain.lower(model.count_column(band))));
      rows.back().most = std::min(rows.back().most, static_cast<int>(domain.upper(model.count_column(band))));
    }
    for (const ChoiceColumn* choice : model.choices_in(band)) {
      if (domain.upper(choice->column) > 0) add_choice(model, *choice, domain);
    }
  }
  return narrow_rows();
}

void Chain::add_choice(const PathModel& model, const ChoiceColumn& choice, const bnc::Domain& domain) {
  const std::size_t first_link = step_links.size();
  bool has_open_site = false;
  for (const int site : model.sites_of(choice)) {
    has_open_site = has_open_site || domain.lower(site) == 1;
    if (site_number_[site] >= 0) step_links.push_back({size(), site_number_[site]});
  }
  if (has_open_site) step_links.resize(first_link);
  const std::size_t links = step_links.size() - first_link;
  const bool is_forced = domain.lower(choice.column) == 1;
  const bool is_equality = links == 1 && &choice == first_choice_[choice.client];

  if (choice.band == 0 && is_forced && links == 0) return;
  if (choice.band == 0 && is_equality) {
    client_links.push_back({choice.client, step_links.back().site});
    step_links.pop_back();
    return;
  }
  const SiteRow site_row = is_equality ? SiteRow::kEquality
                           : links > 0 ? SiteRow::kInequality
                                       : SiteRow::kNone;
  steps.push_back(
      {model.index_of(choice), choice.client, choice.cost - model.edges().front(), site_row, is_forced});
  rows.push_back(
      {rows.back().least + (is_forced ? 1 : 0), std::min(rows.back().most + 1, model.problem().clients())});
}

bool Chain::narrow_rows() {
  for (int step = size() - 1; step >= 0; --step) {
    rows[step].least = std::max(rows[step].least, rows[step + 1].least - 1);
    rows[step].most = std::min(rows[step].most, rows[step + 1].most - (steps[step].is_forced ? 1 : 0));
  }
  blocks = 1;
  for (Row& row : rows) {
    if (row.least > row.most) return false;
    row.origin = blocks - row.first_block();
    blocks += row.last_block() - row.first_block() + 2;
  }
  return true;
}

void Chain::start_table(double at_end, double blank, std::vector<Block>& table) const {
  if (std::ssize(table) < blocks) table.resize(blocks);
  table[0] = filled(blank);
  for (const Row& row : rows) table[row.origin + row.last_block() + 1] = filled(blank);
  const Row& end = rows.back();
  for (int block = end.first_block(); block <= end.last_block(); ++block)
    table[end.origin + block] = filled(blank);
  for (int count = end.least; count <= end.most; ++count)
    table[end.origin + count / kLanes].lanes[count % kLanes] = at_end;
}

void Chain::restrict(Multipliers& multipliers) const {
  for (const Step& step : steps) {
    double& value = multipliers.choices[step.choice];
    if (step.site_row == SiteRow::kNone || (step.site_row == SiteRow::kInequality && value < 0)) value = 0;
    if (step.is_forced) multipliers.clients[step.client] = 0;
  }
}

std::vector<double> Chain::prices(const Multipliers& multipliers) const {
  std::vector<double> values(steps.size());
  for (int index = 0; index < size(); ++index) {
    values[index] = multipliers.choices[steps[index].choice] - multipliers.clients[steps[index].client];
  }
  return values;
}

std::vector<double> Chain::rewards(const Multipliers& multipliers) const {
  std::vector<double> values(free_sites.size(), 0.0);
  for (const Link& link : step_links) values[link.site] += multipliers.choices[steps[link.from].choice];
  for (const Link& link : client_links) values[link.site] += multipliers.clients[link.from];
  return values;
}

}  // namespace domp::paths
