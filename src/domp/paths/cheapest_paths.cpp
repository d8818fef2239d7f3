#include "domp/paths/cheapest_paths.hpp"

#include <cstring>

namespace domp::paths {
namespace {

constexpr double kNoPath = lp::kInfinity;

/// What the loops below read.
struct PathData {
  const Chain& chain;
  const double* weights;
  const double* prices;
};

/// The cost to the end from a block of states before a step, by skipping it and by taking it.
struct Moves {
  Lanes skip;
  Lanes take;
  Lanes step_cost;

  [[gnu::always_inline]] Moves(const PathData& data, int index, int block, const Block* next_row) {
    const Step& step = data.chain.steps[index];
    Lanes weight;
    std::memcpy(&weight, data.weights + block * kLanes, sizeof weight);
    step_cost = weight * step.cost + data.prices[index];
    skip = next_row[block].lanes + (step.is_forced ? kNoPath : 0);
    take = __builtin_shufflevector(next_row[block].lanes, next_row[block + 1].lanes, 1, 2, 3, 4) + step_cost;
  }
};

[[gnu::always_inline]] inline void clear_outside(const Row& row, int block, Lanes& costs) {
  const Lanes count = kLaneNumbers.lanes + static_cast<double>(block * kLanes);
  costs = count >= static_cast<double>(row.least) ? costs : kNoPath;
  costs = count <= static_cast<double>(row.most) ? costs : kNoPath;
}

/// The last row must be filled in.
DOMP_VECTORISED void fill_costs_to_end(const PathData& data, Block* table) {
  const Chain& chain = data.chain;
  for (int index = chain.size() - 1; index >= 0; --index) {
    const Row row = chain.rows[index];
    for (int block = row.first_block(); block <= row.last_block(); ++block) {
      const Moves moves(data, index, block, table + chain.rows[index + 1].origin);
      Lanes best = moves.skip < moves.take ? moves.skip : moves.take;
      clear_outside(row, block, best);
      table[row.origin + block].lanes = best;
    }
  }
}

/// `from_start` has a block for every count, all without a path but count 0. A state outside its row has no
/// way to the end, and is cleared once it has been reached.
DOMP_VECTORISED void find_detours(const PathData& data, const Block* table, double limit, Block* from_start,
                                  CheapestPaths::Detours& detours) {
  const Chain& chain = data.chain;
  for (int index = 0; index <= chain.size(); ++index) {
    const Row row = chain.rows[index];
    Row& narrowed = detours.rows[index];
    const auto is_too_dear = [&](int count) {
      return !(from_start[count / kLanes].lanes[count % kLanes] +
                   table[row.origin + count / kLanes].lanes[count % kLanes] <=
               limit);
    };
    while (narrowed.least < narrowed.most && is_too_dear(narrowed.least)) ++narrowed.least;
    while (narrowed.least < narrowed.most && is_too_dear(narrowed.most)) --narrowed.most;
    if (index == chain.size()) break;

    Block taking = filled(kNoPath);
    Block skipping = filled(kNoPath);
    Lanes carried = filled(kNoPath).lanes;
    const double skip_cost = chain.steps[index].is_forced ? kNoPath : 0;
    for (int block = row.first_block(); block <= row.last_block(); ++block) {
      const Moves moves(data, index, block, table + chain.rows[index + 1].origin);
      const Lanes here = table[row.origin + block].lanes < kNoPath ? from_start[block].lanes : kNoPath;
      const Lanes with = here + moves.take;
      const Lanes without = here + moves.skip;
      taking.lanes = with < taking.lanes ? with : taking.lanes;
      skipping.lanes = without < skipping.lanes ? without : skipping.lanes;
      const Lanes taken = here + moves.step_cost;
      const Lanes stepped = __builtin_shufflevector(carried, taken, 3, 4, 5, 6);
      const Lanes stayed = here + skip_cost;
      from_start[block].lanes = stayed < stepped ? stayed : stepped;
      carried = taken;
    }
    from_start[row.last_block() + 1].lanes =
        __builtin_shufflevector(carried, filled(kNoPath).lanes, 3, 4, 5, 6);
    detours.taking[index] = taking.least();
    detours.skipping[index] = skipping.least();
  }
}

/// log(1 + x) for x in [0, 1], to 1e-8, by the series of 2 atanh(x / (2 + x)).
[[gnu::always_inline]] inline void take_log1p(Lanes& x) {
  const Lanes z = x / (2 + x);
  const Lanes z2 = z * z;
  const Lanes z4 = z2 * z2;
  const Lanes low = (2 + z2 * (2. / 3)) + z4 * (2. / 5 + z2 * (2. / 7));
  const Lanes high = (2. / 9 + z2 * (2. / 11)) + z4 * (2. / 13 + z2 * (2. / 15));
  x = z * (low + z4 * z4 * high);
}

/// Like fill_costs_to_end(), with soft minima. The last row must be filled in.
DOMP_VECTORISED void fill_move_chances(const PathData& data, double temperature, Block* table, Block* skip,
                                       Block* take) {
  const Chain& chain = data.chain;
  const double coldness = 1 / temperature;
  for (int index = chain.size() - 1; index >= 0; --index) {
    const Row row = chain.rows[index];
    for (int block = row.first_block(); block <= row.last_block(); ++block) {
      const Moves moves(data, index, block, table + chain.rows[index + 1].origin);
      const auto skips = moves.skip < moves.take;
      Lanes best = skips ? moves.skip : moves.take;
      Lanes odds = (best - (skips ? moves.take : moves.skip)) * coldness;
      exponentiate(odds);
      clear_outside(row, block, best);
      const Lanes likelier = best < kNoPath ? 1 / (1 + odds) : 0;
      skip[row.origin + block].lanes = skips ? likelier : likelier * odds;
      take[row.origin + block].lanes = skips ? likelier * odds : likelier;
      take_log1p(odds);
      table[row.origin + block].lanes = best - temperature * odds;
    }
  }
}

}  // namespace

void CheapestPaths::solve(const Chain& chain, std::span<const double> weights,
                          std::span<const double> prices) {
  chain_ = &chain;
  weights_ = weights;
  prices_ = prices;
  chain.start_table(0, kNoPath, to_end_);
  fill_costs_to_end({chain, weights.data(), prices.data()}, to_end_.data());
}

CheapestPaths::Detours CheapestPaths::detours(double limit) const {
  Detours detours = {std::vector<double>(chain_->size()), std::vector<double>(chain_->size()), chain_->rows};
  std::vector<Block> from_start(weights_.size() / kLanes + 1, filled(kNoPath));
  from_start[0].lanes[0] = 0;
  find_detours({*chain_, weights_.data(), prices_.data()}, to_end_.data(), limit, from_start.data(), detours);
  return detours;
}

void find_move_chances(const Chain& chain, std::span<const double> weights, std::span<const double> prices,
                       double temperature, std::vector<Block>& scratch, std::vector<Block>& skip,
                       std::vector<Block>& take) {
  chain.start_table(0, kNoPath, scratch);
  if (std::ssize(skip) < chain.blocks) skip.resize(chain.blocks);
  if (std::ssize(take) < chain.blocks) take.resize(chain.blocks);
  fill_move_chances({chain, weights.data(), prices.data()}, temperature, scratch.data(), skip.data(),
                    take.data());
}

}  // namespace domp::paths
