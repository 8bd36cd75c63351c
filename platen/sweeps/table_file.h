#pragma once

#include "platen/io/delimited.h"
#include "platen/io/text_file.h"
#include "platen/sweeps/team.h"

namespace platen::sweeps {

/// A table as io::read_table() takes it, which stays on the disk. A process holds the header, the
/// piece of 4 kB that it read last, and 32 bytes for each piece. Errors are io::InputError, and
/// name the file. Not for use from two threads at once.
class TableFile {
 public:
  /// Reads the header.
  explicit TableFile(const std::filesystem::path& file);

  /// Finds the rows, each member those in its part of the file.
  void index(Team& team);

  const std::string& name() const { return name_; }
  std::int64_t bytes() const { return file_.size(); }
  const std::vector<std::string>& header() const { return header_.names; }
  std::int64_t size() const { return pieces_.back().first_row; }
  /// If the cells agree on one.
  std::optional<io::DecimalMark> mark() const { return marks_.agreed(); }

  struct Row {
    std::vector<std::string> cells;  ///< As wide as the header.
    std::int64_t line;
  };
  /// Throws if that part of the file is no longer what index() found.
  Row row(std::int64_t index) const;

 private:
  /// Whole rows, up to the start of the next piece.
  struct Piece {
    std::int64_t start = 0;
    std::int64_t first_row = 0;
    std::int64_t lines_before = 0;
    std::size_t hash = 0;
  };

  std::string read_rows(std::int64_t start, std::int64_t& end) const;
  void scan(std::int64_t start, std::int64_t end);
  bool join_scans(Team& team);

  std::string name_;
  io::TextFile file_;
  io::TableHeader header_;
  io::MarksShown marks_;
  std::vector<Piece> pieces_{1};  ///< The last is empty, and marks the end.

  mutable std::size_t loaded_ = -1;
  mutable std::string text_;
  mutable std::vector<std::pair<std::size_t, std::int64_t>> rows_;  ///< Place in text_, and line.
};

}  // namespace platen::sweeps
