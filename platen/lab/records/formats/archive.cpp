#include "platen/lab/records/formats/archive.h"

#include <filesystem>

#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/lab/records/formats/sheets.h"

namespace platen::lab {

void check_unpacked(std::size_t size, std::size_t limit) {
  if (size <= limit) return;
  io::reject(
      "the workbook unpacks to more than the limit of {} MB ({} MB for its texts); "
      "save the sheet as CSV",
      limits::unpacked_bytes / 1'000'000, xml_tree_limit / 1'000'000);
}

Archive::Archive(std::string_view bytes) {
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source != nullptr) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!zip_) {
    zip_source_free(source);
    refuse_workbook("it is not a whole zip archive");
  }
  std::size_t declared = 0;
  for (zip_int64_t i = 0; i < zip_get_num_entries(zip_.get(), 0); ++i) {
    zip_stat_t entry;
    if (zip_stat_index(zip_.get(), i, 0, &entry) != 0) continue;
    check_unpacked(entry.size, limits::unpacked_bytes);
    check_unpacked(declared += entry.size, limits::unpacked_bytes);
  }
}

bool Archive::has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Archive::stream(const std::string& part, const std::function<void(std::string_view)>& take) {
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
  if (!file) refuse_workbook("{} cannot be opened", io::excerpt(part));
  std::string block(1 << 18, '\0');
  while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
    if (count < 0) refuse_workbook("{} cannot be unpacked", io::excerpt(part));
    // The sizes that an archive declares may be false. A sheet is streamed twice.
    check_unpacked(streamed_ += count, 2 * limits::unpacked_bytes);
    take(std::string_view(block).substr(0, count));
  }
}

pugi::xml_document Archive::tree(const std::string& part) {
  pugi::xml_document document;
  if (!has(part)) return document;
  std::string xml;
  stream(part,
         [&](std::string_view piece) { check_unpacked(xml.append(piece).size(), xml_tree_limit); });
  if (!document.load_buffer(xml.data(), xml.size(),
                            pugi::parse_default | pugi::parse_ws_pcdata_single)) {
    refuse_workbook("{} is not well-formed XML", io::excerpt(part));
  }
  return document;
}

std::vector<Relationship> Archive::relationships(const std::string& part) {
  const std::filesystem::path source = '/' + part;
  const auto name_of = [&](const std::string& target) {
    return (source.parent_path() / target).lexically_normal().relative_path().string();
  };
  const pugi::xml_document links = tree(name_of("_rels/" + source.filename().string() + ".rels"));
  std::vector<Relationship> found;
  for (const pugi::xml_node link : links.document_element().children()) {
    const std::string type = link.attribute("Type").value();
    std::string target = name_of(io::replace_all(link.attribute("Target").value(), "\\", "/"));
    if (!has(target)) target = io::replace_all(target, "%20", " ");
    found.push_back({link.attribute("Id").value(), type.substr(type.rfind('/') + 1), target});
  }
  return found;
}

}  // namespace platen::lab
