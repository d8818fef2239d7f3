// A program written against the interface for checkpoints. It must compile and run with every later release.
#include <domp/domp.hpp>
#include <string>

int main() {
  const domp::Instance instance(3, 3, {0, 4, 7, 4, 0, 2, 7, 2, 0}, 1);
  std::string text;
  bool was_last = false;
  domp::Callbacks callbacks;
  callbacks.on_checkpoint = [&](const domp::CheckpointReport& report) {
    text = report.text;
    was_last = report.is_last;
  };
  domp::Options options;
  options.checkpoint_interval = 60;
  options.node_limit = 0;
  if (domp::solve(instance, options, callbacks).status != domp::Status::kNodeLimit || !was_last) return 1;

  options.node_limit.reset();
  options.resume = domp::read_checkpoint(text, "the first leg");
  const domp::Result result = domp::solve(instance, options);
  return result.status == domp::Status::kOptimal && result.bound == 6 ? 0 : 1;
}
