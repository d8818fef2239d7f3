#include <gmock/gmock.h>

#include <algorithm>

#include "io/read/read.hpp"
#include "tools/program.hpp"

namespace domp::test {
namespace {

class Generate : public ProgramTest {
 protected:
  [[nodiscard]] Instance generated(const std::string& words) const {
    EXPECT_EQ(shell("domp generate --output g.domp " + words).code, 0);
    io::Watch watch;
    return io::read_dataset(folder.path("g.domp"), {}, watch).instance;
  }
};

double mean_cost_to_nearest_other(const Instance& instance) {
  double sum = 0;
  for (int client = 0; client < instance.clients(); ++client) {
    std::vector<double> costs(instance.costs_of(client).begin(), instance.costs_of(client).end());
    std::sort(costs.begin(), costs.end());
    sum += costs[1];
  }
  return sum / instance.clients();
}

TEST_F(Generate, MakesThePapersKindByDefault) {
  const Instance instance = generated("-n 200");
  EXPECT_EQ(instance.p(), 50);
  double sum = 0;
  for (int client = 0; client < 200; ++client) {
    EXPECT_EQ(instance.cost(client, client), 1);
    for (int site = 0; site < client; ++site) {
      ASSERT_EQ(instance.cost(client, site), instance.cost(site, client));
      sum += instance.cost(client, site);
    }
  }
  // Two random points of a square are 0.5214 of its side apart on average.
  EXPECT_NEAR(sum / (200 * 199 / 2.0), 0.5214 * 400, 15);
  const auto [lightest, heaviest] = std::minmax_element(instance.weights().begin(), instance.weights().end());
  EXPECT_NEAR(*lightest, 55, 5);
  EXPECT_NEAR(*heaviest, 195, 5);
}

TEST_F(Generate, ClustersBringNeighboursCloser) {
  EXPECT_LT(mean_cost_to_nearest_other(generated("-n 100 --kind clustered --clusters 3")),
            0.6 * mean_cost_to_nearest_other(generated("-n 100")));
}

TEST_F(Generate, AddsADetourToEachDirection) {
  const Instance straight = generated("-n 20 --side 1000000");
  const Instance asymmetric = generated("-n 20 --side 1000000 --kind asymmetric");
  for (int client = 0; client < 20; ++client) {
    for (int site = 0; site < client; ++site) {
      EXPECT_NE(asymmetric.cost(client, site), asymmetric.cost(site, client));
      EXPECT_NEAR(asymmetric.cost(client, site) / straight.cost(client, site), 1.25, 0.251);
    }
  }
}

TEST_F(Generate, TheCommentRepeatsTheFile) {
  const std::string command = "domp generate -n 7 --kind clustered --clusters 2 --seed ";
  const std::string file = shell(command + "5").out;
  EXPECT_EQ(shell(command + "5 | sed -n 's/^COMMENT : //p' | sh").out, file);
  EXPECT_THAT(shell(command + "6").out,
              ::testing::Not(::testing::HasSubstr(file.substr(file.find("COST_SECTION")))));
  for (const char* kind : {"uniform", "clustered", "asymmetric"}) {
    EXPECT_EQ(shell(std::string("domp generate -n 1 --kind ") + kind +
                    " | sed -n 's/^COMMENT : //p' | sh | domp solve -")
                  .code,
              0);
  }
}

TEST_F(Generate, RefusesWhatCannotBeRead) {
  expect_refusal("domp generate -n 20000", "15811");
  expect_refusal("domp generate -n 5 -p 6", "-p");
  expect_refusal("domp generate -n 5 --kind round --output g.domp", "clustered");
  expect_refusal("domp generate -n 5 --clusters 2", "--kind clustered");
  EXPECT_TRUE(folder.names().empty());
}

}  // namespace
}  // namespace domp::test
