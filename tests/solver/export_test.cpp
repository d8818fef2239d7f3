// The exported models, solved by CBC where it is installed.
#include "solver/export.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "domp/error.hpp"
#include "support/instances.hpp"

namespace domp::solver {
namespace {

class ExportToCbc : public ::testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    if (std::system("command -v cbc > /dev/null") != 0) GTEST_SKIP() << "cbc is not installed";
    folder_ = ::testing::TempDir() + "domp-export-XXXXXX";
    ASSERT_NE(mkdtemp(folder_.data()), nullptr);
  }
  void TearDown() override {
    if (!folder_.empty()) std::filesystem::remove_all(folder_);
  }

  /// CBC's objective and open sites; the objective is kMissing unless it claims an optimum.
  [[nodiscard]] Solution solve_with_cbc(const ExportedModel& exported, lp::FileFormat format) const {
    const std::string name = format == lp::FileFormat::kMps ? "model.mps" : "model.lp";
    std::ofstream file(folder_ + "/" + name);
    lp::write_model(exported.model, exported.names, format, [&](std::string_view text) { file << text; });
    file.close();
    std::filesystem::remove(folder_ + "/answer");
    const std::string command =
        "cd '" + folder_ + "' && cbc " + name + " -preprocess off -solve -solution answer > log";
    EXPECT_EQ(std::system(command.c_str()), 0);

    std::ifstream answer(folder_ + "/answer");
    std::string line;
    EXPECT_TRUE(std::getline(answer, line).good());
    Solution solution;
    if (!line.starts_with("Optimal")) return solution;
    solution.objective = std::stod(line.substr(line.rfind(' ')));
    while (std::getline(answer, line)) {
      int index = 0;
      std::string column;
      double value = 0;
      std::istringstream(line) >> index >> column >> value;
      if (column.starts_with("y_") && value > 0.5)
        solution.open_sites.push_back(std::stoi(column.substr(2)) - 1);
    }
    return solution;
  }

 private:
  std::string folder_;
};

TEST_P(ExportToCbc, FindsTheOptimumOfEnumeration) {
  const std::string method = GetParam();
  for (int seed = 0; seed < 16; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::random_instance(
        seed, {.most_clients = 5, .most_sites = 6, .negative_weights = method == "counts"});
    const double optimum = testing::best_solution(instance).objective;
    const ExportedModel exported = export_model(instance, {method, seed % 4 < 2, std::nullopt});
    const Solution found =
        exported.unserved_client
            ? Solution{}
            : solve_with_cbc(exported, seed % 2 == 0 ? lp::FileFormat::kMps : lp::FileFormat::kLp);
    ASSERT_EQ(found.objective == kMissing, optimum == kMissing);
    if (optimum == kMissing) continue;
    const double tolerance = 1e-6 * (1 + std::abs(optimum));
    EXPECT_NEAR(found.objective, optimum, tolerance);
    EXPECT_NEAR(evaluate(instance, found.open_sites).objective, optimum, tolerance);
  }
}

INSTANTIATE_TEST_SUITE_P(All, ExportToCbc, ::testing::Values("counts", "soc", "woc"),
                         [](const auto& named) { return std::string(named.param); });

TEST(Export, NamesAColumnByItsClientSiteAndPosition) {
  const ExportedModel exported = export_model(Instance(2, 2, {4, 1, 3, 2}, 1), {"woc", false, std::nullopt});
  std::string names;
  for (int column = 0; column < exported.model.columns(); ++column)
    names += exported.names.column(column) + " ";
  EXPECT_EQ(names, "y_1 y_2 x_1_2_1 x_2_2_1 x_2_1_1 x_1_1_1 x_1_2_2 x_2_2_2 x_2_1_2 x_1_1_2 ");
}

TEST(Export, RefusesWhatItCannotState) {
  Instance instance(2, 2, {4, 1, 3, 2}, 1);
  EXPECT_THROW((void)export_model(instance, {"rowgen", false, std::nullopt}), InputError);
  EXPECT_THROW((void)export_model(instance, {"soc", false, 1e-3}), InputError);
  instance.set_weights({1, -1});
  EXPECT_THROW((void)export_model(instance, {"soc", false, std::nullopt}), InputError);
  EXPECT_EQ(export_model(Instance(2, 1, {1, kMissing}, 1), {}).unserved_client, 1);
}

}  // namespace
}  // namespace domp::solver
