// Builds .xlsx workbooks in memory.
#pragma once

#include <zip.h>

#include <cstdio>
#include <map>
#include <string>

namespace domp::test {

/// The content of each part, by its name.
using Parts = std::map<std::string, std::string>;

inline std::string zipped(const Parts& parts, bool compressed = true) {
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const auto& [name, content] : parts) {
    const zip_int64_t index =
        zip_file_add(archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0);
    zip_set_file_compression(archive, index, compressed ? ZIP_CM_DEFLATE : ZIP_CM_STORE, compressed ? 1 : 0);
  }
  zip_close(archive);
  zip_stat_t status;
  zip_source_stat(buffer, &status);
  std::string bytes(status.size, '\0');
  zip_source_open(buffer);
  zip_source_read(buffer, bytes.data(), bytes.size());
  zip_source_close(buffer);
  zip_source_free(buffer);
  return bytes;
}

/// The XML inside the outer element of each part.
struct Workbook {
  [[nodiscard]] Parts parts() const {
    const auto link = [](const std::string& id, const std::string& type, const std::string& target) {
      return "<Relationship Id='" + id + "' Type='relationships/" + type + "' Target='" + target + "'/>";
    };
    return {{"xl/workbook.xml", "<workbook><sheets>" + tabs + "</sheets></workbook>"},
            {"xl/_rels/workbook.xml.rels",
             "<Relationships>" + link("a", "worksheet", "a.xml") + link("b", "worksheet", "/xl/b.xml") +
                 link("c", "sharedStrings", "c.xml") + link("d", "styles", "d.xml") + "</Relationships>"},
            {"xl/a.xml", "<worksheet><sheetData>" + first + "</sheetData></worksheet>"},
            {"xl/b.xml", "<worksheet><sheetData>" + second + "</sheetData></worksheet>"},
            {"xl/c.xml", "<sst>" + strings + "</sst>"},
            {"xl/d.xml", "<styleSheet>" + styles + "</styleSheet>"}};
  }
  [[nodiscard]] std::string bytes() const { return zipped(parts()); }

  std::string first{};
  std::string strings{};
  std::string styles{};
  std::string second{};
  std::string tabs = "<sheet name='One' r:id='a'/><sheet name='Two' r:id='b'/>";
};

}  // namespace domp::test
