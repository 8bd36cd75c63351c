#include "platen/sweeps/table_file.h"

#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"

namespace platen::sweeps {
namespace {

constexpr std::size_t largest_table = 100'000'000;
constexpr std::int64_t piece_size = 4096;
constexpr std::int64_t head_size = 1 << 18;
/// More than the longest quoted cell, in the widest encoding.
constexpr std::int64_t look_ahead = 17'000;

template <typename Step>
auto naming(const std::string& file, const Step& step) {
  try {
    return step();
  } catch (const io::InputError& error) {
    io::reject("{}: {}", file, error.what());
  }
}

}  // namespace

TableFile::TableFile(const std::filesystem::path& file)
    : name_(file.string()), file_(file, largest_table) {
  for (std::int64_t end = 0; header_.names.empty();) {
    if (end == file_.size())
      io::reject("{}: the table is empty; expected a header and rows", name_);
    end = file_.line_from(2 * end + head_size);
    header_ = naming(name_, [&] { return io::find_header(file_.read(0, end)); });
  }
}

// Moves `end` on, if it lies within a quoted cell. A blank line goes in front of all but the first
// piece, so that no row is taken for a first line such as "sep=;".
std::string TableFile::read_rows(std::int64_t start, std::int64_t& end) const {
  const std::string lead = start > 0 ? "\n" : "";
  std::string text = lead + file_.read(start, end);
  for (std::int64_t checked = 0; checked < end && text.find('"') != std::string::npos;) {
    checked = end;
    const std::string longer = text + file_.read(end, file_.line_from(end + look_ahead));
    std::size_t row_end = 0;
    for (io::DelimitedReader reader(longer, header_.separator); reader.next();) {
      const std::size_t row_start = reader.source().data() - longer.data();
      if (row_start >= text.size()) break;
      row_end = row_start + reader.source().size();
    }
    while (text.size() <= row_end && end < file_.size()) {
      const std::int64_t line = std::exchange(end, file_.line_from(end + 1));
      text += file_.read(line, end);
    }
  }
  return text;
}

// Rows and lines count from `start`, as if the header stood before it.
void TableFile::scan(std::int64_t start, std::int64_t end) {
  pieces_ = {{start, 0, start > 0 ? static_cast<std::int64_t>(header_.line) : 0}};
  marks_ = {};
  while (pieces_.back().start < end) {
    io::allow_interruption();
    Piece& piece = pieces_.back();
    Piece next{std::min(file_.line_from(piece.start + piece_size), end), piece.first_row};
    const std::string text = read_rows(piece.start, next.start);
    piece.hash = std::hash<std::string>()(text);
    const std::int64_t before = piece.lines_before - (piece.start > 0 ? 1 : 0);
    next.lines_before = before + std::ranges::count(text, '\n');
    for (io::DelimitedReader reader(text, header_.separator); next_row(reader, header_, before);) {
      ++next.first_row;
      for (const std::string_view cell : reader.cells()) marks_.add(cell);
    }
    pieces_.push_back(next);
  }
}

// Returns whether each member began where the one before had ended.
bool TableFile::join_scans(Team& team) {
  const std::vector<std::size_t> counts = team.gather(std::vector{pieces_.size()});
  const std::vector<Piece> all = team.gather(pieces_);
  for (const io::MarksShown& marks : team.gather(std::vector{marks_}))
    marks_ = {marks_.point || marks.point, marks_.comma || marks.comma};
  pieces_ = {Piece{}};
  auto piece = all.begin();
  for (const std::size_t count : counts) {
    if (count == 0 || piece->start != pieces_.back().start) return false;
    const std::int64_t rows = pieces_.back().first_row;
    const std::int64_t lines = pieces_.back().lines_before - piece->lines_before;
    pieces_.pop_back();
    for (std::size_t i = 0; i < count; ++i, ++piece)
      pieces_.push_back(
          {piece->start, piece->first_row + rows, piece->lines_before + lines, piece->hash});
  }
  return true;
}

void TableFile::index(Team& team) {
  // The first member takes the header, wherever it stands.
  std::int64_t data = 0;
  for (std::size_t line = 0; line < header_.line; ++line) data = file_.line_from(data + 1);
  const auto start_for = [&](int member) {
    return member == 0 ? 0 : file_.line_from(data + (file_.size() - data) * member / team.size());
  };
  try {
    scan(start_for(team.rank()), start_for(team.rank() + 1));
  } catch (const io::InputError&) {
    pieces_.clear();
  }
  // If a part began within a quoted cell or has a mistake, only a scan from the top can tell.
  if (!join_scans(team)) naming(name_, [&] { scan(0, file_.size()); });
}

TableFile::Row TableFile::row(std::int64_t index) const {
  const auto piece = std::ranges::upper_bound(pieces_, index, {}, &Piece::first_row) - 1;
  if (const std::size_t number = piece - pieces_.begin(); number != loaded_) {
    const bool has_lead = piece->start > 0;
    loaded_ = -1;
    text_ = (has_lead ? "\n" : "") +
            naming(name_, [&] { return file_.read(piece->start, piece[1].start); });
    if (std::hash<std::string>()(text_) != piece->hash)
      io::reject("{}: the file was changed while the sweep ran; run the command again", name_);
    rows_.clear();
    const std::int64_t before = piece->lines_before - (has_lead ? 1 : 0);
    for (io::DelimitedReader reader(text_, header_.separator); next_row(reader, header_, before);)
      rows_.emplace_back(reader.source().data() - text_.data(), before + reader.line());
    loaded_ = number;
  }
  const auto [place, line] = rows_[index - piece->first_row];
  io::DelimitedReader reader(std::string_view(text_).substr(place - 1), header_.separator);
  reader.next();
  Row found{{reader.cells().begin(), reader.cells().end()}, line};
  found.cells.resize(header_.names.size());
  return found;
}

}  // namespace platen::sweeps
