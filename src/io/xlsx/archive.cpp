#include "io/xlsx/archive.hpp"

#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <map>

#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr unsigned kUnpackedBlockBytes = 1U << 16U;
/// Longer names are cut off. No part of a workbook has one.
constexpr std::size_t kLongestEntryName = 1023;

/// What minizip reads in place of a file.
struct MemoryFile {
  std::string_view bytes;
  ZPOS64_T position = 0;
};

zlib_filefunc64_def functions_of(MemoryFile& memory) {
  zlib_filefunc64_def functions = {};
  functions.opaque = &memory;
  functions.zopen64_file = [](void* self, const void*, int) { return self; };
  functions.zread_file = [](void* self, void*, void* buffer, uLong size) -> uLong {
    MemoryFile& file = *static_cast<MemoryFile*>(self);
    const std::size_t copied = file.bytes.copy(static_cast<char*>(buffer), size, file.position);
    file.position += copied;
    return copied;
  };
  functions.ztell64_file = [](void* self, void*) { return static_cast<MemoryFile*>(self)->position; };
  functions.zseek64_file = [](void* self, void*, ZPOS64_T offset, int origin) -> long {
    MemoryFile& file = *static_cast<MemoryFile*>(self);
    ZPOS64_T base = origin == ZLIB_FILEFUNC_SEEK_CUR ? file.position : 0;
    if (origin == ZLIB_FILEFUNC_SEEK_END) base = file.bytes.size();
    if (offset > file.bytes.size() - base) return -1;
    file.position = base + offset;
    return 0;
  };
  functions.zclose_file = functions.zerror_file = [](void*, void*) { return 0; };
  return functions;
}

}  // namespace

struct Archive::State {
  MemoryFile file;
  std::unique_ptr<void, decltype(&unzClose)> handle = {nullptr, unzClose};
  std::map<std::string, unz64_file_pos> entries;  ///< by their names in lower case
  bool is_sound = false;
};

Archive::Archive(std::string_view bytes) : state_(std::make_unique<State>()) {
  state_->file.bytes = bytes;
  zlib_filefunc64_def functions = functions_of(state_->file);
  state_->handle.reset(unzOpen2_64("", &functions));
  void* const handle = state_->handle.get();
  if (handle == nullptr) return;
  int status = unzGoToFirstFile(handle);
  for (; status == UNZ_OK; status = unzGoToNextFile(handle)) {
    std::array<char, kLongestEntryName + 1> name = {};
    unz64_file_pos position = {};
    unzGetCurrentFileInfo64(handle, nullptr, name.data(), kLongestEntryName, nullptr, 0, nullptr, 0);
    unzGetFilePos64(handle, &position);
    state_->entries.emplace(lower(name.data()), position);
  }
  // With a count of 65,535, minizip reads on until something fails.
  state_->is_sound = status == UNZ_END_OF_LIST_OF_FILE || state_->entries.size() >= 0xFFFF;
  if (!state_->is_sound) state_->entries.clear();
}

Archive::~Archive() = default;

bool Archive::is_sound() const { return state_->is_sound; }

bool Archive::has(const std::string& name) const { return state_->entries.contains(lower(name)); }

bool Archive::has_ending(std::string_view ending) const {
  return std::any_of(state_->entries.begin(), state_->entries.end(),
                     [&](const auto& entry) { return entry.first.ends_with(ending); });
}

std::string_view Archive::unpack(const std::string& name,
                                 const std::function<void(std::string_view)>& take) const {
  const auto entry = state_->entries.find(lower(name));
  if (entry == state_->entries.end()) return "No such file";
  void* const handle = state_->handle.get();
  // An entry that an exception left open is closed by the next one, or with the archive.
  if (unzGoToFilePos64(handle, &entry->second) != UNZ_OK || unzOpenCurrentFile(handle) != UNZ_OK)
    return "it is damaged, or packed by a method other than deflate";
  unz_file_info64 info = {};
  unzGetCurrentFileInfo64(handle, &info, nullptr, 0, nullptr, 0, nullptr, 0);
  if ((info.flag & 1U) != 0) return "it is encrypted";
  std::string block(kUnpackedBlockBytes, '\0');
  ZPOS64_T total = 0;
  int size = 0;
  while ((size = unzReadCurrentFile(handle, block.data(), kUnpackedBlockBytes)) > 0) {
    total += size;
    take({block.data(), static_cast<std::size_t>(size)});
  }
  // Closing compares the checksum, but only of an entry that had its declared size.
  const bool is_whole = unzCloseCurrentFile(handle) == UNZ_OK && size == 0 && total == info.uncompressed_size;
  return is_whole ? "" : "it is damaged";
}

}  // namespace domp::io
