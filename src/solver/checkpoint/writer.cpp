// A checkpoint as text.
#include <fmt/format.h>

#include <array>
#include <charconv>
#include <iterator>
#include <span>

#include "domp/measures.hpp"
#include "solver/checkpoint/checkpoint.hpp"

namespace domp::solver {
namespace {

void write_sites(std::string& text, std::string_view keyword, std::span<const int> sites) {
  if (sites.empty()) return;
  text += keyword;
  for (const int site : sites) fmt::format_to(std::back_inserter(text), " {}", site + 1);
  text += '\n';
}

std::string_view keyword_of(int measure) {
  if (is_about_a_client(measure)) return measure == kClientCost ? "cost" : "cost-not";
  return measure == kQuantile ? "quantile" : "count";
}

/// fmt gives the shortest digits that read back as the same double.
void write_conditions(std::string& text, const bnc::Conditions& conditions) {
  write_sites(text, "open", conditions.ones);
  write_sites(text, "closed", conditions.zeros);
  for (const std::vector<int>& sites : conditions.any_of) write_sites(text, "any-open", sites);
  for (const bnc::Range& range : conditions.ranges) {
    fmt::format_to(std::back_inserter(text), "{} {} {} {}\n", keyword_of(range.measure),
                   is_about_a_client(range.measure) ? range.at + 1 : range.at, range.least, range.most);
  }
}

/// These are most of a large file, so they go the fast way.
void write_start(std::string& text, std::span<const float> numbers, bool is_same_as_before) {
  text += is_same_as_before ? "start same" : "start";
  std::array<char, 32> digits = {' '};
  for (const float number : numbers.first(is_same_as_before ? 0 : numbers.size())) {
    text.append(digits.data(),
                std::to_chars(&digits[1], &digits.back(), number, std::chars_format::general, 6).ptr);
  }
  text += '\n';
}

}  // namespace

std::uint64_t checksum_of(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  bool is_in_word = false;
  for (const char letter : text) {
    const bool is_gap = is_blank(letter);
    if (!is_gap || is_in_word)
      hash = (hash ^ static_cast<unsigned char>(is_gap ? ' ' : letter)) * 0x100000001b3U;
    is_in_word = !is_gap;
  }
  return hash;
}

std::string checkpoint_text(const Checkpoint& checkpoint) {
  const Fingerprint& problem = checkpoint.problem;
  const bnc::Frontier& frontier = checkpoint.frontier;
  std::string text = fmt::format(
      "domp-checkpoint {}\nproblem {} {} {}\nfingerprint {:016x} {:016x} {:016x} {:016x}\nspent {:.3f} {}\n",
      kCheckpointVersion, problem.clients, problem.sites, problem.p, problem.costs, problem.weights,
      problem.demands, problem.states, checkpoint.seconds, checkpoint.nodes);
  const auto out = std::back_inserter(text);
  write_sites(text, "incumbent", checkpoint.incumbent);
  fmt::format_to(out, "bound {}\n", checkpoint.bound);
  if (frontier.target) fmt::format_to(out, "target {}\n", *frontier.target);
  if (!frontier.model.empty()) fmt::format_to(out, "model {}\n", frontier.model);
  for (const auto& [name, values] : frontier.hints) {
    text += "hint " + name;
    for (const double value : values) fmt::format_to(out, " {}", value);
    text += '\n';
  }
  write_conditions(text, frontier.common);
  int number = 0;
  const std::vector<float>* last_start = nullptr;
  for (const bnc::Branch& branch : frontier.branches) {
    if (branch.bound) {
      fmt::format_to(out, "subproblem {} {} {} {}\n", ++number, branch.parent + 1, *branch.bound,
                     branch.depth);
    } else {
      fmt::format_to(out, "branch {} {}\n", ++number, branch.parent + 1);
    }
    write_conditions(text, branch.conditions);
    if (branch.start) write_start(text, *branch.start, branch.start.get() == last_start);
    last_start = branch.start.get();
  }
  text += fmt::format("checksum {:016x}\n", checksum_of(text));
  return text;
}

}  // namespace domp::solver
