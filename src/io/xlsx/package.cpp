#include "io/xlsx/package.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>
#include <memory>
#include <new>

#include "io/text.hpp"

namespace domp::io {
namespace {

/// No tag or text of a spreadsheet comes near this. Expat scans an unfinished tag anew for each block.
constexpr std::int64_t kLongestXmlToken = 1'000'000;

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

/// Passes Expat's events on. An exception must not cross Expat's C frames, so it waits until they are left.
class XmlStream {
 public:
  XmlStream(const Source& source, const std::string& part, const XmlVisitor& visitor)
      : source_(source), part_(part), visitor_(visitor), parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), relay<&XmlStream::open>, relay<&XmlStream::close>);
    XML_SetCharacterDataHandler(parser_.get(), relay<&XmlStream::add_text>);
    XML_SetStartDoctypeDeclHandler(parser_.get(), relay<&XmlStream::refuse_doctype>);
  }

  /// An empty block ends the stream.
  void feed(std::string_view block) {
    since_tag_ += std::ssize(block);
    const XML_Status status = XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()),
                                        static_cast<int>(block.empty()));
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) fail(XML_ErrorString(XML_GetErrorCode(parser_.get())));
    if (since_tag_ > kLongestXmlToken)
      fail(fmt::format("a tag or a text exceeds the limit of {} bytes", kLongestXmlToken));
  }

 private:
  template <auto handler, typename... Values>
  static void relay(void* data, Values... values) {
    XmlStream& stream = *static_cast<XmlStream*>(data);
    if (stream.failure_) return;
    try {
      (stream.*handler)(values...);
    } catch (...) {
      stream.failure_ = std::current_exception();
      XML_StopParser(stream.parser_.get(), XML_FALSE);
    }
  }

  void open(const char* name, const char** attributes) {
    if (++depth_ > kMaxNesting) fail(fmt::format("it exceeds the limit of {} nested levels", kMaxNesting));
    since_tag_ = 0;
    text_.clear();
    visitor_.open({local_name(name), attributes});
  }

  void close(const char* name) {
    --depth_;
    if (visitor_.close) visitor_.close(local_name(name), text_);
    text_.clear();
  }

  void add_text(const char* text, int size) { text_.append(text, size); }

  /// Entities could make a small part endless.
  void refuse_doctype(const char*, const char*, const char*, int) { fail("a workbook has no DOCTYPE"); }

  [[noreturn]] void fail(std::string_view cause) const {
    source_.fail(
        fmt::format("part {}, line {}: {}", quote(part_), XML_GetCurrentLineNumber(parser_.get()), cause));
  }

  const Source& source_;
  const std::string& part_;
  const XmlVisitor& visitor_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::exception_ptr failure_;
  std::string text_;
  std::int64_t since_tag_ = 0;
  int depth_ = 0;
};

}  // namespace

std::string_view XmlElement::attribute(std::string_view key) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == key) return pair[1];
  }
  return {};
}

Package::Package(const Source& source) : source_(source), archive_(source.text()) {
  if (!archive_.is_sound())
    source.fail("this workbook or archive is damaged or cut short; save it again, or save the sheet as CSV");
}

bool Package::has(const std::string& part) const { return archive_.has(part); }

bool Package::has_part_ending_in(std::string_view ending) const { return archive_.has_ending(ending); }

void Package::parse(const std::string& part, const XmlVisitor& visitor) const {
  const auto fail = [&](std::string_view cause) {
    source_.fail(fmt::format("part {} cannot be unpacked: {}", quote(part), cause));
  };
  XmlStream stream(source_, part, visitor);
  std::uint64_t total = 0;
  const std::string_view fault = archive_.unpack(part, [&](std::string_view block) {
    total += block.size();
    if (total > kMaxPartBytes) fail(fmt::format("it exceeds the limit of {} bytes", kMaxPartBytes));
    source_.watch().advance(block.size());
    stream.feed(block);
  });
  if (!fault.empty()) fail(fault);
  stream.feed({});
}

}  // namespace domp::io
