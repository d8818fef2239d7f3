// A checkpoint from its text.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <memory>
#include <set>
#include <utility>

#include "domp/error.hpp"
#include "domp/measures.hpp"
#include "domp/solve.hpp"
#include "solver/checkpoint/checkpoint.hpp"

namespace domp::solver {
namespace {

constexpr std::string_view kBlanks = " \t\r\n";
constexpr std::size_t kLongestShownWord = 40;
constexpr double kLargestInAStart = 1e30;
/// Far beyond any run, and small enough to add to.
constexpr int kDeepest = 1'000'000'000;
constexpr std::int64_t kMostNodes = std::numeric_limits<std::int64_t>::max() / 2;

/// Hands out the words of a text line by line, and words its faults.
class Words {
 public:
  Words(std::string_view text, std::string_view name) : text_(text), rest_(text), name_(name) {}

  /// Ends the present line, and returns the first word of the next that has any; empty at the end.
  std::string_view next_line() {
    if (has_word()) fail(fmt::format("'{}' is one word too many", shown(word())));
    while (!has_word() && !rest_.empty()) {
      line_ = rest_.substr(0, rest_.find('\n'));
      rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
      ++line_number_;
    }
    return has_word() ? word() : std::string_view();
  }
  void expect_line(std::string_view keyword) {
    if (next_line() != keyword) fail(fmt::format("a line '{}' must come here", keyword));
  }
  /// Goes on at the last line that has any words. Returns the text before it.
  std::string_view skip_to_last_line() {
    const std::size_t start = text_.rfind('\n', text_.find_last_not_of(kBlanks)) + 1;
    line_number_ = std::count(text_.begin(), text_.begin() + start, '\n');
    line_ = {};
    rest_ = text_.substr(start);
    return text_.substr(0, start);
  }

  bool has_word() {
    while (!line_.empty() && is_blank(line_.front())) line_.remove_prefix(1);
    return !line_.empty();
  }
  std::string_view word() {
    if (!has_word()) fail("the line ends too early");
    const std::string_view found =
        line_.substr(0, std::find_if(line_.begin(), line_.end(), is_blank) - line_.begin());
    line_.remove_prefix(found.size());
    return found;
  }
  /// It may be infinite.
  double real() {
    const std::string_view text = word();
    double value = 0;
    if (!reads(text, value) || std::isnan(value)) fail(fmt::format("'{}' is not a number", shown(text)));
    return value;
  }
  double finite() {
    const double value = real();
    if (!std::isfinite(value)) fail("a finite number must stand where an infinite one does");
    return value;
  }
  template <typename Whole>
  Whole whole(std::string_view what, Whole least, Whole most) {
    const std::string_view text = word();
    Whole value = 0;
    if (!reads(text, value) || value < least || value > most)
      fail(fmt::format("{} is '{}', but must be a whole number from {} to {}", what, shown(text), least,
                       most));
    return value;
  }
  std::uint64_t hash() {
    const std::string_view text = word();
    std::uint64_t value = 0;
    if (text.size() != 16 || !reads(text, value, 16))
      fail(fmt::format("'{}' is not a hash of 16 hexadecimal digits", shown(text)));
    return value;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}, line {}: {}", name_, std::max<std::int64_t>(line_number_, 1), cause));
  }
  static std::string_view shown(std::string_view word) { return word.substr(0, kLongestShownWord); }

 private:
  template <typename Number, typename... Base>
  static bool reads(std::string_view text, Number& value, Base... base) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
    return error == std::errc() && end == text.data() + text.size();
  }

  std::string_view text_;
  std::string_view rest_;
  std::string_view line_;
  std::string_view name_;
  std::int64_t line_number_ = 0;
};

/// The version comes first, since a later one may have another checksum.
void check_envelope(Words words) {
  if (words.next_line() != "domp-checkpoint")
    words.fail("this is not a checkpoint, which begins with 'domp-checkpoint'");
  if (const int version = words.whole("the version", 1, std::numeric_limits<int>::max());
      version > kCheckpointVersion) {
    words.fail(fmt::format("the checkpoint has format {}, and this release reads up to {}; use a later one",
                           version, kCheckpointVersion));
  }
  const std::string_view content = words.skip_to_last_line();
  if (words.next_line() != "checksum" || !words.has_word())
    words.fail("the checkpoint is cut short or damaged: its last line is not the checksum");
  if (words.word() != fmt::format("{:016x}", checksum_of(content)))
    words.fail("the checkpoint is damaged: its checksum does not match its content");
}

class CheckpointReader {
 public:
  explicit CheckpointReader(const Words& words) : words_(words) { frontier_.branches.clear(); }

  Checkpoint read() && {
    read_problem();
    std::string_view keyword = words_.next_line();
    while (read_fact(keyword)) keyword = words_.next_line();
    for (; keyword != "checksum"; keyword = words_.next_line()) {
      if (keyword == "branch" || keyword == "subproblem") {
        read_branch(keyword == "subproblem");
      } else if (keyword == "start" && !frontier_.branches.empty()) {
        read_start();
      } else {
        read_condition(keyword,
                       frontier_.branches.empty() ? frontier_.common : frontier_.branches.back().conditions);
      }
    }
    words_.word();
    if (!words_.next_line().empty()) words_.fail("the checkpoint goes on after a checksum");
    frontier_.common.tidy();
    for (bnc::Branch& branch : frontier_.branches) branch.conditions.tidy();
    return std::move(checkpoint_);
  }

 private:
  void read_problem() {
    words_.next_line();
    words_.word();
    words_.expect_line("problem");
    problem_.clients = words_.whole("the number of clients", 1, std::numeric_limits<int>::max());
    problem_.sites = words_.whole("the number of sites", 1, std::numeric_limits<int>::max());
    problem_.p = words_.whole("p", 1, problem_.sites);
    words_.expect_line("fingerprint");
    for (std::uint64_t* hash : {&problem_.costs, &problem_.weights, &problem_.demands, &problem_.states})
      *hash = words_.hash();
  }

  /// Returns false if the keyword is that of no fact.
  bool read_fact(std::string_view keyword) {
    if (keyword == "spent") {
      checkpoint_.seconds = words_.finite();
      checkpoint_.nodes = words_.whole<std::int64_t>("the number of nodes", 0, kMostNodes);
    } else if (keyword == "incumbent") {
      checkpoint_.incumbent = read_sites();
      if (std::ssize(checkpoint_.incumbent) != problem_.p)
        words_.fail(fmt::format("the incumbent must have p = {} different sites", problem_.p));
    } else if (keyword == "bound") {
      checkpoint_.bound = words_.real();
    } else if (keyword == "target") {
      frontier_.target = words_.finite();
    } else if (keyword == "model") {
      frontier_.model = words_.word();
    } else if (keyword == "hint") {
      std::vector<double>& values = frontier_.hints[std::string(words_.word())] = {};
      while (words_.has_word()) values.push_back(words_.real());
      return true;
    } else {
      return false;
    }
    if (!facts_.insert(keyword).second) words_.fail(fmt::format("'{}' is given twice", keyword));
    return true;
  }

  void read_branch(bool is_subproblem) {
    bnc::Branches& branches = frontier_.branches;
    const int earlier = static_cast<int>(branches.size());
    words_.whole("the branch's number", earlier + 1, earlier + 1);
    bnc::Branch branch = {words_.whole("the parent", std::min(earlier, 1), earlier) - 1};
    if (branch.parent >= 0 && branches[branch.parent].bound) words_.fail("the parent is a subproblem");
    if (is_subproblem) {
      branch.bound = words_.real();
      branch.depth = words_.whole("the depth", 0, kDeepest);
    }
    branches.push_back(std::move(branch));
  }

  void read_start() {
    bnc::Branches& branches = frontier_.branches;
    if (Words ahead = words_; ahead.word() == "same") {
      words_.word();
      if (branches.size() < 2 || !branches.end()[-2].start) words_.fail("the branch before has no start");
      branches.back().start = branches.end()[-2].start;
      return;
    }
    std::vector<float> numbers;
    while (words_.has_word())
      numbers.push_back(static_cast<float>(std::clamp(words_.finite(), -kLargestInAStart, kLargestInAStart)));
    numbers.shrink_to_fit();
    branches.back().start = std::make_shared<std::vector<float>>(std::move(numbers));
  }

  void read_condition(std::string_view keyword, bnc::Conditions& conditions) {
    if (keyword == "open" || keyword == "closed") {
      std::vector<int>& sites = keyword == "open" ? conditions.ones : conditions.zeros;
      for (const int site : read_sites()) sites.push_back(site);
    } else if (keyword == "any-open") {
      conditions.any_of.push_back(read_sites());
    } else if (keyword == "count" || keyword == "quantile") {
      conditions.ranges.push_back(
          {keyword == "count" ? kCountAbove : kQuantile, words_.finite(), words_.real(), words_.real()});
    } else if (keyword == "cost" || keyword == "cost-not") {
      conditions.ranges.push_back({keyword == "cost" ? kClientCost : kAvoidedCost,
                                   words_.whole("the client", 1, problem_.clients) - 1.0, words_.real(),
                                   words_.real()});
    } else {
      words_.fail(fmt::format("'{}' cannot begin a line here", Words::shown(keyword)));
    }
  }

  /// At least one, ascending.
  std::vector<int> read_sites() {
    std::vector<int> sites;
    do sites.push_back(words_.whole("a site", 1, problem_.sites) - 1);
    while (words_.has_word());
    std::sort(sites.begin(), sites.end());
    sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
    return sites;
  }

  Words words_;
  Checkpoint checkpoint_;
  Fingerprint& problem_ = checkpoint_.problem;
  bnc::Frontier& frontier_ = checkpoint_.frontier;
  std::set<std::string_view> facts_;
};

}  // namespace

Checkpoint parse_checkpoint(std::string_view text, std::string_view name) {
  const Words words(text, name);
  check_envelope(words);
  Checkpoint checkpoint = CheckpointReader(words).read();
  checkpoint.name = name;
  return checkpoint;
}

}  // namespace domp::solver

namespace domp {

std::shared_ptr<const Checkpoint> read_checkpoint(std::string_view text, std::string_view name) {
  return std::make_shared<const Checkpoint>(solver::parse_checkpoint(text, name));
}

}  // namespace domp
