#include "platen/io/text_file.h"

#include <fcntl.h>
#include <unistd.h>

#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::io {

TextFile::TextFile(const std::filesystem::path& file, std::size_t byte_limit) {
  std::error_code is_irregular;
  const std::size_t size = std::filesystem::file_size(file, is_irregular);
  if (!is_irregular && size <= byte_limit) open_ = {file, O_RDONLY};
  if (open_) {
    size_ = static_cast<std::int64_t>(size);
    wide_ = wide_encoding(bytes(0, 4096));
  }
  const std::string_view name = wide_ != nullptr ? wide_ : "";
  if (name.ends_with("LE") || name.ends_with("BE")) {
    for (std::string* end : {&line_feed_, &carriage_return_})
      end->insert(name.ends_with("LE") ? 1 : 0, name.starts_with("UTF-16") ? 1 : 3, '\0');
  } else if (!open_ || wide_ != nullptr) {  // Also UTF-7 and the like, which cannot be cut.
    held_ = read_text(file, byte_limit);
    size_ = std::ssize(held_);
    open_ = {};
    wide_ = nullptr;
  }
}

std::string TextFile::bytes(std::int64_t start, std::int64_t end) const {
  std::string found(std::min(end, size_) - start, '\0');
  if (!open_) return held_.substr(start, found.size());
  if (pread(*open_, found.data(), found.size(), start) != std::ssize(found))
    reject("reading failed part of the way through; was the file changed?");
  return found;
}

std::int64_t TextFile::line_from(std::int64_t place) const {
  if (place <= 0) return 0;
  constexpr std::int64_t block = 256;
  const std::int64_t width = std::ssize(line_feed_);
  for (std::int64_t start = (place - 1) / width * width; start < size_; start += block) {
    const std::string text = bytes(start, start + block + width);
    const auto is = [&](std::int64_t i, const std::string& end) {
      return text.compare(i, width, end) == 0;
    };
    for (std::int64_t i = 0; i < block && i + width <= std::ssize(text); i += width) {
      if (is(i, line_feed_) || (is(i, carriage_return_) && !is(i + width, line_feed_)))
        return start + i + width;
    }
  }
  return size_;
}

std::string TextFile::read(std::int64_t start, std::int64_t end) const {
  return decode_part(bytes(start, end), wide_);
}

}  // namespace platen::io
