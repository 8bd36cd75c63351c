#pragma once

#include "platen/io/files.h"

namespace platen::io {

/// A text file in any encoding of decode_text(), read some lines at a time. Places count its bytes.
/// A pipe, which cannot be read twice, is held in memory.
class TextFile {
 public:
  /// Throws InputError as read_bytes() does.
  TextFile(const std::filesystem::path& file, std::size_t byte_limit);

  std::int64_t size() const { return size_; }

  /// Where the first line starts that does not start before `place`; size() if none does.
  std::int64_t line_from(std::int64_t place) const;

  /// The lines between two starts, decoded.
  std::string read(std::int64_t start, std::int64_t end) const;

 private:
  std::string bytes(std::int64_t start, std::int64_t end) const;

  OpenFile open_;
  std::string held_;
  std::int64_t size_ = 0;
  const char* wide_ = nullptr;
  std::string line_feed_ = "\n";  ///< As the encoding spells it.
  std::string carriage_return_ = "\r";
};

}  // namespace platen::io
