#include "platen/lab/records/steps/drains.h"

#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/io/text.h"

namespace platen::lab {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::nullopt_t warn_of_drains(Readings& readings, std::string_view text, std::string_view fault) {
  readings.warn("the file's drains, \"{}\", {}; {} gives them", io::excerpt(text), fault,
                io::option("drains"));
  return std::nullopt;
}

/// A file may list the faces, answer yes or no for each as GDSLAB does, or do some of both.
std::optional<Drains> drains_in_file(Readings& readings, std::size_t reading) {
  const std::string stated = label_of(readings, Role::drains, reading);
  std::optional<Drains> listed = parse_drains(stated);
  if (!listed && !stated.empty()) return warn_of_drains(readings, stated, "are not understood");
  if (!listed) listed = parse_drains(label_of(readings, Role::drainage, reading));
  Drains drains = listed.value_or(Drains{});
  int answers = 0;
  for (const auto& [role, face] :
       {std::pair(Role::top_drain, &Drains::top), std::pair(Role::base_drain, &Drains::bottom),
        std::pair(Role::side_drain, &Drains::side)}) {
    const std::string word = label_of(readings, role);
    if (word.empty()) continue;
    const std::optional<bool> is_there = parse_answer(word);
    if (!is_there || (drains.*face && !*is_there)) {
      return warn_of_drains(readings, fmt::format("{}: {}", term_of(role).name, word),
                            is_there ? "contradict its list of them" : "are not understood");
    }
    drains.*face = *is_there;
    ++answers;
  }
  return listed || answers == 3 ? std::optional(drains) : std::nullopt;
}

}  // namespace

std::optional<Drains> parse_drains(std::string_view text) {
  std::string words = io::lower(text);
  // Those who write so mean the ends.
  if (mentions(io::replace_all(words, "-", " "),
               {"one side", "single side", "both side", "two side", "double side"}))
    return {};
  std::ranges::replace_if(
      words, [](char c) { return std::string_view(",;+&/-_").find(c) != std::string_view::npos; },
      ' ');
  std::optional<Drains> drains;
  for (const std::string& word : io::split(words, ' ')) {
    if (is_among(word,
                 {"", "and", "only", "way", "end", "ends", "drain", "drains", "filter", "paper"}))
      continue;
    const bool is_both = is_among(word, {"both", "double", "two", "all"});
    const bool is_top = is_both || is_among(word, {"top", "single", "one"});
    const bool is_bottom = is_both || is_among(word, {"bottom", "base"});
    const bool is_side = is_among(word, {"side", "sides", "radial", "lateral", "strips", "all"});
    if (!is_top && !is_bottom && !is_side && word != "none") return {};
    const Drains old = drains.value_or(Drains{});
    drains = {old.top || is_top, old.bottom || is_bottom, old.side || is_side};
  }
  // Filter paper may lie on the ends, or round the side.
  return mentions(words, {"filter"}) && !(drains && drains->side) ? std::nullopt : drains;
}

std::optional<bool> parse_answer(std::string_view text) {
  const std::string word = name_key(text);
  if (is_among(word, {"y", "yes", "true", "1", "fitted", "used", "open", "ja"})) return true;
  if (is_among(word, {"n", "no", "false", "0", "none", "notfitted", "notused", "closed", "nein"}))
    return false;
  return {};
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
  const auto drains = options.drains ? options.drains : drains_in_file(readings, reading);
  if (!drains) return {};
  readings.note("drains {}, {}", drains_name(*drains),
                options.drains ? "as given" : "as the file says");
  return drains;
}

}  // namespace platen::lab
