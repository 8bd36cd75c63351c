#include "platen/lab/settings.h"

#include <algorithm>

#include "platen/io/files.h"
#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/lab/records/steps/drains.h"

namespace platen::lab {
namespace {

using io::Dimension;
using Text = const std::string&;

[[noreturn]] void refuse_value(std::string_view text, std::string_view expected) {
  io::reject("found \"{}\"; expected {}", io::excerpt(text), expected);
}

double quantity_from(std::string_view text, Dimension dimension, double lowest, double highest,
                     std::string_view expected) {
  const double value = io::parse_quantity(text, dimension);
  if (!(value >= lowest && value <= highest)) refuse_value(text, expected);
  return value;
}

double length_from(std::string_view text) {
  return quantity_from(text, Dimension::length, 1e-4, 1e4, "a length from 0.1 mm to 10 km");
}

double ratio_from(std::string_view text) {
  return quantity_from(text, Dimension::ratio, -0.9, 0.5, "a Poisson's ratio from -0.9 to 0.5");
}

double share_from(std::string_view text) {
  return quantity_from(text, Dimension::ratio, 0, 1, "a share from 0 to 1, or from 0 % to 100 %");
}

double stress_from(std::string_view text) {
  return quantity_from(text, Dimension::stress, 1, 1e13, "a positive stress");
}

template <typename Value>
Value choice_from(std::string_view text, const io::Choices<Value>& choices) {
  const std::optional<Value> value = io::value_for(choices, io::lower(io::trim(text)));
  if (!value) refuse_value(text, "one of " + io::list_words(choices, ", "));
  return *value;
}

std::vector<std::string> parts_from(std::string_view text, std::size_t count,
                                    std::string_view form) {
  std::vector<std::string> parts = io::split(text, ':');
  if (parts.size() != count) refuse_value(text, form);
  return parts;
}

/// A whole number from 1.
std::size_t number_from(std::string_view part, std::string_view text, std::string_view form) {
  const double number = io::parse_number(part).value_or(0);
  if (number < 1 || number > 1e9 || number != std::floor(number)) refuse_value(text, form);
  return static_cast<std::size_t>(number);
}

RowRange rows_from(std::string_view text) {
  constexpr std::string_view form =
      "FROM:TO in rising order, such as 120:480, or 120: for the rest";
  const std::vector<std::string> parts = parts_from(text, 2, form);
  RowRange rows;
  if (!io::trim(parts[0]).empty()) rows.first = number_from(parts[0], text, form);
  if (!io::trim(parts[1]).empty()) rows.last = number_from(parts[1], text, form);
  if (rows.first >= rows.last) refuse_value(text, form);
  return rows;
}

Unloading unloading_from(const std::string& text) {
  constexpr std::string_view form = "FROM:TO, the numbers of two readings, or \"none\"";
  const std::vector<std::string> parts = parts_from(text, 2, form);
  return {number_from(parts[0], text, form) - 1, number_from(parts[1], text, form) - 1};
}

ProfileLayer layer_from(const std::string& text) {
  const std::vector<std::string> parts = parts_from(
      text, 3, "THICKNESS:MODULUS:RATIO, such as \"0.3 m:?:0.35\" or \"inf:40 MPa:0.4\"");
  ProfileLayer layer{.poissons_ratio = ratio_from(parts[2])};
  if (io::lower(io::trim(parts[0])) != "inf") layer.thickness = length_from(parts[0]);
  if (io::trim(parts[1]) != "?") layer.youngs_modulus = stress_from(parts[1]);
  return layer;
}

std::pair<double, double> stretch_from(Text text) {
  constexpr std::string_view form = "FROM:TO in rising order, such as 0:30%";
  const std::vector<std::string> parts = parts_from(text, 2, form);
  const std::pair shares(share_from(parts[0]), share_from(parts[1]));
  if (shares.first >= shares.second) refuse_value(text, form);
  return shares;
}

MembraneSize membrane_from(Text text) {
  const std::vector<std::string> parts =
      parts_from(text, 2, "THICKNESS:MODULUS, such as \"0.3 mm:1.4 MPa\"");
  return {
      quantity_from(parts[0], Dimension::length, 1e-6, 0.01, "a thickness from 0.001 mm to 10 mm"),
      quantity_from(parts[1], Dimension::stress, 1e4, 1e12, "a modulus from 10 kPa to 1000 GPa")};
}

Sensor sensor_from(Text text) {
  const std::vector<std::string> parts =
      parts_from(text, 2, "OFFSET:DEPTH, such as \"15 in:12 in\"");
  return {quantity_from(parts[0], Dimension::length, 0, 1e4, "no less than 0"),
          length_from(parts[1])};
}

Sensor& sensor_of(Settings& settings) {
  if (settings.plate.sensor) return *settings.plate.sensor;
  throw io::InputError("the sensor's options need " + io::option("sensor", {"OFFSET:DEPTH"}));
}

void with_option(std::string_view name, const std::function<void()>& task) {
  try {
    task();
  } catch (const io::InputError& error) {
    io::reject("{}: {}", io::option(name), error.what());
  }
}

}  // namespace

// They are applied in this order.
const std::vector<SettingOption>& setting_options() {
  // clang-format off
  static const std::vector<SettingOption> options{
    {"diameter", "Q", "Of the specimen or the plate, such as \"38 mm\"",
     [](Settings& s, Text text) { s.reading.diameter = length_from(text); }},
    {"height", "Q", "Of the specimen",
     [](Settings& s, Text text) { s.reading.height = length_from(text); }},
    {"size-at", "WHEN", "start of the log, or shear (the default): when it had that size",
     [](Settings& s, Text text) {
       s.reading.is_size_initial = choice_from<bool>(text, {{"start", true}, {"shear", false}}); }},
    {"rows", "FROM:TO", "The file's rows that hold the loading, to take as they are",
     [](Settings& s, Text text) { s.reading.rows = rows_from(text); }},
    {"platens", "KIND", "smooth or rough; also of a plate on layers or in a pit", [](Settings& s, Text text) {
       s.reading.platens =
           choice_from<Platens>(text, {{"smooth", Platens::smooth}, {"rough", Platens::rough}});
       s.plate.plate = *s.reading.platens; }},
    {"poissons-ratio", "X", "For plates, consolidation, and specimens whose width is not read",
     [](Settings& s, Text text) {
       s.consolidation.poissons_ratio = s.plate.poissons_ratio = s.triaxial.poissons_ratio = ratio_from(text); }},
    {"columns", "FILE", "A saved column map, as the output folder has it",
     [](Settings& s, Text file) { s.reading.map = parse_column_map(io::read_text(file, 1'000'000)); }},
    {"column", "ROLE=NAME[:UNIT]", "A column, by heading or position; may repeat",
     [](Settings& s, Text text) { add_column(s.reading.map, text); }, true},
    {"sign", "ROLE=keep|reverse", "A column's sign; compression is positive",
     [](Settings& s, Text text) { add_sign(s.reading.map, text); }, true},
    {"decimal", "MARK", "point or comma, where 1,234 is ambiguous", [](Settings& s, Text text) {
       s.reading.decimal_mark = choice_from<io::DecimalMark>(
           text, {{"point", io::DecimalMark::point}, {"comma", io::DecimalMark::comma}}); }},
    {"encoding", "NAME", "The code page, such as windows-1251, if it is misjudged",
     [](Settings& s, Text text) {
       io::decode_text("\xE0", text);  // Throws if there is no such code page.
       s.reading.encoding = text; }},
    {"cell-pressure", "Q", "The effective cell pressure", [](Settings& s, Text text) {
       s.reading.cell_pressure =
           text == "0" ? 0 : quantity_from(text, Dimension::stress, 0, 1e13, "no less than 0"); }},
    {"cell-strain", "X", "The axial strain under the cell pressure, or \"first\" reading",
     [](Settings& s, Text text) {
       s.reading.first_reading_is_cell_strain = io::lower(text) == "first";
       if (!s.reading.first_reading_is_cell_strain) s.reading.cell_strain = share_from(text); }},
    {"gauge-length", "Q", "The axial reading is local, over this central length",
     [](Settings& s, Text text) { s.reading.gauge_length = length_from(text); }},
    {"lateral", "KIND", "radial, volume or none: which reading gives the width",
     [](Settings& s, Text text) { s.triaxial.lateral = choice_from(text, lateral_words); }},
    {"drainage", "KIND", "drained or undrained",
     [](Settings& s, Text text) { s.reading.drainage = choice_from(text, drainage_words); }},
    {"stage", "NAME", "The stage with which shear starts",
     [](Settings& s, Text text) { s.reading.shear_stage = text; }},
    {"area", "RULE", "auto, initial, cylinder or parabolic: the area under a force", [](Settings& s, Text text) {
       s.reading.area = choice_from<AreaRule>(text, {{"auto", AreaRule::automatic},
           {"initial", AreaRule::initial}, {"cylinder", AreaRule::corrected},
           {"corrected", AreaRule::corrected}, {"parabolic", AreaRule::parabolic}}); }},
    {"membrane", "T:E", "Corrects for a membrane, such as \"0.3 mm:1.4 MPa\"",
     [](Settings& s, Text text) { s.reading.membrane = membrane_from(text); }},
    {"unloading", "FROM:TO", "An unloading, by reading numbers, or \"none\"; may repeat",
     [](Settings& s, Text text) {
       if (!s.triaxial.unloadings) s.triaxial.unloadings.emplace();
       if (io::lower(text) != "none") s.triaxial.unloadings->push_back(unloading_from(text)); }, true},
    {"least-drop", "X", "The smallest unloading, as a share of the peak",
     [](Settings& s, Text text) { s.triaxial.least_drop = share_from(text); }},
    {"stretch", "FROM:TO", "The part of each unloading to fit, such as 0:30%",
     [](Settings& s, Text text) { s.triaxial.stretch = stretch_from(text); }},
    {"kind", "KIND", "auto, oedometer, or consolidation for a triaxial log without shear",
     [](Settings& s, Text text) {
       const int kind = choice_from<int>(text, {{"auto", 0}, {"oedometer", 1}, {"consolidation", 2}});
       s.reading.is_oedometer = kind == 1;
       s.reading.is_consolidation = kind == 2; }},
    {"drains", "FACES", "Those that drain in consolidation, of top, bottom and side: top,side",
     [](Settings& s, Text text) {
       s.reading.drains = parse_drains(text);
       if (!s.reading.drains.value_or(Drains{}).has_any())
         refuse_value(text, "one or more of top, bottom and side, such as top,side"); }},
    {"void-ratio", "X", "The initial one, of an oedometer's specimen", [](Settings& s, Text text) {
       s.reading.void_ratio = quantity_from(text, Dimension::ratio, 0.01, 50, "0.01 to 50"); }},
    {"lever-ratio", "X", "Of an oedometer whose load is that on the hanger", [](Settings& s, Text text) {
       s.reading.lever_ratio = quantity_from(text, Dimension::ratio, 1, 100, "1 to 100"); }},
    {"failure-strain", "X", "The axial strain at failure, for the rate of shear",
     [](Settings& s, Text text) {
       s.consolidation.failure_strain = quantity_from(
           text, Dimension::ratio, 1e-5, 0.6, "a strain from 0.001 % to 60 %, such as 5% or 0.05"); }},
    {"law", "NAME", "duncan-chang, power, lade-nelson, linear or mohr-coulomb, for [material]",
     [](Settings& s, Text text) {
       s.law = choice_from<LawChoice>(text, {{"duncan-chang", LawChoice::duncan_chang},
           {"power", LawChoice::power}, {"lade-nelson", LawChoice::lade_nelson},
           {"linear", LawChoice::linear}, {"mohr-coulomb", LawChoice::mohr_coulomb}}); }},
    {"reference-pressure", "Q", "Of the fitted laws; 100 kPa if not given",
     [](Settings& s, Text text) { s.reference_pressure = stress_from(text); }},
    {"layer", "H:E:NU", "Under a plate, from the surface; one E is \"?\", the last H may be inf",
     [](Settings& s, Text text) {
       if (!s.plate.profile) s.plate.profile = Profile{.plate = s.reading.platens.value_or(Platens::smooth)};
       s.plate.profile->layers.push_back(layer_from(text)); }, true},
    {"pit-depth", "Q", "Of the pit or borehole on whose floor a plate stands; 0 for none",
     [](Settings& s, Text text) {
       s.reading.pit_depth = text == "0" ? 0 : quantity_from(
           text, Dimension::length, 0, 1e4, "a depth below the surface, from 0 to 10 km"); }},
    {"pit-diameter", "Q", "Of that pit; the plate's own if it fills a borehole",
     [](Settings& s, Text text) { s.reading.pit_diameter = length_from(text); }},
    {"sensor", "OFFSET:DEPTH", "The place of a radial stress sensor beside a plate",
     [](Settings& s, Text text) { s.plate.sensor = sensor_from(text); }},
    {"sensor-face", "Q", "The diameter of its face",
     [](Settings& s, Text text) { sensor_of(s).face_diameter = length_from(text); }},
    {"trial-ratios", "X,X...", "The Poisson's ratios to tabulate for it", [](Settings& s, Text text) {
       std::vector<double>& ratios = sensor_of(s).trial_ratios = {};
       for (Text part : io::split(text, ','))
         ratios.push_back(quantity_from(part, Dimension::ratio, 0, 0.5, "0 to 0.5")); }},
    {"indicator-step", "Q", "Its outward displacement for a division of its indicator",
     [](Settings& s, Text text) {
       sensor_of(s).indicator_step = io::parse_quantity(text, Dimension::length);
       if (sensor_of(s).indicator_step == 0) refuse_value(text, "a length other than zero"); }},
    {"indicator-zero", "X", "The indicator's reading when it is seated", [](Settings& s, Text text) {
       sensor_of(s).indicator_zero = io::parse_quantity(text, Dimension::ratio); }},
    {"soil-spring", "Q", "The stress that it loses for a displacement, as \"50 MPa/m\"",
     [](Settings& s, Text text) {
       sensor_of(s).soil_spring =
           quantity_from(text, Dimension::stress_gradient, 0, 1e16, "no less than 0"); }}};
  // clang-format on
  return options;
}

Settings parse_settings(const GivenOptions& given) {
  Settings settings;
  std::vector<std::string> names;
  for (const SettingOption& option : setting_options()) {
    names.push_back(option.name);
    if (!given.contains(option.name)) continue;
    if (!option.repeats && given.at(option.name).size() != 1)
      throw io::InputError(io::option(option.name) + ": expected one value");
    for (Text text : given.at(option.name)) {
      if (!text.empty()) with_option(option.name, [&] { option.apply(settings, text); });
    }
  }
  for (const auto& [name, texts] : given) {
    if (std::ranges::count(names, name) == 0)
      throw io::InputError(io::describe_unknown("option", name, names));
  }
  if (settings.plate.profile) with_option("layer", [&] { check_profile(*settings.plate.profile); });
  return settings;
}

}  // namespace platen::lab
