// A saved search, and its text. docs/guide/checkpoint-format.md defines the format, and every later release
// must read it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "bnc/conditions.hpp"
#include "domp/options.hpp"
#include "solver/checkpoint/fingerprint.hpp"

namespace domp {

/// Sites and clients count from 0 here, and from 1 in the text.
struct Checkpoint {
  solver::Fingerprint problem;
  double seconds = 0;  ///< of all runs so far
  std::int64_t nodes = 0;
  std::vector<int> incumbent = {};  ///< empty if there is none
  double bound = -lp::kInfinity;    ///< no solution is below both this and the incumbent
  bnc::Frontier frontier = {};
  std::string name = {};  ///< of its file, for messages
};

namespace solver {

inline constexpr int kCheckpointVersion = 1;

[[nodiscard]] std::string checkpoint_text(const Checkpoint& checkpoint);
/// Whatever it returns is safe to use on a problem with the same fingerprint. Throws InputError.
[[nodiscard]] Checkpoint parse_checkpoint(std::string_view text, std::string_view name);

[[nodiscard]] inline bool is_blank(char letter) {
  return letter == ' ' || letter == '\n' || letter == '\t' || letter == '\r';
}
/// 64-bit FNV-1a over the words of the text, so that it survives another system's line ends.
[[nodiscard]] std::uint64_t checksum_of(std::string_view text);

}  // namespace solver
}  // namespace domp
