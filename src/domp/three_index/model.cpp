#include "domp/three_index/model.hpp"

#include <algorithm>
#include <iterator>

namespace domp::three_index {
namespace {

bool is_set(const std::atomic<bool>* stop) { return stop != nullptr && stop->load(); }

void append_assignment_rows(const Layout& layout, bool with_links, std::vector<lp::Row>& rows,
                            const std::atomic<bool>* stop) {
  std::vector<lp::Row> clients(layout.positions(), lp::equal_to(1));
  std::vector<lp::Row> positions(layout.positions(), lp::equal_to(1));
  std::vector<lp::Row> links(with_links ? layout.ranks() : 0, lp::at_most(0));
  for (int rank = 0; rank < std::ssize(links); ++rank) links[rank].add(layout.pairs()[rank].site, -1);
  for (int position = 0; position < layout.positions() && !is_set(stop); ++position) {
    for (int column = layout.begin(position); column < layout.end(position); ++column) {
      clients[layout.pair(column).client].add(column, 1);
      positions[position].add(column, 1);
      if (with_links) links[layout.rank(column)].add(column, 1);
    }
  }
  for (std::vector<lp::Row>* family : {&clients, &positions, &links}) {
    std::move(family->begin(), family->end(), std::back_inserter(rows));
  }
}

}  // namespace

ModelSize strong_rows_size(const Layout& layout, RowForm form) {
  ModelSize size;
  for (int position = 1; position < layout.positions(); ++position) {
    const int end = strong_rows_end(layout, position);
    for (int column = layout.begin(position); column < end; ++column) {
      ++size.rows;
      size.nonzeros += strong_row_length(layout, position, column, form);
    }
  }
  return size;
}

ModelSize model_size(const Layout& layout, const ModelShape& shape) {
  ModelSize size = shape.order == Order::kStrong ? strong_rows_size(layout, shape.form) : ModelSize{};
  size.columns = layout.columns();
  const std::size_t pair_columns = layout.columns() - layout.sites();
  size.rows += 2 * layout.positions() + 1;
  size.nonzeros += 2 * pair_columns + layout.sites();
  if (shape.links) {
    size.rows += layout.ranks();
    size.nonzeros += pair_columns + layout.ranks();
  }
  for (int position = 1; shape.order == Order::kWeak && position < layout.positions(); ++position) {
    if (!needs_order(layout, position)) continue;
    ++size.rows;
    size.nonzeros += layout.end(position) - layout.begin(position - 1);
  }
  return size;
}

void append_strong_rows(const Layout& layout, RowForm form, std::vector<lp::Row>& rows,
                        const std::atomic<bool>* stop) {
  for (int position = 1; position < layout.positions(); ++position) {
    const int end = strong_rows_end(layout, position);
    for (int column = layout.begin(position); column < end && !is_set(stop); ++column) {
      rows.push_back(strong_row(layout, position, column, form));
    }
  }
}

lp::Model build_model(const Layout& layout, const ModelShape& shape, const std::atomic<bool>* stop) {
  lp::Model model = layout.make_columns();
  append_assignment_rows(layout, shape.links, model.rows, stop);
  model.rows.push_back(layout.problem().open_p_sites());
  if (shape.order == Order::kStrong) append_strong_rows(layout, shape.form, model.rows, stop);
  for (int position = 1; shape.order == Order::kWeak && position < layout.positions(); ++position) {
    if (needs_order(layout, position) && !is_set(stop)) model.rows.push_back(weak_row(layout, position));
  }
  return model;
}

}  // namespace domp::three_index
