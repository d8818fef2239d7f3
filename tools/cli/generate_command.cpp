// domp generate: writes a seeded random instance.
#include <algorithm>
#include <cmath>
#include <limits>

#include "command.hpp"
#include "domp/error.hpp"
#include "domp/instance.hpp"
#include "io/generator.hpp"

namespace domp::cli {
namespace {

int run_generate(const Arguments& arguments) {
  const auto whole = [&](const std::string& name, int most, int unset) {
    return static_cast<int>(arguments.integer(name, 1, most).value_or(unset));
  };
  io::Recipe recipe;
  recipe.kind = arguments.text("--kind").value_or(recipe.kind);
  recipe.n = whole("-n", static_cast<int>(std::sqrt(kMaxPairs)), recipe.n);
  recipe.p = whole("-p", recipe.n, std::max(1, recipe.n / 4));
  recipe.seed = arguments.integer("--seed", 0, std::int64_t{1} << std::numeric_limits<double>::digits)
                    .value_or(recipe.seed);
  recipe.side = whole("--side", 1'000'000'000, recipe.side);
  recipe.clusters = whole("--clusters", recipe.n, std::min(recipe.n, recipe.clusters));
  if (arguments.has("--clusters") && recipe.kind != "clustered")
    throw InputError("--clusters needs --kind clustered");

  io::OutputFile file(arguments.text("--output").value_or("-"));
  io::generate_instance(recipe, file);
  file.commit();
  return kExitSuccess;
}

}  // namespace

Command generate_command() {
  return {
      "generate",
      "Write a seeded random instance.",
      {{.name = "-n", .value = "N", .help = "Points, each both a client and a site.", .required = true},
       {"-p", "N", "Sites to open. Default: a quarter of the points."},
       {"--kind", "KIND", "uniform (default, the paper's kind), clustered or asymmetric."},
       {"--seed", "N", "The same seed gives the same file. Default: 1."},
       {"--side", "N",
        "Side of the square that holds the points; a larger one gives more distinct costs. Default: 400."},
       {"--clusters", "N", "Clusters of a clustered instance. Default: 5."},
       {"--output", "FILE", "The .domp file to write. Default: standard output."}},
      run_generate,
      "Example:\n  domp generate -n 60 -p 15 --kind clustered --seed 7 | domp solve -"};
}

}  // namespace domp::cli
