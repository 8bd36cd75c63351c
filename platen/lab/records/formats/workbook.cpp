#include <unicode/unistr.h>
#include <zip.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <functional>
#include <memory>
#include <pugixml.hpp>

#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/lab/records/formats/sheets.h"

// The section numbers are those of ECMA-376, Part 1.
namespace platen::lab {
namespace {

constexpr std::size_t sheet_width_limit = 16384;
constexpr std::size_t merged_count_limit = 100'000;
/// What is held in memory as a tree: any part but a sheet, and one batch of a sheet's rows.
constexpr std::size_t xml_tree_limit = 30'000'000;

void check_unpacked(std::size_t size, std::size_t limit) {
  if (size <= limit) return;
  io::reject(
      "the workbook unpacks to more than the limit of {} MB ({} MB for its texts); save the sheet "
      "as CSV",
      limits::unpacked_bytes / 1'000'000, xml_tree_limit / 1'000'000);
}

struct Relationship {
  std::string id;
  std::string type;  ///< The last word of its address, such as "worksheet".
  std::string part;
};

/// The zip archive of an xlsx file, and the relationships between its parts (ECMA-376, Part 2).
/// Every method throws InputError if the archive is damaged or unpacks to more than the limit.
class Archive {
 public:
  /// The bytes must outlive this.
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

  /// Hands over a part piece by piece.
  void stream(const std::string& part, const std::function<void(std::string_view)>& take) {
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
      refuse_workbook("{} is not well-formed XML", io::excerpt(part));
    }
    return document;
  }

  /// Those of a part, or of the whole package if `part` is empty.
  std::vector<Relationship> relationships(const std::string& part) {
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

 private:
  std::unique_ptr<zip_t, decltype(&zip_discard)> zip_{nullptr, zip_discard};
  std::size_t streamed_ = 0;
};

/// Some programs write "x:row" for "row".
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

/// "_x000D_" stands for the character with that code (22.9.2.19).
std::string unescaped(std::string text) {
  if (text.find("_x") == std::string::npos) return text;
  icu::UnicodeString plain;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find("_x", at)) != text.npos && at + 7 <= text.size();) {
    std::uint16_t code = 0;
    const char* const end = std::from_chars(&text[at + 2], &text[at + 6], code, 16).ptr;
    if (end != &text[at + 6] || *end != '_') {
      ++at;
      continue;
    }
    plain.append(icu::UnicodeString::fromUTF8(text.substr(done, at - done)));
    plain.append(static_cast<char16_t>(code));
    done = at += 7;
  }
  std::string result;
  return plain.toUTF8String(result) + text.substr(done);
}

std::string superscript(std::string text) {
  constexpr std::string_view signs = "0123456789-";
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};
  for (std::size_t i = 0; i < signs.size(); ++i) {
    text = io::replace_all(std::move(text), signs.substr(i, 1), raised.at(i));
  }
  return text;
}

/// A string whose runs have formats of their own comes in pieces (18.4.4).
std::string rich_text(pugi::xml_node node) {
  std::string text = child_named(node, "t").child_value();
  for (const pugi::xml_node run : node.children()) {
    if (local_name(run.name()) != "r") continue;
    const std::string_view place =
        child_named(child_named(run, "rPr"), "vertAlign").attribute("val").value();
    const std::string piece = child_named(run, "t").child_value();
    text += place == "superscript" ? superscript(piece) : piece;
  }
  return unescaped(std::move(text));
}

/// What the cells of every sheet refer to.
struct SharedParts {
  std::vector<std::string> strings;
  std::vector<NumberFormat> formats;  ///< For each style.
};

std::string part_of_type(const std::vector<Relationship>& links, std::string_view type,
                         const char* usual) {
  const auto found = std::ranges::find(links, type, &Relationship::type);
  return found == links.end() ? usual : found->part;
}

SharedParts read_shared_parts(Archive& archive, const std::vector<Relationship>& links) {
  SharedParts shared;
  const pugi::xml_document strings =
      archive.tree(part_of_type(links, "sharedStrings", "xl/sharedStrings.xml"));
  for (const pugi::xml_node item : strings.document_element().children()) {
    shared.strings.push_back(rich_text(item));
  }
  const pugi::xml_document styles = archive.tree(part_of_type(links, "styles", "xl/styles.xml"));
  NumberFormats formats;
  for (const pugi::xml_node format : child_named(styles.document_element(), "numFmts")) {
    formats.define(format.attribute("numFmtId").as_int(), format.attribute("formatCode").value());
  }
  for (const pugi::xml_node style : child_named(styles.document_element(), "cellXfs")) {
    shared.formats.push_back(formats[style.attribute("numFmtId").as_int()]);
  }
  return shared;
}

std::string cell_text(pugi::xml_node cell, pugi::xml_text value, const SharedParts& shared) {
  const std::string_view type = cell.attribute("t").value();
  if (type == "inlineStr") return rich_text(child_named(cell, "is"));
  if (value.empty()) return "";
  if (type == "s") {
    if (value.as_uint() >= shared.strings.size()) refuse_workbook("a cell's text is missing");
    return shared.strings[value.as_uint()];
  }
  if (type == "b") return value.as_bool() ? "TRUE" : "FALSE";
  if (!type.empty() && type != "n") return unescaped(value.get());
  static const NumberFormat general;
  const unsigned style = cell.attribute("s").as_uint();
  return shown_number(std::string(io::trim(value.get())),
                      style < shared.formats.size() ? shared.formats[style] : general);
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

/// The top row of a range such as "C1:D2".
std::optional<MergedCells> merged_cells(std::string_view range) {
  const std::size_t colon = range.find(':');
  const std::size_t digits = range.find_first_of("123456789");
  if (colon == range.npos || digits > colon) return {};
  MergedCells cells{0, column_index(range, 0), column_index(range.substr(colon + 1), 0)};
  std::from_chars(range.data() + digits, range.data() + colon, cells.row);
  return cells.last > cells.first ? std::optional(cells) : std::nullopt;
}

/// They are listed after the rows (18.3.1.55), and so take a pass of their own.
std::vector<MergedCells> read_merged_cells(Archive& archive, const std::string& part) {
  constexpr std::size_t longest_tag = 64;
  std::vector<MergedCells> merged;
  std::string xml;
  archive.stream(part, [&](std::string_view piece) {
    xml.append(piece);
    std::size_t done = xml.size() - std::min(xml.size(), longest_tag);
    for (std::size_t at = 0; (at = xml.find("mergeCell ", at)) != xml.npos; ++at) {
      const std::string_view tag = std::string_view(xml).substr(at, longest_tag);
      const std::size_t end = tag.find('>');
      if (end == tag.npos || merged.size() == merged_count_limit) continue;
      const std::size_t quote = tag.find_first_of("\"'");
      if (const auto cells = merged_cells(tag.substr(quote + 1, end))) merged.push_back(*cells);
      done = std::max(done, at + end);
    }
    xml.erase(0, done);
  });
  return merged;
}

void read_rows(pugi::xml_node rows, const SharedParts& shared, std::size_t& line,
               SheetTables& tables) {
  std::vector<std::string> texts;
  for (const pugi::xml_node row : rows.children()) {
    line = row.attribute("r").as_ullong(line + 1);
    texts.clear();
    std::size_t next = 0;
    for (const pugi::xml_node cell : row.children()) {
      const std::size_t index = column_index(cell.attribute("r").value(), next);
      next = index + 1;
      const pugi::xml_text value = child_named(cell, "v").text();
      if (local_name(cell.first_child().name()) == "f") {
        const bool is_saved =
            !value.empty() || std::string_view("str") == cell.attribute("t").value();
        tables.add_formula(index,
                           is_saved ? std::optional<std::string>(value.get()) : std::nullopt);
      }
      std::string text = cell_text(cell, value, shared);
      if (text.empty()) continue;
      texts.resize(std::max(texts.size(), next));
      texts[index] = std::move(text);
    }
    tables.add_row(texts, line);
  }
}

/// Parses whole rows a batch at a time: the tree of a long sheet would take a gigabyte.
void read_sheet(Archive& archive, const std::string& part, const SharedParts& shared,
                SheetTables& tables) {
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
    constexpr unsigned flags =
        pugi::parse_default | pugi::parse_fragment | pugi::parse_ws_pcdata_single;
    if (!batch.load_buffer_inplace(xml.data(), length, flags, pugi::encoding_utf8)) {
      refuse_workbook("the rows after row {} are not well-formed XML", line);
    }
    read_rows(batch, shared, line, tables);
    xml.erase(0, length);
  });
  if (line > 0 && xml.find("sheetData>") == std::string::npos) {
    refuse_workbook("a sheet breaks off after row {}", line);
  }
}

}  // namespace

std::vector<Table> read_workbook_tables(std::string_view bytes, const ReadOptions& options) {
  Archive archive(bytes);
  const std::string main =
      part_of_type(archive.relationships(""), "officeDocument", "xl/workbook.xml");
  const pugi::xml_document workbook =
      main.ends_with(".bin") ? pugi::xml_document() : archive.tree(main);
  const pugi::xml_node root = workbook.document_element();
  if (local_name(root.name()) != "workbook") {
    throw io::InputError(
        "found a zip archive that is no xlsx workbook; unpack it, or save it as xlsx or CSV");
  }
  const std::vector<Relationship> links = archive.relationships(main);
  const SharedParts shared = read_shared_parts(archive, links);
  SheetTables tables(options, child_named(root, "calcPr").attribute("fullCalcOnLoad").as_bool());
  for (const pugi::xml_node sheet : child_named(root, "sheets")) {
    const std::string_view id =
        sheet.find_attribute([](pugi::xml_attribute a) { return local_name(a.name()) == "id"; })
            .value();
    if (id.empty()) continue;  // A module of macros.
    const std::string name = unescaped(sheet.attribute("name").value());
    const auto link = std::ranges::find(links, id, &Relationship::id);
    if (link == links.end()) refuse_workbook("\"{}\" is missing", io::excerpt(name));
    if (!link->type.empty() && link->type != "worksheet") continue;
    if (std::string_view(sheet.attribute("state").as_string("visible")) != "visible") {
      tables.skip_hidden_sheet(name);
      continue;
    }
    tables.begin_sheet(name, read_merged_cells(archive, link->part));
    read_sheet(archive, link->part, shared, tables);
    tables.end_sheet();
  }
  return tables.take();
}

}  // namespace platen::lab
