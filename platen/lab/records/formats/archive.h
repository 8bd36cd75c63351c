#pragma once

#include <zip.h>

#include <functional>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

/// The zip archive of an xlsx file, and the relationships between its parts (ECMA-376, Part 2).
namespace platen::lab {

/// What is held in memory as a tree: any part but a sheet, and one batch of a sheet's rows.
inline constexpr std::size_t xml_tree_limit = 30'000'000;

/// Throws InputError if `size` exceeds `limit`.
void check_unpacked(std::size_t size, std::size_t limit);

struct Relationship {
  std::string id;
  std::string type;  ///< The last word of its address, such as "worksheet".
  std::string part;
};

/// Every method throws InputError if the archive is damaged or unpacks to more than the limit.
class Archive {
 public:
  /// The bytes must outlive this.
  explicit Archive(std::string_view bytes);

  bool has(const std::string& part) const;
  /// Hands over a part piece by piece.
  void stream(const std::string& part, const std::function<void(std::string_view)>& take);
  /// An empty tree if the part is absent.
  pugi::xml_document tree(const std::string& part);
  /// Those of a part, or of the whole package if `part` is empty.
  std::vector<Relationship> relationships(const std::string& part);

 private:
  std::unique_ptr<zip_t, decltype(&zip_discard)> zip_{nullptr, zip_discard};
  std::size_t streamed_ = 0;
};

}  // namespace platen::lab
