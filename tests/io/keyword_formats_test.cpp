// The .domp, TSPLIB and OR-Library readers, and the files of weights and options.
#include <random>

#include "io/read/config.hpp"
#include "io/reading.hpp"

namespace domp::io {
namespace {

const std::string kDompHead = "NAME : t\nTYPE : DOMP\nDIMENSION : 3\nOPEN_FACILITIES : 2\nCOST_SECTION\n";
const std::string kDompCosts = kDompHead + "0 4 7\n5 0 3\n8 2 0\n";
const std::string kDomp = kDompCosts + "LAMBDA_SECTION\n1 6\n2 -1\n3 9\n";
const std::string kDompReading = "1,2,3 | 1: 0 4 7 | 2: 5 0 3 | 3: 8 2 0";

std::vector<double> lambda_of(const std::string& text, const ReadOptions& options = {}) {
  const Dataset dataset = read_text(text, options);
  return {dataset.instance.weights().begin(), dataset.instance.weights().end()};
}

TEST(DompFile, EveryWayToWriteItReadsTheSame) {
  for (const std::string& text :
       {kDomp, kDomp + "EOF\nanything 1 2\n", lower(kDomp), "My instance\n\n" + kDomp,
        replaced(kDomp, " : ", ":"), replaced(kDomp, " : ", "  "), replaced(kDomp, "\n", " \r\n\r\n "),
        replaced(kDomp, "_", " "), replaced(kDomp, "SECTION", "SECTION :"),
        replaced(kDomp, "0 4 7\n5 0 3", "0 4\n7 5 0\n3"), replaced(kDomp, "0 4 7", "0.0\t+4.0 0.7e1 # row 1"),
        replaced(kDomp, "NAME", "AUTHOR"), kDompCosts + "LAMBDA_SECTION\n6\n-1\n9",
        kDompCosts + "LAMBDA_SECTION 6 -1 9", kDompCosts + "LAMBDA_SECTION\n3 9\n1 6\n2 -1"}) {
    SCOPED_TRACE(text);
    ASSERT_EQ(reading_of(text, {}), kDompReading);
    EXPECT_EQ(lambda_of(text), std::vector<double>({6, -1, 9}));
    EXPECT_EQ(read_text(text, {}).instance.p(), 2);
  }
}

TEST(DompFile, OptionsOverrideItsPAndWeights) {
  EXPECT_EQ(read_text(kDomp).instance.p(), 1);
  EXPECT_EQ(lambda_of(kDomp, With(&ReadOptions::lambda, "center")), std::vector<double>({0, 0, 1}));
  EXPECT_EQ(lambda_of(kDompCosts), std::vector<double>({1, 1, 1}));
}

TEST(DompFile, TakesRealAndMissingCosts) {
  EXPECT_EQ(reading_of(kDompHead + "0 1.25 inf\nNA 0 1e3\nNaN 2 0"),
            "1,2,3 | 1: 0 1.25 - | 2: - 0 1000 | 3: - 2 0");
}

TEST(DompFile, AFaultNamesItsLineAndCause) {
  const auto fault = [](const std::string& from, const std::string& to) {
    return reading_of(replaced(kDomp, from, to), {});
  };
  EXPECT_EQ(fault("5 0 3", "5 x 3"), "in, line 7: the cost 'x' is not a number");
  EXPECT_HAS(fault("5 0 3", "five 0 3"), "line 7: the cost 'five'");
  EXPECT_HAS(fault("5 0 3", "5 0"), "line 7: COST_SECTION has 8 numbers, but needs 9");
  EXPECT_HAS(fault("5 0 3", "5 0 1e200"), "line 7: the cost '1e200' is beyond the limit");
  EXPECT_HAS(fault("FACILITIES : 2", "FACILITIES : 4"), "line 4: p is 4");
  EXPECT_HAS(fault("DIMENSION : 3", "DIMENSION : -3"), "line 3: DIMENSION is '-3'");
  EXPECT_HAS(fault("DIMENSION : 3\n", ""), "ends without DIMENSION");
  EXPECT_HAS(fault("TYPE : DOMP", "DIMENSION : 4"), "line 3: DIMENSION was already given on line 2");
  EXPECT_HAS(fault("COST_SECTION\n", ""), "line 5: numbers outside any section");
  EXPECT_HAS(fault("LAMBDA", "LAMDA"), "line 9: unknown section 'LAMDA_SECTION'");
  EXPECT_HAS(fault("2 -1", "1 -1"), "line 11: weight 1 is given twice");
  EXPECT_HAS(fault("3 9", "4 9"), "line 12: the index '4'");
  EXPECT_HAS(fault("OPEN_FACILITIES : 2\n", ""), "give -p");
}

TEST(DompFile, HalfOfAnIndexedListIsNotAPlainOne) {
  EXPECT_HAS(reading_of("DIMENSION: 4\nCOST_SECTION\n" + replaced("rrrr", "r", "1 2 3 4\n") +
                        "LAMBDA_SECTION\n1 7\n2 9\n"),
             "ends after weight 2");
}

TEST(Limits, AFalseSizeIsRefusedWithoutAllocating) {
  for (const char* text :
       {"DIMENSION : 2000000000\nCOST_SECTION\n1", "DIMENSION : 15000\nCOST_SECTION\n1",
        "DIMENSION : 9e15\nCOST_SECTION\n1", "2000000000 1 1\n1 2 3", "15000 20000 1\n1 2 3",
        "DIMENSION : 15000\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0",
        "DIMENSION: 15000\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
        "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1"}) {
    std::size_t asked = 0;
    Watch watch([&asked](std::size_t bytes) { asked += bytes; });
    EXPECT_THROW(static_cast<void>(read_dataset(Source("in", text, watch), With())), InputError) << text;
    EXPECT_EQ(asked, 0) << text;
  }
}

TEST(Limits, HoldForLinesColumnsAndPairs) {
  EXPECT_HAS(reading_of("a\n" + std::string(kMaxLineBytes + 1, 'x')), "line 2: it exceeds the limit");
  EXPECT_HAS(reading_of(std::string(2 * kMaxSites, '\t') + "1"), "line 1: it exceeds the limit");
  std::string diagonal = "client,site,cost\n";
  for (int index = 0; index < 16000; ++index)
    diagonal += std::to_string(index) + ',' + std::to_string(index) + ",1\n";
  const Instance listed = read_text(diagonal).instance;
  EXPECT_EQ(listed.cost(15'999, 15'999), 1);
  EXPECT_EQ(listed.cost(15'999, 0), kMissing);
  EXPECT_HAS(reading_of("TYPE: TSP\nDIMENSION: 16000\nEDGE_WEIGHT_TYPE: EXPLICIT\n"),
             "line 2: 16000 clients and 16000 sites exceed the limit of 250000000 pairs in a matrix");
}

TEST(Limits, TheWatchCanStopALongComputation) {
  std::string points = "x,y\n";
  for (int index = 0; index < 1000; ++index) points += std::to_string(index) + ",0\n";
  for (const std::string& text : {points, std::string("1000 1 1\n1 2 3\n")}) {
    bool allocated = false;
    Watch watch([&allocated](std::size_t bytes) {
      if (allocated) throw std::range_error("stop");
      allocated = bytes == 1000 * 1000 * sizeof(double);
    });
    EXPECT_THROW(static_cast<void>(read_dataset(Source("in", text, watch), With())), std::range_error);
  }
}

double tsplib_distance(const std::string& type, const std::string& from, const std::string& to,
                       const char* round = "") {
  const std::string text = "TYPE: TSP (a remark)\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: " + type +
                           "\nNODE_COORD_SECTION\n1 " + from + "\n2 " + to;
  const Instance instance = read_text(text, With(&ReadOptions::round, round)).instance;
  EXPECT_EQ(instance.cost(0, 0), 0);
  EXPECT_EQ(instance.cost(0, 1), instance.cost(1, 0));
  return instance.cost(0, 1);
}

TEST(Tsplib, EachTypeHasItsOwnRule) {
  EXPECT_EQ(tsplib_distance("EUC_2D", "0 0", "2 3"), 4);  // 3.61
  EXPECT_EQ(tsplib_distance("EUC_2D", "0 0", "1 2"), 2);  // 2.24
  EXPECT_EQ(tsplib_distance("EUC_2D", "0 0", "0 2.5"), 3);
  EXPECT_EQ(tsplib_distance("ceil_2d", "0 0", "1 2"), 3);
  EXPECT_EQ(tsplib_distance("CEIL_2D", "0 0", "3 4"), 5);
  EXPECT_EQ(tsplib_distance("MAN_2D", "0 0", "-3 4"), 7);
  EXPECT_EQ(tsplib_distance("MAX_2D", "0 0", "-3 4"), 4);
  EXPECT_EQ(tsplib_distance("ATT", "0 0", "10 0"), 4);  // 3.16
  EXPECT_EQ(tsplib_distance("ATT", "0 0", "30 10"), 10);
  // 0.30 is half a degree, and a degree is 111.32 km on TSPLIB's globe; the rule adds 1 and rounds down.
  EXPECT_EQ(tsplib_distance("GEO", "0.30 0", "-0.30 0"), 112);
  EXPECT_EQ(tsplib_distance("GEO", "60 10", "60 11"), 56);
}

TEST(Tsplib, RoundReplacesTheRule) {
  EXPECT_EQ(tsplib_distance("EUC_2D", "0 0", "2 3", "floor"), 3);
  EXPECT_EQ(tsplib_distance("CEIL_2D", "0 0", "1 2", "nearest"), 2);
  EXPECT_EQ(tsplib_distance("EUC_2D", "0 0", "0 2.5", "none"), 2.5);
}

TEST(Tsplib, AllExplicitLayoutsGiveTheSameMatrix) {
  const std::vector<std::pair<std::string, std::string>> layouts = {
      {"FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0"},
      {"UPPER_ROW", "1 2 3 4 5 6"},
      {"LOWER_ROW", "1 2 4 3 5 6"},
      {"UPPER_COL", "1 2 4 3 5 6"},
      {"LOWER_COL", "1 2 3 4 5 6"},
      {"UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"},
      {"LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"},
      {"UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"},
      {"LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"}};
  for (const auto& [layout, numbers] : layouts) {
    const std::string text = replaced(
        replaced("DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %\nEDGE_WEIGHT_SECTION\n$\n"
                 "DISPLAY_DATA_SECTION\n1 0 0\n2 1 0\n3 0 2\n4 3 7\nEOF\n",
                 "%", layout),
        "$", numbers);
    EXPECT_EQ(reading_of(text), "1,2,3,4 | 1: 0 1 2 3 | 2: 1 0 4 5 | 3: 2 4 0 6 | 4: 3 5 6 0") << layout;
    EXPECT_EQ(read_text(text).coordinates.value().sites[3].y, 7);
  }
}

TEST(Tsplib, AFaultNamesItsLineAndCause) {
  const std::string text = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n7 0 0\n9 3 4\n";
  EXPECT_EQ(reading_of(text), "7,9 | 7: 0 5 | 9: 5 0");
  EXPECT_HAS(reading_of(replaced(text, "EUC_2D", "XRAY1")), "line 2: 'XRAY1' is not one of EXPLICIT, EUC_2D");
  EXPECT_HAS(reading_of(replaced(text, "9 3", "7 3")), "line 5: node '7' is given twice");
  EXPECT_HAS(reading_of(replaced(text, "3 4", "3 nan")), "line 5: the coordinate 'nan'");
  EXPECT_HAS(reading_of(text, With(&ReadOptions::weight_column, "w")), "--weight-column does not apply");
}

TEST(Orlib, ARepeatedEdgeKeepsItsLastCost) {
  const std::string graph = " 4 3 2 \n1 2 1\n2 3 4\n2 1 9\n";
  for (const std::string& text : {graph, replaced(graph, " ", "\t"), "A graph\n" + graph + "EOF\n"}) {
    EXPECT_EQ(reading_of(text, {}), "1,2,3,4 | 1: 0 9 13 - | 2: 9 0 4 - | 3: 13 4 0 - | 4: - - - 0") << text;
  }
  EXPECT_EQ(read_text(graph, {}).instance.p(), 2);
}

TEST(Orlib, PathsAgreeWithFloydWarshall) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const unsigned nodes = 2 + random() % 14;
    const unsigned edges = 1 + random() % 40;
    std::vector paths(nodes, std::vector(nodes, kMissing));
    std::string text = std::to_string(nodes) + ' ' + std::to_string(edges) + " 1\n";
    for (unsigned edge = 0; edge < edges; ++edge) {
      const unsigned from = random() % nodes;
      const unsigned to = random() % nodes;
      paths[from][to] = paths[to][from] = static_cast<double>(random() % 12) / 2;
      text += std::to_string(from + 1) + ' ' + std::to_string(to + 1) + ' ' + format_number(paths[from][to]) +
              '\n';
    }
    for (unsigned node = 0; node < nodes; ++node) paths[node][node] = 0;
    for (unsigned via = 0; via < nodes; ++via) {
      for (std::vector<double>& row : paths) {
        for (unsigned to = 0; to < nodes; ++to) row[to] = std::min(row[to], row[via] + paths[via][to]);
      }
    }
    const Instance instance = read_text(text, {}).instance;
    for (int node = 0; node < instance.clients(); ++node) {
      ASSERT_EQ(std::vector(instance.costs_of(node).begin(), instance.costs_of(node).end()), paths[node])
          << text;
    }
  }
}

TEST(Orlib, AFaultNamesItsLineAndCause) {
  EXPECT_HAS(reading_of("3 3 1\n1 2 5\n2 3 4\n"), "line 1: the graph should have 3 edges, but has 2");
  EXPECT_HAS(reading_of("3 2 1\n1 2 5\n2 4 4\n"), "line 3: node 4 does not exist");
  EXPECT_HAS(reading_of("3 2 1\n1 2 5\n2 3 -4\n"), "line 3: an edge cannot cost less than 0");
  EXPECT_HAS(reading_of("3 2 1\n1 2 5\n2 3\n"), "line 3: an edge needs three numbers");
}

TEST(WeightsFile, TakesAnySeparatorAndChecksTheCount) {
  Watch watch;
  for (const char* text : {"1 -2.5 3e0", "1\r\n-2.5\r\n3\r\n", "[1, -2.5,3]", "# cheapest first\n1;-2.5;3"}) {
    EXPECT_EQ(read_weights(Source("w", text, watch), 3), std::vector<double>({1, -2.5, 3})) << text;
  }
  for (const char* text : {"1 2", "1 2 3 4", "1 x 3", "1 nan 3"}) {
    EXPECT_THROW(static_cast<void>(read_weights(Source("w", text, watch), 3)), InputError) << text;
  }
}

std::string config_of(const std::string& text) {
  Watch watch;
  std::string line;
  try {
    const Source source("in", text, watch);
    for (const Setting& setting : read_config(source)) line += setting.name + '=' + setting.value + ';';
  } catch (const InputError& error) {
    return error.what();
  }
  return line;
}

TEST(ConfigFile, LinesAndJsonSayTheSame) {
  for (const char* text :
       {"lambda = centrum:3\nrelax\ntime-limit = 5",
        "# note\n[search]\nlambda: \"centrum:3\"\n--relax # on\nTime_Limit 5 # s",
        R"({"lambda": "centrum:3", "relax": true, "time_limit": 5})",
        R"({"status": "optimal", "settings": {"lambda": "centrum:3", "relax": true, "time-limit": 5}})"}) {
    EXPECT_EQ(config_of(text), "lambda=centrum:3;relax=true;time-limit=5;");
  }
}

TEST(ConfigFile, BadJsonIsRefused) {
  EXPECT_EQ(config_of("{\n\"gap\": 1,\n}"), "in, line 3: this is not valid JSON");
  EXPECT_HAS(config_of("{\"gap\": 1e999}"), "too large");
  EXPECT_HAS(config_of("{\"gap\": " + std::string(50000, '[') + std::string(50000, ']') + "}"),
             "nested levels");
  EXPECT_HAS(config_of("{\"gap\": [[1]]}"), "must be a word");
}

}  // namespace
}  // namespace domp::io
