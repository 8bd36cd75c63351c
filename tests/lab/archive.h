#pragma once

#include <boost/crc.hpp>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace platen::test {

using ArchiveParts = std::vector<std::pair<std::string, std::string>>;

/// A zip archive of uncompressed parts. With `claimed_size`, each claims to unpack to that.
inline std::string zip_of(const ArchiveParts& parts, std::uint32_t claimed_size = 0) {
  const auto little = [](std::size_t value, int bytes) {
    std::string text;
    for (int i = 0; i < bytes; ++i) text += static_cast<char>(value >> (8 * i));
    return text;
  };
  std::string archive;
  std::string directory;
  for (const auto& [name, content] : parts) {
    boost::crc_32_type checksum;
    checksum.process_bytes(content.data(), content.size());
    const std::string facts = little(20, 2) + little(0, 8) + little(checksum.checksum(), 4) +
                              little(content.size(), 4) +
                              little(claimed_size > 0 ? claimed_size : content.size(), 4) +
                              little(name.size(), 2) + little(0, 2);
    directory.append("PK\1\2").append(little(20, 2)).append(facts).append(10, '\0');
    directory.append(little(archive.size(), 4)).append(name);
    archive.append("PK\3\4").append(facts).append(name).append(content);
  }
  return archive + directory + "PK\5\6" + little(0, 4) + little(parts.size(), 2) +
         little(parts.size(), 2) + little(directory.size(), 4) + little(archive.size(), 4) +
         little(0, 2);
}

/// The parts of a workbook, from each sheet's name and the XML of its rows. Style 1 shows percent.
inline ArchiveParts workbook_parts(const ArchiveParts& sheets, const std::string& strings = "") {
  ArchiveParts parts{
      {"xl/sharedStrings.xml", "<sst>" + strings + "</sst>"},
      {"xl/styles.xml", R"(<styleSheet><cellXfs><xf/><xf numFmtId="10"/></cellXfs></styleSheet>)"}};
  std::string list;
  std::string links;
  for (const auto& [name, rows] : sheets) {
    const std::string part = std::to_string(parts.size()) + ".xml";
    list.append("<sheet name='").append(name).append("' r:id='").append(part).append("'/>");
    links.append("<Relationship Id='").append(part).append("' Target='").append(part).append("'/>");
    parts.emplace_back("xl/" + part, "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
  }
  parts.emplace_back("xl/workbook.xml", "<workbook><sheets>" + list + "</sheets></workbook>");
  parts.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
  return parts;
}

}  // namespace platen::test
