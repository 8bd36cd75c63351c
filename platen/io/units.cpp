#include "platen/io/units.h"

#include <udunits2.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <memory>
#include <mutex>

#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::io {
namespace {

struct DimensionFacts {
  Dimension dimension;
  const char* name;
  const char* si_unit;
  const char* usual_units;
};

constexpr std::array<DimensionFacts, 12> dimension_facts{{
    {Dimension::ratio, "a plain number", "", "% or none"},
    {Dimension::length, "a length", "m", "mm, cm, m, in or ft"},
    {Dimension::area, "an area", "m^2", "mm2, cm2, m2 or in2"},
    {Dimension::volume, "a volume", "m^3", "mm3, cm3, ml or in3"},
    {Dimension::force, "a force", "N", "N, kN, MN, lb or kip"},
    {Dimension::stress, "a stress", "Pa", "Pa, kPa, MPa, GPa, psi or ksi"},
    {Dimension::stress_gradient, "a stress per length", "Pa/m", "MPa/m, kN/m3 or pcf"},
    {Dimension::stiffness, "a force per length", "N/m", "kN/mm, MN/m or lb/in"},
    {Dimension::angle, "an angle", "rad", "deg or rad"},
    {Dimension::time, "a time", "s", "s, min, h, day or year"},
    {Dimension::velocity, "a length per time", "m/s", "m/s, cm/s, m/day or ft/day"},
    {Dimension::diffusivity, "an area per time", "m^2/s", "m2/s, cm2/s or m2/year"},
}};

const DimensionFacts& facts_of(Dimension dimension) {
  return *std::ranges::find(dimension_facts, dimension, &DimensionFacts::dimension);
}

/// Laboratory spellings, in lower case, and what UDUNITS calls them. A word that is not here is
/// refused: UDUNITS would read many a slip as some unit ("ma", "pi", "ka").
const std::map<std::string, std::string, std::less<>>& spellings() {
  // clang-format off
  static const std::map<std::string, std::string, std::less<>> table{
      {"um", "um"}, {"micron", "um"}, {"microns", "um"}, {"mm", "mm"}, {"cm", "cm"}, {"dm", "dm"},
      {"m", "m"}, {"km", "km"}, {"metre", "m"}, {"metres", "m"}, {"meter", "m"}, {"meters", "m"},
      {"in", "inch"}, {"inch", "inch"}, {"inches", "inch"}, {"ft", "ft"}, {"foot", "ft"},
      {"feet", "ft"}, {"ml", "mL"}, {"cc", "mL"}, {"l", "L"},
      {"n", "N"}, {"kn", "kN"}, {"mn", "MN"}, {"gn", "GN"}, {"dan", "daN"}, {"kgf", "kgf"},
      {"kg", "kgf"}, {"tf", "1000 kgf"}, {"lb", "lbf"}, {"lbs", "lbf"}, {"lbf", "lbf"},
      {"kip", "kip"}, {"kips", "kip"}, {"millin", "mN"}, {"un", "uN"}, {"gf", "0.001 kgf"},
      {"pa", "Pa"}, {"hpa", "hPa"}, {"kpa", "kPa"}, {"mpa", "MPa"}, {"gpa", "GPa"}, {"bar", "bar"},
      {"atm", "atm"}, {"psi", "psi"}, {"ksi", "ksi"}, {"psf", "lbf/ft^2"}, {"ksf", "kip/ft^2"},
      {"tsf", "2 kip/ft^2"}, {"pcf", "lbf/ft^3"}, {"pci", "lbf/inch^3"},
      {"deg", "arc_degree"}, {"degree", "arc_degree"}, {"degrees", "arc_degree"}, {"rad", "rad"},
      {"s", "s"}, {"sec", "s"}, {"min", "min"}, {"h", "h"}, {"hr", "h"}, {"ms", "ms"},
      {"second", "s"}, {"seconds", "s"}, {"mins", "min"}, {"minute", "min"}, {"minutes", "min"},
      {"hrs", "h"}, {"hour", "h"}, {"hours", "h"}, {"d", "day"}, {"day", "day"}, {"days", "day"},
      {"week", "week"}, {"weeks", "week"}, {"yr", "365.25 day"}, {"year", "365.25 day"},
      {"years", "365.25 day"},
      {"percent", "percent"}, {"pct", "percent"}, {"permille", "0.001"}, {"strain", "1"},
      {"millistrain", "0.001"}, {"microstrain", "1e-6"}, {"ustrain", "1e-6"}, {"ue", "1e-6"},
      {"me", "0.001"}, {"mstrain", "0.001"},
      {"мкм", "um"}, {"мм", "mm"}, {"см", "cm"}, {"м", "m"}, {"Н", "N"}, {"кН", "kN"}, {"МН", "MN"},
      {"кгс", "kgf"}, {"Па", "Pa"}, {"кПа", "kPa"}, {"МПа", "MPa"}, {"ГПа", "GPa"}, {"с", "s"},
      {"мин", "min"}};
  // clang-format on
  return table;
}

/// Rewrites a unit such as "KN/m²" in the syntax of UDUNITS: words with powers, joined by * or /.
std::optional<std::string> udunits_expression(std::string_view unit) {
  constexpr std::array<std::array<const char*, 2>, 12> signs{{{"²", "2"},
                                                              {"³", "3"},
                                                              {"µ", "u"},
                                                              {"μ", "u"},
                                                              {"ε", "e"},
                                                              {"°", "deg"},
                                                              {"º", "deg"},
                                                              {"%", "percent"},
                                                              {"‰", "permille"},
                                                              {"·", "*"},
                                                              {"^", ""},
                                                              {".", ""}}};
  std::string text(unit);
  for (const auto& [sign, spelt] : signs) text = replace_all(text, sign, spelt);
  const bool is_millinewton = text.starts_with("mN") && text != "mN/m2" && text != "mN/m3";
  text = lower(is_millinewton ? "millin" + text.substr(2) : text);

  std::string expression;
  for (std::string_view rest = text;;) {
    const std::size_t end = rest.find_first_of("*/");
    std::string_view word = trim(rest.substr(0, end));
    std::string power;
    if (word.ends_with('2') || word.ends_with('3')) {
      power = fmt::format("^{}", word.back());
      word.remove_suffix(1);
    }
    const auto known = spellings().find(word);
    if (known == spellings().end()) return {};
    expression += fmt::format("({}){}", known->second, power);
    if (end == std::string_view::npos) return expression;
    expression += rest[end];
    rest.remove_prefix(end + 1);
  }
}

ut_system* unit_system() {
  static ut_system* const system = [] {
    ut_set_error_message_handler(ut_ignore);
    return ut_read_xml(nullptr);
  }();
  if (system == nullptr) {
    throw std::runtime_error("the UDUNITS-2 database was not found; set UDUNITS2_XML_PATH");
  }
  return system;
}

std::optional<double> convert_to_si(const std::string& expression, Dimension dimension) {
  // UDUNITS counts an angle as a plain number; Platen does not.
  const bool is_angle = expression == "(arc_degree)" || expression == "(rad)";
  if (is_angle != (dimension == Dimension::angle)) return {};

  using Unit = std::unique_ptr<ut_unit, decltype(&ut_free)>;
  const char* target = dimension == Dimension::ratio ? "1" : facts_of(dimension).si_unit;
  const Unit from(ut_parse(unit_system(), expression.c_str(), UT_ASCII), ut_free);
  const Unit to(ut_parse(unit_system(), target, UT_ASCII), ut_free);
  if (!from || !to) return {};
  // The quotient, since UDUNITS would also convert a unit into its reciprocal.
  const Unit quotient(ut_divide(from.get(), to.get()), ut_free);
  if (!quotient || ut_is_dimensionless(quotient.get()) == 0) return {};
  cv_converter* const converter = ut_get_converter(from.get(), to.get());
  if (converter == nullptr) return {};
  const double factor = cv_convert_double(converter, 1);
  cv_free(converter);
  // Fifteen digits clear the round-off of the conversion, so that a cm is exactly 0.01 m.
  return is_angle ? factor : parse_number(fmt::format("{:.15g}", factor));
}

/// "1,5" becomes "1.5". "1,500" could mean either of two numbers, and is refused.
std::string with_decimal_point(std::string text) {
  const std::size_t comma = text.find(',');
  if (comma == std::string::npos) return text;
  const std::size_t digits_after =
      std::min(text.find_first_not_of("0123456789", comma + 1), text.size()) - comma - 1;
  const bool whole_part_is_zero = text.find_first_not_of("+-0") == comma;
  if (digits_after == 3 && !whole_part_is_zero) {
    reject(
        "found \"{}\", where the comma could mark decimals or thousands; expected a decimal point "
        "and no thousands separator",
        excerpt(text));
  }
  text[comma] = '.';
  return text;
}

}  // namespace

std::string_view dimension_name(Dimension dimension) { return facts_of(dimension).name; }

std::string_view si_unit(Dimension dimension) { return facts_of(dimension).si_unit; }

std::optional<double> unit_factor(std::string_view unit, Dimension dimension) {
  unit = trim(unit);
  if (unit.empty() || unit == "-" || unit == "1") {
    return dimension == Dimension::ratio ? std::optional(1.0) : std::nullopt;
  }
  const std::optional<std::string> expression =
      unit.size() <= 40 ? udunits_expression(unit) : std::nullopt;
  if (!expression) return {};

  static std::mutex guard;
  static std::map<std::pair<std::string, Dimension>, std::optional<double>> known;
  const std::lock_guard lock(guard);
  const auto [entry, is_new] = known.try_emplace({*expression, dimension});
  if (is_new) entry->second = convert_to_si(*expression, dimension);
  return entry->second;
}

std::optional<Dimension> dimension_of(std::string_view unit) {
  for (const DimensionFacts& facts : dimension_facts) {
    if (unit_factor(unit, facts.dimension)) return facts.dimension;
  }
  return {};
}

double parse_quantity(std::string_view text, Dimension dimension) {
  const DimensionFacts& facts = facts_of(dimension);
  const auto refuse = [&](std::string_view fault) {
    return InputError(fmt::format("found \"{}\", {}; expected {} (units: {})", excerpt(text), fault,
                                  facts.name, facts.usual_units));
  };
  std::string plain = replace_all(std::string(trim(text)), "\u2212", "-");
  plain = with_decimal_point(replace_all(plain, "\u202F", " "));
  if (plain.starts_with('+')) plain.erase(0, 1);

  double ignored = 0;
  const char* end = std::from_chars(plain.data(), plain.data() + plain.size(), ignored).ptr;
  const std::size_t length = end - plain.data();
  const std::optional<double> number = parse_number(std::string_view(plain).substr(0, length));
  if (!number) throw refuse("which does not start with a finite number");

  const std::string_view unit = trim(std::string_view(plain).substr(length));
  if (const auto factor = unit_factor(unit, dimension)) {
    // Dividing by 1000 rounds correctly where multiplying by 0.001 may not.
    const double inverse = 1 / *factor;
    return inverse == static_cast<double>(static_cast<long>(inverse)) ? *number / inverse
                                                                      : *number * *factor;
  }
  if (unit.empty()) throw refuse("which has no unit");
  if (const auto other = dimension_of(unit)) {
    throw refuse(fmt::format("which is {}", dimension_name(*other)));
  }
  throw refuse(fmt::format("whose unit \"{}\" is not known", excerpt(unit)));
}

}  // namespace platen::io
