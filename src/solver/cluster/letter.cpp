#include "solver/cluster/letter.hpp"

#include <cstring>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace domp::solver {
namespace {

struct Envelope {
  Heading heading;
  std::size_t decisions = 0;
};
static_assert(std::is_trivially_copyable_v<Envelope>);

}  // namespace

std::string to_bytes(const Letter& letter) {
  const Envelope envelope = {letter.heading, letter.solution.size()};
  std::string bytes(sizeof envelope + envelope.decisions * sizeof(int), '\0');
  std::memcpy(bytes.data(), &envelope, sizeof envelope);
  if (envelope.decisions > 0)
    std::memcpy(&bytes[sizeof envelope], letter.solution.data(), envelope.decisions * sizeof(int));
  return bytes + letter.text;
}

Letter to_letter(std::string_view bytes) {
  Envelope envelope;
  if (bytes.size() >= sizeof envelope) std::memcpy(&envelope, bytes.data(), sizeof envelope);
  if (bytes.size() < sizeof envelope || (bytes.size() - sizeof envelope) / sizeof(int) < envelope.decisions)
    throw std::runtime_error("a message is cut short; all ranks must run the same program");
  bytes.remove_prefix(sizeof envelope);
  Letter letter = {envelope.heading, std::vector<int>(envelope.decisions)};
  if (envelope.decisions > 0)
    std::memcpy(letter.solution.data(), bytes.data(), envelope.decisions * sizeof(int));
  letter.text = bytes.substr(envelope.decisions * sizeof(int));
  return letter;
}

std::string parcel_text(bnc::Branches branches, const Fingerprint& print) {
  Checkpoint parcel = {print};
  parcel.frontier.branches = std::move(branches);
  return checkpoint_text(parcel);
}

bnc::Branches parcel_of(std::string_view text) {
  return parse_checkpoint(text, "a message").frontier.branches;
}

}  // namespace domp::solver
