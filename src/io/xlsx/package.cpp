#include "io/xlsx/package.hpp"

#include <expat.h>
#include <fmt/format.h>
#include <zip.h>

#include <exception>
#include <new>

#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr std::size_t kUnpackedBlockBytes = 1U << 16U;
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

Package::Package(const Source& source) : source_(source), archive_(nullptr, zip_discard) {
  zip_source_t* bytes = zip_source_buffer_create(source.text().data(), source.text().size(), 0, nullptr);
  if (bytes == nullptr) throw std::bad_alloc();
  archive_.reset(zip_open_from_source(bytes, ZIP_RDONLY, nullptr));
  if (archive_) return;
  zip_source_free(bytes);
  source.fail("this workbook or archive is damaged or cut short; save it again, or save the sheet as CSV");
}

bool Package::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

bool Package::has_part_ending_in(std::string_view ending) const {
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    const char* name = zip_get_name(archive_.get(), index, 0);
    if (name != nullptr && lower(name).ends_with(ending)) return true;
  }
  return false;
}

void Package::parse(const std::string& part, const XmlVisitor& visitor) const {
  const auto fail = [&](const std::string& cause) {
    source_.fail(fmt::format("part {} cannot be unpacked: {}", quote(part), cause));
  };
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
  if (!file) fail(zip_strerror(archive_.get()));
  XmlStream stream(source_, part, visitor);
  std::string block(kUnpackedBlockBytes, '\0');
  std::uint64_t total = 0;  // the size that the archive declares may be false
  for (zip_int64_t size = 1; size > 0;) {
    size = zip_fread(file.get(), block.data(), block.size());
    if (size < 0) fail(zip_file_strerror(file.get()));
    total += size;
    if (total > kMaxPartBytes) fail(fmt::format("it exceeds the limit of {} bytes", kMaxPartBytes));
    source_.watch().advance(size);
    stream.feed({block.data(), static_cast<std::size_t>(size)});
  }
}

}  // namespace domp::io
