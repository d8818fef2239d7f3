// The list of methods, and the options that each ignores.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "bnc/named.hpp"
#include "domp/error.hpp"
#include "solver/method.hpp"

namespace domp::solver {

// These are defined in methods/.
Method cover_method();
Method median_method();
Method sites_method();
Method paths_method();
Method packing_method();
Method counts_method();
Method rowgen_method();
Method woc_cuts_method();
Method woc_method();
Method soc_method();
Method rowcol_method();
Method price_method();

const std::vector<Method>& methods() {
  static const std::vector<Method> list = {
      cover_method(),  median_method(),   sites_method(), packing_method(), paths_method(),  counts_method(),
      rowgen_method(), woc_cuts_method(), woc_method(),   soc_method(),     rowcol_method(), price_method()};
  return list;
}

void check_demands(const Instance& instance, const Options& options) {
  if (!instance.has_demands() || options.method == "auto") return;
  if (bnc::find_named(methods(), options.method).takes_demands) return;
  std::vector<std::string_view> able;
  for (const Method& method : methods()) {
    if (method.takes_demands) able.push_back(method.name);
  }
  throw InputError(fmt::format(
      "method {} gives each client one position, so it cannot take demands; use --method auto, or one of {}",
      options.method, fmt::join(able, ", ")));
}

std::vector<Warning> ignored_options(const Method& method, const Options& options) {
  const auto lists = [](const Method& reader, std::string_view option) {
    return std::find(reader.options.begin(), reader.options.end(), option) != reader.options.end();
  };
  const std::vector<OptionDescription> defaults = describe_options({});
  const std::vector<OptionDescription> given = describe_options(options);
  std::vector<Warning> warnings;
  for (std::size_t index = 0; index < given.size(); ++index) {
    const std::string& name = given[index].name;
    if (given[index].value == defaults[index].value || lists(method, name)) continue;
    std::vector<std::string_view> readers;
    for (const Method& other : methods()) {
      if (lists(other, name)) readers.push_back(other.name);
    }
    if (readers.empty()) continue;
    warnings.push_back({name, fmt::format("method {} ignores --{}, which is read by {}", method.name, name,
                                          fmt::join(readers, ", "))});
  }
  return warnings;
}

}  // namespace domp::solver
