// The libFuzzer target for checkpoints. It gives each input a right checksum, or nearly all would end there.
// The reader may refuse one with an InputError that names a line; what it accepts must be safe to resume
// from.
#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "domp/error.hpp"
#include "domp/measures.hpp"
#include "solver/checkpoint/checkpoint.hpp"

namespace domp::solver {
namespace {

void demand(bool condition, const char* what) {
  if (condition) return;
  std::fprintf(stderr, "finding: %s\n", what);
  std::abort();
}

void check_sites(const std::vector<int>& sites, const Fingerprint& problem) {
  demand(std::is_sorted(sites.begin(), sites.end()), "ascending sites");
  demand(sites.empty() || (sites.front() >= 0 && sites.back() < problem.sites), "sites of the problem");
}

void check_conditions(const bnc::Conditions& conditions, const Fingerprint& problem) {
  check_sites(conditions.ones, problem);
  check_sites(conditions.zeros, problem);
  for (const std::vector<int>& sites : conditions.any_of) {
    demand(!sites.empty(), "no empty set");
    check_sites(sites, problem);
  }
  for (const bnc::Range& range : conditions.ranges)
    demand(!is_about_a_client(range.measure) || (range.at >= 0 && range.at < problem.clients), "a client");
}

void check_checkpoint(const Checkpoint& checkpoint) {
  check_sites(checkpoint.incumbent, checkpoint.problem);
  check_conditions(checkpoint.frontier.common, checkpoint.problem);
  int number = 0;
  for (const bnc::Branch& branch : checkpoint.frontier.branches) {
    demand(branch.parent < number && (branch.parent >= 0) == (number > 0), "an earlier parent");
    check_conditions(branch.conditions, checkpoint.problem);
    ++number;
  }
}

}  // namespace
}  // namespace domp::solver

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace domp::solver;
  std::string text(data, data + size);
  if (size % 8 != 0) {
    text = text.substr(0, text.find("checksum")) + "\n";
    text += fmt::format("checksum {:016x}\n", checksum_of(text));
  }
  domp::Checkpoint checkpoint;
  try {
    checkpoint = parse_checkpoint(text, "input");
  } catch (const domp::InputError& error) {
    demand(std::string_view(error.what()).starts_with("input, line "), error.what());
    return 0;
  }
  check_checkpoint(checkpoint);
  const std::string again = checkpoint_text(checkpoint);
  demand(checkpoint_text(parse_checkpoint(again, "again")) == again, "the same text once more");
  return 0;
}
