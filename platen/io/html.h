#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "platen/io/chart.h"

namespace platen::io {

/// `text` made safe as the content of an element or a quoted attribute.
std::string escape_html(std::string_view text);

/// The colour of a badge or a note. The words must carry the meaning without it.
enum class Tone { plain, good, caution, bad, neutral };

struct HtmlCell {
  HtmlCell(std::string content, Tone badge = Tone::plain, std::string link_to = {})
      : text(std::move(content)), tone(badge), anchor(std::move(link_to)) {}
  HtmlCell(const char* content) : text(content) {}

  std::string text;
  Tone tone = Tone::plain;  ///< Any other draws the text as a badge.
  std::string anchor;       ///< Links to the heading that has this anchor.
};

struct HtmlTable {
  std::string caption;
  std::vector<std::string> header;  ///< May be empty.
  std::vector<std::vector<HtmlCell>> rows;
  std::string alignment;  ///< An 'l' or an 'r' for each column; 'l' where it runs out.
};

/// A table of plain text.
HtmlTable text_table(std::string caption, std::vector<std::string> header,
                     const std::vector<std::vector<std::string>>& rows, std::string alignment);

/// The table alone, for a page that is not Platen's.
std::string table_html(const HtmlTable& table);

struct Figure {
  Chart chart;
  std::string caption;
};

/// Builds one printable page that needs no other file. Every string is plain text.
class HtmlPage {
 public:
  explicit HtmlPage(std::string title, std::string_view subtitle = {});

  /// A section. A page with four or more gets a list of contents.
  void heading(std::string_view text);
  /// `badge` follows the text; `anchor` lets a table's cell link here.
  void subheading(std::string_view text, const HtmlCell& badge = "", std::string_view anchor = {});
  void paragraph(std::string_view text);
  /// A paragraph that stands out, such as a warning.
  void note(std::string_view text, Tone tone = Tone::caution);
  void list(const std::vector<std::string>& items);
  /// Text whose spacing matters, such as a case file.
  void preformatted(std::string_view text);
  void table(const HtmlTable& table);
  /// Draws the charts two to a row, and numbers the captions through the page.
  void figures(const std::vector<Figure>& figures);

  std::string html() const;

 private:
  std::string title_;
  std::string subtitle_;
  std::string body_;
  std::vector<std::string> sections_;
  int figure_count_ = 0;
};

}  // namespace platen::io
