#include "platen/lab/records/steps/drains.h"

#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/io/text.h"

namespace platen::lab {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// GDSLAB answers yes or no for each face.
std::optional<Drains> drains_by_face(const Readings& readings) {
  Drains drains;
  for (const auto& [role, face] :
       {std::pair(Role::top_drain, &Drains::top), std::pair(Role::base_drain, &Drains::bottom),
        std::pair(Role::side_drain, &Drains::side)}) {
    const std::string word = name_key(label_of(readings, role));
    drains.*face = is_among(word, {"y", "yes", "true"});
    if (!(drains.*face) && !is_among(word, {"n", "no", "false"})) return {};
  }
  return drains;
}

}  // namespace

std::optional<Drains> parse_drains(std::string_view text) {
  std::string words = io::lower(text);
  std::ranges::replace_if(
      words, [](char c) { return std::string_view(",;+&/-_").find(c) != std::string_view::npos; },
      ' ');
  std::optional<Drains> drains;
  for (const std::string& word : io::split(words, ' ')) {
    if (is_among(word, {"", "and", "only", "way", "end", "ends", "drain", "drains"})) continue;
    const bool is_both = is_among(word, {"both", "double", "two", "all"});
    const bool is_top = is_both || is_among(word, {"top", "single", "one"});
    const bool is_bottom = is_both || is_among(word, {"bottom", "base"});
    const bool is_side = is_among(word, {"side", "sides", "radial", "all"});
    if (!is_top && !is_bottom && !is_side && word != "none") return {};
    const Drains old = drains.value_or(Drains{});
    drains = {old.top || is_top, old.bottom || is_bottom, old.side || is_side};
  }
  return drains;
}

std::string drains_name(const Drains& drains) {
  std::vector<std::string_view> faces;
  if (drains.top) faces.emplace_back("top");
  if (drains.bottom) faces.emplace_back("bottom");
  if (drains.side) faces.emplace_back("side");
  return faces.empty() ? "none" : fmt::to_string(fmt::join(faces, "+"));
}

std::optional<Drains> drains_of(Readings& readings, std::size_t reading,
                                const ReadOptions& options) {
  const std::string stated = label_of(readings, Role::drains, reading);
  std::optional<Drains> drains = options.drains ? options.drains : parse_drains(stated);
  if (!drains && !stated.empty()) {
    readings.warn("the file's drains, \"{}\", are not understood; {} gives them",
                  io::excerpt(stated), io::option("drains"));
    return {};
  }
  if (!drains) drains = parse_drains(label_of(readings, Role::drainage, reading));
  if (!drains) drains = drains_by_face(readings);
  if (!drains) return {};
  readings.note("drains {}, {}", drains_name(*drains),
                options.drains ? "as given" : "as the file says");
  return drains;
}

}  // namespace platen::lab
