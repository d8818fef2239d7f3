#include "io/read/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <memory>

#include "domp/error.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr std::size_t kConvertedBlockBytes = 1U << 14U;

const utf8proc_uint8_t* unsigned_bytes(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

std::string mapped(std::string_view text, unsigned options) {
  if (std::all_of(text.begin(), text.end(), is_ascii)) return std::string(text);
  utf8proc_uint8_t* bytes = nullptr;
  const auto size =
      utf8proc_map(unsigned_bytes(text), std::ssize(text), &bytes,
                   static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, &std::free);
  return size < 0 ? std::string(text) : std::string(bytes, bytes + size);
}

}  // namespace

std::string wide_encoding_of(std::string_view bytes) {
  using std::string_view_literals::operator""sv;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 4) return {};
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return {};
}

Letter first_letter(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto size = utf8proc_iterate(unsigned_bytes(text), std::ssize(text), &code);
  return size < 0 ? Letter() : Letter{static_cast<std::size_t>(size), static_cast<char32_t>(code)};
}

std::size_t valid_utf8_prefix(std::string_view bytes, Watch& watch) {
  std::size_t at = 0;
  while (at < bytes.size()) {
    const std::string_view block = bytes.substr(at, kConvertedBlockBytes);
    const std::size_t plain =
        std::find_if(block.begin(), block.end(), [](char c) { return !is_ascii(c); }) - block.begin();
    at += plain;
    watch.advance(plain + 1);
    if (plain == block.size()) continue;
    const Letter letter = first_letter(bytes.substr(at));
    if (!letter.code) break;
    at += letter.size;
  }
  return at;
}

std::string composed(std::string_view text) { return mapped(text, 0); }

std::string folded(std::string_view text) {
  return lower(mapped(text, UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE));
}

Converter::Converter(const std::string& encoding)
    : handle_(iconv_open("UTF-8", encoding.c_str())), block_(kConvertedBlockBytes, '\0') {
  if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
    throw InputError(fmt::format("unknown --encoding {}; `iconv --list` gives the names", quote(encoding)));
  }
}

Converter::~Converter() { iconv_close(handle_); }

bool Converter::append(std::string_view bytes, std::string& text, Watch& watch) {
  char* input = const_cast<char*>(bytes.data());  // iconv only reads it
  for (std::size_t left = bytes.size(); left > 0;) {
    // iconv works through all that it is offered before it finds the block full, so offer it little.
    const std::size_t held_back = left - std::min(left, block_.size() / 4);
    std::size_t offered = left - held_back;
    char* output = block_.data();
    std::size_t room = block_.size();
    const bool stopped = iconv(handle_, &input, &offered, &output, &room) == static_cast<std::size_t>(-1);
    const bool invalid = stopped && (errno == EILSEQ || (errno == EINVAL && held_back == 0));
    text.append(block_.data(), output);
    if (invalid) return false;
    left = offered + held_back;
    watch.advance(block_.size() - room);
  }
  return true;
}

}  // namespace domp::io
