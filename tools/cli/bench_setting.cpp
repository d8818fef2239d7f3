#include "bench_setting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domp/error.hpp"
#include "io/text.hpp"
#include "problem_options.hpp"
#include "search_options.hpp"

namespace domp::cli {
namespace {

/// Splits at spaces, except within single or double quotes.
std::vector<std::string> split_words(std::string_view text) {
  std::vector<std::string> words;
  bool in_word = false;
  char open_quote = 0;
  for (const char letter : text) {
    if (open_quote == 0 && io::is_space(letter)) {
      in_word = false;
      continue;
    }
    if (!in_word) words.emplace_back();
    in_word = true;
    if (open_quote == 0 && (letter == '"' || letter == '\'')) {
      open_quote = letter;
    } else if (letter == open_quote) {
      open_quote = 0;
    } else {
      words.back() += letter;
    }
  }
  if (open_quote != 0) throw InputError("a quote is not closed");
  return words;
}

bool is_plain(std::string_view word, std::string_view signs) {
  return !word.empty() && std::all_of(word.begin(), word.end(), [&](char letter) {
    return io::is_letter(letter) || io::is_digit(letter) || signs.find(letter) != std::string_view::npos;
  });
}

std::string shell_word(const std::string& word) {
  if (is_plain(word, "-+_.,:@/=")) return word;
  std::string quoted = "'";
  for (const char letter : io::printable(word))
    quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return quoted + "'";
}

Arguments parse_words(Command command, const std::vector<std::string>& words) {
  std::vector<const char*> pointers = {"domp", command.name.c_str()};
  for (const std::string& word : words) pointers.push_back(word.c_str());
  std::optional<Arguments> parsed;
  command.run = [&](const Arguments& arguments) {
    parsed = arguments;
    return kExitSuccess;
  };
  dispatch({command}, static_cast<int>(pointers.size()), pointers.data());
  if (!parsed) throw InputError("only options of the problem and of the search can be set");
  return *parsed;
}

BenchSetting make_setting(const std::string& name, std::string_view options, const Arguments& shared) {
  Command solve{"solve", "", {}, {}};
  add_problem_parameters(solve);
  add_search_parameters(solve);
  const Arguments own = parse_words(solve, split_words(options));
  BenchSetting setting{name};
  for (const Parameter& parameter : solve.parameters) {
    const Arguments& source = own.has(parameter.name) ? own : shared;
    // The options of a configuration file are among the arguments already.
    if (!source.has(parameter.name) || parameter.name == "--config") continue;
    setting.arguments.set(parameter.name, source.all(parameter.name));
    if (parameter.value.empty()) {
      setting.words.push_back(parameter.name);
      continue;
    }
    for (const std::string& value : source.all(parameter.name))
      setting.words.insert(setting.words.end(), {parameter.name, value});
  }
  setting.time_limit = search_options(setting.arguments).time_limit;
  return setting;
}

}  // namespace

std::string BenchSetting::command(const std::string& file) const {
  std::string text = "domp solve " + shell_word(file);
  for (const std::string& word : words) text.append(" ").append(shell_word(word));
  return text;
}

std::vector<BenchSetting> read_settings(const Arguments& arguments) {
  if (!arguments.has("--setting")) return {make_setting("default", "", arguments)};
  std::vector<BenchSetting> settings;
  for (const std::string& given : arguments.all("--setting")) {
    const std::size_t equals = given.find('=');
    const std::string name(io::trim(std::string_view(given).substr(0, equals)));
    try {
      if (equals == std::string::npos || !is_plain(name, "-+_.,:() ") || !is_plain(name.substr(0, 1), "")) {
        throw InputError(
            "write NAME=OPTIONS, with a name of letters, digits and -+_.,:() that starts with a letter or "
            "digit");
      }
      if (std::any_of(settings.begin(), settings.end(),
                      [&](const BenchSetting& other) { return other.name == name; })) {
        throw InputError("another setting has that name");
      }
      settings.push_back(make_setting(name, std::string_view(given).substr(equals + 1), arguments));
    } catch (const InputError& error) {
      throw InputError(fmt::format("--setting {}: {}", io::quote(given), error.what()));
    }
  }
  return settings;
}

}  // namespace domp::cli
