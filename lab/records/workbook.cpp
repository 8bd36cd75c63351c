#include "platen/lab/records/workbook.h"

#include <fmt/format.h>
#include <zip.h>

#include <functional>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <set>

#include "platen/io/error.h"
#include "platen/io/text.h"
#include "platen/lab/records/table_finder.h"

namespace platen::lab {
namespace {

/// What is held in memory as a tree: any part but a sheet, and one batch of a sheet's rows.
constexpr std::size_t xml_tree_limit = 30'000'000;
constexpr std::size_t sheet_width_limit = 16384;

[[noreturn]] void refuse_workbook(std::string_view fault) {
  throw io::InputError(fmt::format("the workbook is damaged: {}; save it again, or as CSV", fault));
}

void check_unpacked(std::size_t size, std::size_t limit) {
  if (size <= limit) return;
  throw io::InputError(
      fmt::format("the workbook unpacks to more than the limit of {} MB ({} MB for its texts); "
                  "save the sheet as CSV",
                  limits::unpacked_bytes / 1'000'000, xml_tree_limit / 1'000'000));
}

class Archive {
 public:
  explicit Archive(std::string_view bytes) {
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

  bool has(const std::string& part) const {
    return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
  }

  /// Hands over a part piece by piece. The sizes that an archive declares may be false.
  void stream(const std::string& part, const std::function<void(std::string_view)>& take) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!file) refuse_workbook(fmt::format("{} cannot be opened", io::excerpt(part)));
    std::string block(1 << 18, '\0');
    while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
      if (count < 0) refuse_workbook(fmt::format("{} cannot be unpacked", io::excerpt(part)));
      check_unpacked(unpacked_ += count, limits::unpacked_bytes);
      take(std::string_view(block).substr(0, count));
    }
  }

  /// An empty tree if the part is absent.
  pugi::xml_document tree(const std::string& part) {
    pugi::xml_document document;
    if (!has(part)) return document;
    std::string xml;
    stream(part, [&](std::string_view piece) {
      check_unpacked(xml.append(piece).size(), xml_tree_limit);
    });
    if (!document.load_buffer(xml.data(), xml.size(),
                              pugi::parse_default | pugi::parse_ws_pcdata_single)) {
      refuse_workbook(fmt::format("{} is not well-formed XML", io::excerpt(part)));
    }
    return document;
  }

 private:
  std::unique_ptr<zip_t, decltype(&zip_discard)> zip_{nullptr, zip_discard};
  std::size_t unpacked_ = 0;
};

/// Some programs write "x:row" for "row".
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

/// A string whose runs have formats of their own, as a subscript does, comes in pieces.
std::string rich_text(pugi::xml_node node) {
  std::string text = child_named(node, "t").child_value();
  for (const pugi::xml_node run : node.children()) {
    if (local_name(run.name()) == "r") text += child_named(run, "t").child_value();
  }
  return text;
}

/// What the cells of every sheet refer to.
struct SharedParts {
  std::vector<std::string> strings;
  std::vector<bool> shows_percent;  ///< For each style.
};

SharedParts read_shared_parts(Archive& archive) {
  SharedParts shared;
  const pugi::xml_document strings = archive.tree("xl/sharedStrings.xml");
  for (const pugi::xml_node item : strings.document_element().children()) {
    shared.strings.push_back(rich_text(item));
  }
  const pugi::xml_document styles = archive.tree("xl/styles.xml");
  std::set<int> percent_formats{9, 10};
  for (const pugi::xml_node format : child_named(styles.document_element(), "numFmts")) {
    // A quoted or escaped sign is only shown; a bare one also multiplies by 100.
    const std::vector<std::string> pieces =
        io::split(io::replace_all(format.attribute("formatCode").value(), "\\%", ""), '"');
    for (std::size_t i = 0; i < pieces.size(); i += 2) {
      if (pieces[i].find('%') == std::string::npos) continue;
      percent_formats.insert(format.attribute("numFmtId").as_int());
    }
  }
  for (const pugi::xml_node style : child_named(styles.document_element(), "cellXfs")) {
    shared.shows_percent.push_back(percent_formats.contains(style.attribute("numFmtId").as_int()));
  }
  return shared;
}

std::string cell_text(pugi::xml_node cell, const SharedParts& shared) {
  const std::string_view type = cell.attribute("t").value();
  if (type == "inlineStr") return rich_text(child_named(cell, "is"));
  const pugi::xml_text value = child_named(cell, "v").text();
  if (value.empty()) return "";
  if (type == "s") {
    if (value.as_uint() >= shared.strings.size()) refuse_workbook("a cell's text is missing");
    return shared.strings[value.as_uint()];
  }
  std::string text = value.get();
  if (!type.empty() && type != "n") return text;
  const unsigned style = cell.attribute("s").as_uint();
  if (style < shared.shows_percent.size() && shared.shows_percent[style]) {
    return fmt::format("{:.14e}%", 100 * value.as_double());
  }
  // A stored 1.234 is never a thousand, whatever the cells that hold text do.
  if (text.size() > 4 && text[text.size() - 4] == '.') text += '0';
  return text;
}

/// The column of a reference such as "AB12", from 0; `next` if there is none.
std::size_t column_index(std::string_view reference, std::size_t next) {
  std::size_t number = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter < 'A' || letter > 'Z') break;
    number = 26 * number + (letter - 'A' + 1);
  }
  const std::size_t index = number == 0 ? next : number - 1;
  if (index >= sheet_width_limit) refuse_workbook("a cell lies outside its sheet");
  return index;
}

void read_rows(pugi::xml_node rows, const SharedParts& shared, std::size_t& line,
               TableFinder& finder) {
  std::vector<std::string> texts;
  std::vector<std::string_view> cells;
  for (const pugi::xml_node row : rows.children()) {
    line = row.attribute("r").as_ullong(line + 1);
    texts.clear();
    std::size_t next = 0;
    for (const pugi::xml_node cell : row.children()) {
      const std::size_t index = column_index(cell.attribute("r").value(), next);
      next = index + 1;
      std::string text = cell_text(cell, shared);
      if (io::trim(text).empty()) continue;
      texts.resize(std::max(texts.size(), next));
      texts[index] = std::move(text);
    }
    cells.clear();
    for (const std::string& text : texts) cells.push_back(io::trim(text));
    if (!cells.empty()) finder.add(cells, "", line);
  }
}

/// Parses whole rows a batch at a time: the tree of a long sheet would take a gigabyte.
void read_sheet(Archive& archive, const std::string& part, const SharedParts& shared,
                TableFinder& finder) {
  std::string xml;
  std::string row_end;
  std::size_t line = 0;
  archive.stream(part, [&](std::string_view piece) {
    check_unpacked(xml.append(piece).size(), xml_tree_limit);
    if (row_end.empty()) {
      const std::size_t name = xml.find("sheetData");
      const std::size_t open = xml.rfind('<', name);
      const std::size_t close = xml.find('>', name);
      if (close == std::string::npos || open == std::string::npos) return;
      row_end = "</" + xml.substr(open + 1, name - open - 1) + "row>";
      xml.erase(0, close + 1);
    }
    const std::size_t last = xml.rfind(row_end);
    if (last == std::string::npos) return;
    const std::size_t length = last + row_end.size();
    pugi::xml_document batch;
    if (!batch.load_buffer_inplace(xml.data(), length, pugi::parse_default | pugi::parse_fragment,
                                   pugi::encoding_utf8)) {
      refuse_workbook(fmt::format("the rows after row {} are not well-formed XML", line));
    }
    read_rows(batch, shared, line, finder);
    xml.erase(0, length);
  });
  if (line > 0 && xml.find("sheetData>") == std::string::npos) {
    refuse_workbook(fmt::format("a sheet breaks off after row {}", line));
  }
}

}  // namespace

std::vector<Table> read_workbook_tables(std::string_view bytes, const ReadOptions& options) {
  Archive archive(bytes);
  if (!archive.has("xl/workbook.xml")) {
    throw io::InputError(
        "found a zip archive that is no xlsx workbook; unpack it, or save it as xlsx or CSV");
  }
  std::map<std::string, std::string> parts;
  const pugi::xml_document links = archive.tree("xl/_rels/workbook.xml.rels");
  for (const pugi::xml_node link : links.document_element().children()) {
    const std::string target = link.attribute("Target").value();
    parts[link.attribute("Id").value()] =
        target.starts_with('/') ? target.substr(1) : "xl/" + target;
  }
  const SharedParts shared = read_shared_parts(archive);
  const pugi::xml_document workbook = archive.tree("xl/workbook.xml");
  TableFinder finder(options, no_separator);
  for (const pugi::xml_node sheet : child_named(workbook.document_element(), "sheets")) {
    const pugi::xml_attribute link =
        sheet.find_attribute([](pugi::xml_attribute a) { return local_name(a.name()) == "id"; });
    read_sheet(archive, parts[link.value()], shared, finder);
    finder.end_sheet(sheet.attribute("name").value());
  }
  return finder.take();
}

}  // namespace platen::lab
