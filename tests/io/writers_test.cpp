// Output files, the answer, the CSV of assignments, and the log.
#include <sys/stat.h>

#include <utility>

#include "io/output_file.hpp"
#include "io/reading.hpp"
#include "io/write/log.hpp"
#include "io/write/tables.hpp"
#include "support/scratch.hpp"

namespace domp::io {
namespace {

Outcome evaluation_of(const Dataset& dataset, const std::vector<int>& sites) {
  Outcome outcome{.dataset = &dataset, .evaluated = true};
  outcome.result.solution = evaluate(dataset.instance, sites);
  return outcome;
}

TEST(OutputFile, LeavesTheOldFileUntilItIsCommitted) {
  const test::Scratch folder;
  const std::string path = folder.write("out", "old");
  const std::string text(200'000, 'x');
  {
    OutputFile abandoned(path);
    abandoned.append(text);
    EXPECT_EQ(folder.read("out"), "old");
  }
  check_writable(folder.path("other"));
  EXPECT_EQ(folder.read("out"), "old");
  write_file(path, text);
  EXPECT_EQ(folder.read("out"), text);
  EXPECT_EQ(folder.names(), std::vector<std::string>{"out"});
}

TEST(OutputFile, KeepsLinksAndPermissions) {
  const test::Scratch folder;
  chmod(folder.write("real", "old").c_str(), 0600);
  std::filesystem::create_symlink("real", folder.path("link"));
  write_file(folder.path("link"), "new");
  EXPECT_EQ(folder.read("real"), "new");
  EXPECT_TRUE(std::filesystem::is_symlink(folder.path("link")));
  EXPECT_EQ(std::filesystem::status(folder.path("real")).permissions(),
            static_cast<std::filesystem::perms>(0600));
}

TEST(OutputFile, ReportsWhatCannotBeWritten) {
  const test::Scratch folder;
  for (const std::string& path : {folder.path("no/such"), folder.path(""), folder.path("new/"),
                                  folder.path(std::string(300, 'x')), std::string()}) {
    EXPECT_THROW(check_writable(path), InputError) << path;
  }
  EXPECT_THROW(write_file("/dev/full", "text"), OutputError);
}

TEST(Answer, ListsEachOpenSiteWithItsClients) {
  const Dataset dataset = read_text("id,Mill,Barn,Süd,Far\nA,1,9,9,1\nB,4,9,9,1\nC,9,9,-2,1");
  EXPECT_EQ(answer_text(evaluation_of(dataset, {2, 0, 1})),
            "Status      evaluated\nObjective   3\nOpen sites  3 of 4\n\n"
            "Site  Clients  Mean cost  Worst cost\n"
            "Mill        2        2.5           4\n"
            "Barn        0          -           -\n"
            "Süd         1         -2          -2\n\n"
            "Journey     Mean  Median  90th percentile  Worst-off tenth  Worst  Gini\n"
            "per client     1       1                4                4      4     -\n");
}

TEST(Answer, ShowsTheCostPerUnitOfWeight) {
  const Dataset dataset = read_text("id,Mill,w\nA,10,3\nB,2,1", With(&ReadOptions::weight_column, "w"));
  EXPECT_HAS(answer_text(evaluation_of(dataset, {0})),
             "Mill        2         16          30       4                8\n");
  EXPECT_EQ(assignments_csv(evaluation_of(dataset, {0})),
            "client,site,cost,weight\nA,Mill,30,3\nB,Mill,2,1\n");
}

TEST(Answer, AnIdCannotSteerTheTerminal) {
  const Dataset dataset = read_text("id,\x1B[2Jx\u009B\nA,1");
  EXPECT_HAS(answer_text(evaluation_of(dataset, {0})), "\\x1b[2Jx\\x9b");
}

TEST(Assignments, AnIdIsNeverALiveFormula) {
  const Dataset dataset = read_text("id,@S\n=1+1,1\n+x,2\n-2+3,3\n-7,-4.5\n\"a,\"\"b\",5\n007,6\nx;=1,7");
  EXPECT_EQ(
      replaced(assignments_csv(evaluation_of(dataset, {0})), ",\"'@S\",", " "),
      "client,site,cost\n\"'=1+1\" 1\n\"'+x\" 2\n\"'-2+3\" 3\n-7 -4.5\n\"a,\"\"b\" 5\n007 6\n\"x;=1\" 7\n");
}

TEST(FindSites, TakesQuotesAndSuggestsASpelling) {
  const Dataset dataset = read_text("id,Mill,\"a,b\",07\nA,1,2,3");
  EXPECT_EQ(find_sites(dataset, "07, \"a,b\" ,Mill", "--open"), std::vector<int>({2, 1, 0}));
  for (const auto& [ids, cause] :
       {std::pair{"mill", "did you mean 'Mill'?"}, {"7", "no site '7'"}, {"07,07", "given twice"}}) {
    try {
      static_cast<void>(find_sites(dataset, ids, "--open"));
      ADD_FAILURE() << ids;
    } catch (const InputError& error) {
      EXPECT_HAS(error.what(), cause);
    }
  }
}

TEST(Log, ShowsLifeEveryFewSecondsButNoFlood) {
  std::vector<double> times;
  double now = 0;
  Log log([&](std::string_view) { times.push_back(now); });
  Progress progress;
  progress.phase = "tree";
  for (int tick = 0; tick <= 3000; ++tick) {
    now = tick / 100.0;
    if (now > 20) progress.objective = 1e6 - tick;
    now < 10 ? log.reading(now) : log.progress(progress, now);
  }
  EXPECT_LT(times.size(), 130);
  double last = 0;
  for (const double time : times) EXPECT_LT(time - std::exchange(last, time), 2.1);
  EXPECT_GT(last, 29);
}

TEST(Log, NamesTheFinderOfAnIncumbentThatCameInABurst) {
  std::string text;
  Log log([&](std::string_view line) { text += line; });
  Progress progress;
  progress.phase = "root";
  progress.objective = 20;
  progress.found_by = "grasp";
  log.progress(progress, 0);
  progress.objective = 10;
  progress.found_by = "rounding";
  log.progress(progress, 0.01);
  EXPECT_EQ(text.find("rounding"), std::string::npos);
  log.progress(progress, 1);
  EXPECT_HAS(text, "20 grasp");
  EXPECT_HAS(text, "10 rounding");
}

}  // namespace
}  // namespace domp::io
