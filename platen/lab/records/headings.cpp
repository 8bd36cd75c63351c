#include "platen/lab/records/headings.h"

#include <fmt/format.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>
#include <map>

#include "platen/io/text.h"

namespace platen::lab {
namespace {

constexpr std::size_t heading_length_limit = 200;
constexpr std::size_t unit_length_limit = 20;

icu::UnicodeString normalised(std::string_view text, bool decomposed) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* const form = decomposed ? icu::Normalizer2::getNFKDInstance(status)
                                                  : icu::Normalizer2::getNFKCInstance(status);
  text = text.substr(0, heading_length_limit);
  return form->normalize(icu::UnicodeString::fromUTF8({text.data(), int32_t(text.size())}), status);
}

/// Full-width brackets, superscripts and the like in their plain forms. 10³ becomes 10^3.
std::string plain_forms(std::string_view text) {
  std::string plain(text.substr(0, heading_length_limit));
  for (const std::string raised : {"¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻", "⁺"}) {
    const std::string power = "10" + raised;
    const std::string spelt = "10^" + raised;
    plain = io::replace_all(std::move(plain), power, spelt);
  }
  const icu::UnicodeString letters = normalised(plain, false);
  plain.clear();
  letters.toUTF8String(plain);
  std::ranges::replace_if(
      plain, [](char c) { return c == '\n' || c == '\r'; }, ' ');
  return plain;
}

const std::map<std::string_view, std::string_view>& usual_words() {
  // clang-format off
  static const std::map<std::string_view, std::string_view> usual{
      {"ε", "eps"}, {"epsilon", "eps"}, {"σ", "sigma"}, {"sig", "sigma"}, {"δ", "delta"},
      {"∆", "delta"}, {"ν", "nu"}, {"'", "eff"}, {"′", "eff"}, {"’", "eff"}, {"prime", "eff"},
      {"effective", "eff"}, {"/", "over"}, {"+", "plus"}, {"deviatoric", "deviator"},
      {"dev", "deviator"}, {"volume", "vol"}, {"volumetric", "vol"}, {"volumetrica", "vol"},
      {"volumique", "vol"}, {"disp", "displacement"}, {"displ", "displacement"},
      {"press", "pressure"}, {"pres", "pressure"}, {"gage", "gauge"}, {"deformation", "deform"},
      {"def", "deform"}, {"deformacao", "deform"}, {"deformacion", "deform"},
      {"deformazione", "deform"}, {"ax", "axial"}, {"vert", "vertical"}, {"rad", "radial"},
      {"lat", "lateral"}, {"horiz", "horizontal"}, {"hor", "horizontal"}, {"conf", "confining"},
      {"circ", "circumferential"}, {"circum", "circumferential"}, {"diff", "differential"},
      {"dia", "diameter"}, {"diam", "diameter"}, {"ht", "height"}, {"chg", "change"},
      {"defl", "deflection"}, {"sett", "settlement"}, {"settl", "settlement"},
      {"strn", "strain"}, {"pos", "position"}, {"comp", "compressive"}, {"init", "initial"},
      {"avg", "average"}, {"av", "average"}, {"corr", "corrected"}, {"eng", "engineering"}};
  // clang-format on
  return usual;
}

/// With a number, these name the logger's input.
constexpr std::array channel_words{"ch",    "chan", "channel", "kanal",
                                   "canal", "voie", "ai",      "input"};
/// These say whose reading it is, or how it was treated, and not what it is.
constexpr std::array qualifiers{"actual",   "actuator", "corrected", "crosshead", "engineering",
                                "machine",  "measured", "nominal",   "piston",    "ram",
                                "specimen", "sample",   "average"};

std::string_view usual_word(std::string_view word) {
  const auto found = usual_words().find(word);
  return found == usual_words().end() ? word : found->second;
}

std::vector<std::string> words_of(std::string_view name) {
  icu::UnicodeString letters = normalised(name, true).foldCase();
  letters.findAndReplace("'s", "s");
  std::string spaced;
  bool was_digit = false;
  for (int32_t i = 0; i < letters.length(); i = letters.moveIndex32(i, 1)) {
    const UChar32 letter = letters.char32At(i);
    if (u_charType(letter) == U_NON_SPACING_MARK) continue;
    std::string spelt;
    icu::UnicodeString(letter).toUTF8String(spelt);
    const bool is_digit = u_isdigit(letter) != 0;
    if (usual_word(spelt) != spelt) {
      spaced += ' ' + spelt + ' ';
    } else {
      spaced += u_isalnum(letter) == 0 ? " " : is_digit != was_digit ? ' ' + spelt : spelt;
    }
    was_digit = is_digit;
  }
  std::vector<std::string> words;
  bool is_effective = false;
  for (const std::string& word : io::split(spaced, ' ')) {
    if (usual_word(word) == "eff") {
      is_effective = true;
    } else if (!word.empty()) {
      words.emplace_back(usual_word(word));
    }
  }
  if (is_effective) words.insert(words.begin(), "eff");
  return words;
}

std::string run_together(const std::vector<std::string>& words) {
  return fmt::to_string(fmt::join(words, ""));
}

std::string orderless_key(std::vector<std::string> words) {
  std::ranges::sort(words);
  for (std::string& word : words) word += ' ';
  return run_together(words);
}

std::vector<RoleMatch> look_up(const std::vector<std::string>& words) {
  static const auto index = [] {
    std::map<std::string, std::vector<RoleMatch>> matches;
    const auto add = [&](std::string_view headings, RoleMatch match) {
      for (const std::string& heading : io::split(headings, '|')) {
        if (heading.empty()) continue;
        matches[name_key(heading)].push_back(match);
        matches[orderless_key(words_of(heading))].push_back(match);
        matches[io::replace_all(heading, " ", "")].push_back(match);
      }
    };
    for (const Term& term : vocabulary()) {
      add(term.name, {term.role, 0});
      add(term.headings, {term.role, 0});
      add(term.weak_headings, {term.role, 1});
    }
    return matches;
  }();
  std::vector<RoleMatch> found;
  for (const std::string& key : {run_together(words), orderless_key(words)}) {
    const auto entry = index.find(key);
    if (entry == index.end()) continue;
    for (const RoleMatch& match : entry->second) {
      if (std::ranges::count(found, match.role, &RoleMatch::role) == 0) found.push_back(match);
    }
  }
  return found;
}

/// Also "Gauge 2", and a name with its symbol, as in "Cell pressure σ3".
std::vector<RoleMatch> matches_of_words(const std::vector<std::string>& words) {
  std::vector<RoleMatch> found = look_up(words);
  if (words.size() < 2 || words.size() > 8) return found;
  for (std::size_t cut = words.size(); found.empty() && cut-- > 1;) {
    for (const RoleMatch& match : look_up({words.begin(), words.begin() + cut})) {
      for (const RoleMatch& symbol : look_up({words.begin() + cut, words.end()})) {
        if (symbol.role == match.role) found.push_back(match);
      }
    }
  }
  if (!io::parse_number(words.back())) return found;
  for (const RoleMatch& match : look_up({words.begin(), words.end() - 1})) {
    if (term_of(match.role).content == Content::gauges) found.push_back(match);
  }
  return found;
}

void drop_channel_number(std::vector<std::string>& words) {
  for (auto word = words.begin(); words.end() - word > 1; ++word) {
    if (std::ranges::find(channel_words, *word) == channel_words.end()) continue;
    if (!io::parse_number(word[1])) continue;
    words.erase(word, word + 2);
    return;
  }
  if (words.size() > 1 && io::parse_number(words[0]) && words[1].size() > 3) {
    words.erase(words.begin());
  }
}

std::vector<RoleMatch> matches_of(std::string_view name) {
  std::vector<std::string> words = words_of(name);
  std::vector<RoleMatch> found = matches_of_words(words);
  const std::size_t count = words.size();
  if (found.empty()) drop_channel_number(words);
  if (words.size() < count) found = matches_of_words(words);
  if (!found.empty()) return found;

  const bool is_average = std::ranges::find(words, "average") != words.end();
  const auto is_qualifier = [](const std::string& word) {
    return std::ranges::find(qualifiers, word) != qualifiers.end();
  };
  if (std::erase_if(words, is_qualifier) == 0) return found;
  for (RoleMatch match : matches_of_words(words)) {
    const Term& term = term_of(match.role);
    // An "average stress" is that of two directions, and a "machine test" names no specimen.
    if (term.content == Content::label) continue;
    if (is_average && term.dimension == io::Dimension::stress) continue;
    found.push_back({match.role, 1});
  }
  return found;
}

bool is_unit(std::string_view text) {
  using enum io::Dimension;
  const auto dimensions = {ratio, length, area, volume, force, stress, time, angle};
  return !text.empty() && text.size() <= unit_length_limit &&
         std::ranges::any_of(dimensions, [&](auto dimension) {
           return column_unit_factor(text, dimension).has_value();
         });
}

/// Where the brackets that end `text` open, or npos.
std::size_t closing_group(std::string_view text) {
  if (text.ends_with(')')) return text.rfind('(');
  if (text.ends_with('}')) return text.rfind('{');
  return text.ends_with(']') ? text.rfind('[') : std::string_view::npos;
}

std::vector<std::string> parts_between(std::string_view line, std::string_view gap) {
  std::vector<std::string> parts;
  for (const std::string& part : io::split(io::replace_all(std::string(line), gap, "\t"), '\t')) {
    if (!io::trim(part).empty()) parts.emplace_back(io::trim(part));
  }
  return parts;
}

/// Joins words into the longest headings that the vocabulary knows, each with its unit.
std::vector<std::string> gather_words(const std::vector<std::string>& words) {
  std::vector<std::string> headings;
  for (std::size_t first = 0, count = 1; first < words.size(); first += count) {
    std::string heading = words[first];
    std::string longer = heading;
    count = 1;
    for (std::size_t more = 1; more < 5 && first + more < words.size(); ++more) {
      longer += ' ' + words[first + more];
      const bool is_bracketed = more == count && closing_group(words[first + more]) == 0;
      if (is_bracketed || !look_up(words_of(longer)).empty()) {
        heading = longer;
        count = more + 1;
      }
    }
    headings.push_back(heading);
  }
  return headings;
}

}  // namespace

std::optional<double> column_unit_factor(std::string_view unit, io::Dimension dimension) {
  if (const auto factor = io::unit_factor(unit, dimension)) return factor;
  if (unit.size() > unit_length_limit) return {};
  if (unit.size() == 4 && unit[1] == ' ' && io::lower(unit).ends_with("pa")) {
    return io::unit_factor(io::replace_all(std::string(unit), " ", ""), dimension);  // "k Pa"
  }
  std::string text = io::replace_all(plain_forms(io::trim(unit)), "\u2212", "-");
  for (const std::string_view ratio : {"e", "ε", "ratio", "fraction", "--"}) {
    if (io::lower(text) == ratio) return io::unit_factor("", dimension);
  }
  for (const std::string_view times : {"x", "X", "×", "*", "·"}) {
    if (text.starts_with(times)) text = std::string(io::trim(text.substr(times.size())));
  }
  text = io::replace_all(io::replace_all(text, "10^", "1e"), "10-", "1e-");
  const std::size_t digits = std::min(text.find_first_not_of("0123456789.eE+-"), text.size());
  const auto scale = io::parse_number(text.substr(0, digits));
  const auto factor = io::unit_factor(text.substr(digits), dimension);
  const bool is_power = io::lower(text).starts_with("1e");
  // A number is no unit, nor is "50mm". And 103 is a 10³ that has lost its superscript.
  const bool is_value = !is_power && (digits == text.size() || text[digits] != ' ');
  if (!scale || !factor || *scale <= 0 || is_value || (*scale > 100 && *scale < 110)) return {};
  if (digits == text.size() && *scale >= 1) return {};
  return *scale * *factor;
}

std::optional<std::string> unit_in_cell(std::string_view cell) {
  std::string text = plain_forms(io::trim(cell));
  if (closing_group(text) == 0) text = std::string(io::trim(text.substr(1, text.size() - 2)));
  if (!is_unit(text)) return {};
  return text;
}

Heading parse_heading(std::string_view text) {
  const std::string plain = plain_forms(text);
  std::string_view name = io::trim(plain);
  if (name.ends_with(':')) name = io::trim(name.substr(0, name.size() - 1));
  Heading heading{io::excerpt(io::trim(text), heading_length_limit), std::string(name), ""};

  if (const std::size_t open = closing_group(name); open != std::string_view::npos) {
    const std::string_view inside = io::trim(name.substr(open + 1, name.size() - open - 2));
    if (open > 0 && (is_unit(inside) || matches_of(name).empty())) {
      heading.name = io::trim(name.substr(0, open));
      heading.unit = inside;
    }
    return heading;
  }
  if (!look_up(words_of(name)).empty()) return heading;
  for (std::size_t cut = std::max(name.size(), unit_length_limit + 1) - unit_length_limit;
       cut < name.size(); ++cut) {
    const bool follows_gap = std::string_view(" _,/").find(name[cut - 1]) != std::string_view::npos;
    const std::string_view unit = io::trim(name.substr(cut));
    if ((!follows_gap && unit != "%") || unit == "1" || !is_unit(unit)) continue;
    name = name.substr(0, name.find_last_not_of(" _,/", cut - 1) + 1);
    if (io::lower(name).ends_with(" in")) name.remove_suffix(3);
    heading.name = name;
    heading.unit = unit;
    break;
  }
  return heading;
}

std::string name_key(std::string_view name) { return run_together(words_of(name)); }

bool mentions(std::string_view key, std::initializer_list<std::string_view> stems) {
  return std::ranges::any_of(stems, [&](auto stem) { return key.find(stem) != key.npos; });
}

std::vector<RoleMatch> match_heading(const Heading& heading) {
  std::vector<RoleMatch> fitting;
  for (RoleMatch match : matches_of(heading.name)) {
    const Term& term = term_of(match.role);
    const bool is_plain = term.content == Content::label || term.content == Content::number;
    if (!heading.unit.empty() && !column_unit_factor(heading.unit, term.dimension)) {
      if (match.rank > 0 || (is_unit(heading.unit) && !is_plain)) continue;
      match.rank = 2;
    }
    fitting.push_back(match);
  }
  return fitting;
}

std::string spelling_reference() {
  std::map<std::string_view, std::vector<std::string_view>> spellings;
  for (const auto& [word, usual] : usual_words()) spellings[usual].push_back(word);
  std::string text = fmt::format(
      "The number of a channel, as in `Ch 1 Load`, is passed over; it may follow {}.\n\n"
      "So are these words, if no column has the heading without them: {}.\n\n"
      "| Word | Also spelt |\n|---|---|\n",
      fmt::join(channel_words, ", "), fmt::join(qualifiers, ", "));
  for (const auto& [usual, words] : spellings) {
    text += fmt::format("| {} | {} |\n", usual, fmt::join(words, ", "));
  }
  return text;
}

std::vector<std::string> split_spaced_headings(std::string_view line, std::size_t count) {
  line.remove_prefix(std::min(line.find_first_not_of("#*!; \t"), line.size()));
  if (line.size() > 100 * heading_length_limit) return {};
  const std::string spaced = io::replace_all(std::string(line), "\u00A0", " ");
  for (const std::string_view gap : {"\t", "  "}) {
    if (auto parts = parts_between(spaced, gap); parts.size() == count) return parts;
  }
  std::vector<std::string> words = parts_between(spaced, " ");
  if (words.size() > count) words = gather_words(words);
  if (words.size() != count) words.clear();
  return words;
}

}  // namespace platen::lab
