// Reading a text as if it were a file, and describing the outcome in a line.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "domp/error.hpp"
#include "io/read/read.hpp"
#include "io/text.hpp"

#define EXPECT_HAS(text, part) EXPECT_PRED_FORMAT2(::testing::IsSubstring, part, text)

namespace domp::io {

/// Options that are set in a chain: With(&ReadOptions::header, "yes")(&ReadOptions::decimal, "comma").
struct With : ReadOptions {
  With() { p = 1; }
  With(std::string ReadOptions::*field, const char* value) : With() { this->*field = value; }
  With operator()(std::string ReadOptions::*field, const char* value) const {
    With more = *this;
    more.*field = value;
    return more;
  }
  explicit With(bool ReadOptions::*flag) : With() { this->*flag = true; }
};

inline Dataset read_text(const std::string& text, const ReadOptions& options = With()) {
  Watch watch;
  return read_dataset(Source("in", text, watch, options.encoding, {options.sheet}), options);
}

inline std::string one_reading_of(const std::string& text, const ReadOptions& options) {
  try {
    const Dataset dataset = read_text(text, options);
    std::string line = join(dataset.site_ids, ",");
    for (int client = 0; client < dataset.instance.clients(); ++client) {
      line += " | " + dataset.client_ids[client] + ':';
      for (const double cost : dataset.instance.costs_of(client))
        line += ' ' + (cost == kMissing ? "-" : format_number(cost));
    }
    return line;
  } catch (const InputError& error) {
    return error.what();
  }
}

/// "sites | client: costs | client: costs", or the message if the text is refused. It must be the same if the
/// text is read as a large one is, without a matrix.
inline std::string reading_of(const std::string& text, const ReadOptions& options = With()) {
  ReadOptions as_large = options;
  as_large.most_matrix_pairs = 0;
  std::string reading = one_reading_of(text, options);
  EXPECT_EQ(one_reading_of(text, as_large), reading);
  return reading;
}

inline std::string notes_of(const std::string& text, const ReadOptions& options = With()) {
  return join(read_text(text, options).notes, "\n");
}

inline std::string warnings_of(const std::string& text, const ReadOptions& options = With()) {
  ReadOptions as_large = options;
  as_large.most_matrix_pairs = 0;
  const std::vector<std::string> warnings = read_text(text, options).warnings;
  EXPECT_EQ(read_text(text, as_large).warnings, warnings);
  return join(warnings, "\n");
}

/// The reading, with any warnings after it, so that an exact match shows that there are none.
inline std::string sure_reading_of(const std::string& text, const ReadOptions& options = With()) {
  const std::string reading = reading_of(text, options);
  return reading.starts_with("in,") || reading.starts_with("in:") ? reading
                                                                  : reading + warnings_of(text, options);
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

}  // namespace domp::io
