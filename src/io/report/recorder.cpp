#include "io/report/recorder.hpp"

#include <utility>

#include "io/report/trace.hpp"

namespace domp::io {

Recorder::Recorder(const Outcome& outcome, const std::optional<std::string>& trace_path, bool keeps_history)
    : outcome_(outcome), keeps_history_(keeps_history) {
  if (trace_path) trace_.emplace(*trace_path);
  if (trace_ && outcome.dataset != nullptr) trace(trace_start(*outcome.dataset));
  Progress reading;
  reading.phase = "reading";
  history_.record(reading);
}

// The solver's clock starts after the reading, and that of the result before it.
Callbacks Recorder::attach(Callbacks callbacks) {
  if (!trace_ && !keeps_history_) return callbacks;
  callbacks.on_progress = [this, next = std::move(callbacks.on_progress)](Progress progress) {
    if (next) next(progress);
    progress.seconds += outcome_.reading_seconds;
    if (trace_) trace(trace_line(*outcome_.dataset, progress));
    if (keeps_history_) history_.record(progress);
  };
  callbacks.on_node = [this, next = std::move(callbacks.on_node)](NodeReport node) {
    if (next) next(node);
    node.seconds += outcome_.reading_seconds;
    if (trace_) trace(trace_line(node));
    if (keeps_history_) history_.record(node);
  };
  return callbacks;
}

void Recorder::trace(const std::string& line) {
  try {
    trace_->append(line);
  } catch (const OutputError& error) {
    trace_failure_ = error.what();
    trace_.reset();
  }
}

void Recorder::finish_trace() {
  if (trace_failure_) throw OutputError(*trace_failure_);
  if (!trace_) return;
  trace_->append(trace_end(outcome_.result));
  trace_->commit();
}

}  // namespace domp::io
