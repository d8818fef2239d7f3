// Runs the built program as a user would.
#pragma once

#include <gtest/gtest.h>
#include <sys/types.h>

#include <functional>
#include <string>

#include "support/scratch.hpp"

namespace domp::test {

struct Finished {
  int code = 0;  ///< the exit code, or minus the signal that killed it
  std::string out;
  std::string err;
};

/// A shell command that runs in a scratch folder, with the program as `domp` and $EXAMPLES set.
class Started {
 public:
  Started(const Scratch& folder, const std::string& command);
  ~Started();
  Started(const Started&) = delete;
  Started& operator=(const Started&) = delete;

  /// Reaches the program if the command begins with `exec`.
  void signal(int number) const;
  /// Standard error so far.
  [[nodiscard]] std::string log() const { return streams_.read("err"); }
  [[nodiscard]] bool has_ended() const;
  Finished wait();

 private:
  Scratch streams_;
  pid_t pid_ = 0;
};

/// Polls until the condition holds; false only after a wait so long that something has hung.
[[nodiscard]] bool eventually(const std::function<bool()>& condition);

class ProgramTest : public ::testing::Test {
 protected:
  Finished shell(const std::string& command) const { return Started(folder, command).wait(); }
  /// Expects exit code 2, nothing on standard output, and the words in the message.
  void expect_refusal(const std::string& command, const std::string& words) const;

  Scratch folder;
};

}  // namespace domp::test
