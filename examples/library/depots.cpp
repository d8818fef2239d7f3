// Places depots along a road: once to a proof, and once cancelled at the first solution.
#include <atomic>
#include <cmath>
#include <domp/domp.hpp>
#include <iostream>
#include <vector>

namespace {

// Every village is a client and a possible depot, and a cost is a distance.
domp::Instance villages_along_a_road(int villages, int depots) {
  const auto milestone = [](int village) { return 10 * village + village * village % 17; };
  std::vector<double> costs;
  for (int client = 0; client < villages; ++client) {
    for (int site = 0; site < villages; ++site)
      costs.push_back(std::abs(milestone(client) - milestone(site)));
  }
  domp::Instance instance(villages, villages, costs, depots);
  instance.set_weights(domp::make_weights("centrum:5", villages));  // the five longest journeys count
  return instance;
}

void print(const domp::Result& result) {
  std::cout << domp::to_string(result.status);
  if (result.solution) {
    std::cout << ": objective " << result.solution->objective << ", sites";
    for (const int site : result.solution->open_sites) std::cout << ' ' << site;
  }
  std::cout << '\n';
}

}  // namespace

int main() try {
  const domp::Instance instance = villages_along_a_road(30, 4);
  domp::Options options;
  options.time_limit = 60;
  domp::set_option(options, "threads", "1");  // or by name, as on the command line

  domp::Callbacks callbacks;
  callbacks.on_progress = [](const domp::Progress& progress) {
    if (progress.reason != domp::Progress::Reason::kIncumbent) return;
    std::cout << progress.found_by << " found " << *progress.objective << '\n';
  };
  print(domp::solve(instance, options, callbacks));

  // A button, another thread or a signal handler could set the flag just as well.
  std::atomic<bool> cancel = false;
  callbacks.cancel = &cancel;
  callbacks.on_progress = [&cancel](const domp::Progress& progress) {
    if (progress.objective) cancel = true;
  };
  print(domp::solve(instance, options, callbacks));
} catch (const domp::InputError& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
