#include "platen/app/interpret/settings.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/error.h"
#include "platen/io/files.h"
#include "platen/io/text.h"

namespace platen::app::interpret {
namespace {

using io::Dimension;

/// Calls `take` on an option's text, if it was given, and puts the option's name before an error.
void with_option(std::string_view name, const std::string& text,
                 const std::function<void(const std::string&)>& take) {
  try {
    if (!text.empty()) take(text);
  } catch (const io::InputError& error) {
    throw io::InputError(fmt::format("{}: {}", name, error.what()));
  }
}

[[noreturn]] void refuse_value(std::string_view text, std::string_view expected) {
  throw io::InputError(fmt::format("found \"{}\"; expected {}", io::excerpt(text), expected));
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

double modulus_from(std::string_view text) {
  return quantity_from(text, Dimension::stress, 1, 1e13, "a positive stress");
}

/// The enumerator whose place among `words` the text has.
template <typename Choice>
Choice choice_from(std::string_view text, std::initializer_list<std::string_view> words) {
  const auto found = std::find(words.begin(), words.end(), io::lower(io::trim(text)));
  if (found == words.end()) refuse_value(text, fmt::format("one of {}", fmt::join(words, ", ")));
  return static_cast<Choice>(found - words.begin());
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

lab::RowRange rows_from(std::string_view text) {
  constexpr std::string_view form =
      "FROM:TO in rising order, such as 120:480, or 120: for the rest";
  const std::vector<std::string> parts = parts_from(text, 2, form);
  lab::RowRange rows;
  if (!io::trim(parts[0]).empty()) rows.first = number_from(parts[0], text, form);
  if (!io::trim(parts[1]).empty()) rows.last = number_from(parts[1], text, form);
  if (rows.first >= rows.last) refuse_value(text, form);
  return rows;
}

lab::ReadOptions reading_options(const Arguments& given) {
  lab::ReadOptions options;
  with_option("--columns", given.column_map, [&](auto& file) {
    options.map = lab::parse_column_map(io::read_text(file, 1'000'000));
  });
  for (const std::string& column : given.columns) {
    with_option("--column", column, [&](auto& text) { lab::add_column(options.map, text); });
  }
  for (const std::string& sign : given.signs) {
    with_option("--sign", sign, [&](auto& text) { lab::add_sign(options.map, text); });
  }
  with_option("--decimal", given.decimal, [&](auto& text) {
    options.decimal_mark = choice_from<io::DecimalMark>(text, {"point", "comma"});
  });
  with_option("--diameter", given.diameter,
              [&](auto& text) { options.diameter = length_from(text); });
  with_option("--height", given.height, [&](auto& text) { options.height = length_from(text); });
  with_option("--gauge-length", given.gauge_length,
              [&](auto& text) { options.gauge_length = length_from(text); });
  with_option("--cell-pressure", given.cell_pressure, [&](auto& text) {
    options.cell_pressure =
        text == "0" ? 0 : quantity_from(text, Dimension::stress, 0, 1e13, "no less than 0");
  });
  with_option("--cell-strain", given.cell_strain, [&](auto& text) {
    options.first_reading_is_cell_strain = io::lower(text) == "first";
    if (!options.first_reading_is_cell_strain) options.cell_strain = share_from(text);
  });
  with_option("--drainage", given.drainage, [&](auto& text) {
    const bool is_drained = choice_from<int>(text, {"drained", "undrained"}) == 0;
    options.drainage = is_drained ? lab::Drainage::drained : lab::Drainage::undrained;
  });
  with_option("--platens", given.platens, [&](auto& text) {
    options.platens = choice_from<lab::Platens>(text, {"smooth", "rough"});
  });
  with_option("--area", given.area, [&](auto& text) {
    options.area = choice_from<lab::AreaRule>(text, {"auto", "initial", "corrected"});
  });
  with_option("--rows", given.rows, [&](auto& text) { options.rows = rows_from(text); });
  with_option("--size-at", given.size_at, [&](auto& text) {
    options.is_size_initial = choice_from<int>(text, {"start", "shear"}) == 0;
  });
  with_option("--encoding", given.encoding, [&](auto& text) {
    io::decode_text("\xE0", text);  // Throws if there is no such code page.
    options.encoding = text;
  });
  if (!given.stage.empty()) options.shear_stage = given.stage;
  return options;
}

lab::Unloading unloading_from(const std::string& text) {
  constexpr std::string_view form = "FROM:TO, the numbers of two readings, or \"none\"";
  const std::vector<std::string> parts = parts_from(text, 2, form);
  return {number_from(parts[0], text, form) - 1, number_from(parts[1], text, form) - 1};
}

lab::TriaxialOptions triaxial_options(const Arguments& given) {
  lab::TriaxialOptions options;
  with_option("--poissons-ratio", given.poissons_ratio,
              [&](auto& text) { options.poissons_ratio = ratio_from(text); });
  with_option("--lateral", given.lateral, [&](auto& text) {
    options.lateral = choice_from<lab::Lateral>(text, {"none", "radial", "volume"});
  });
  with_option("--least-drop", given.least_drop,
              [&](auto& text) { options.least_drop = share_from(text); });
  with_option("--stretch", given.stretch, [&](auto& text) {
    constexpr std::string_view form = "FROM:TO in rising order, such as 0:30%";
    const std::vector<std::string> parts = parts_from(text, 2, form);
    const std::pair shares(share_from(parts[0]), share_from(parts[1]));
    if (shares.first >= shares.second) refuse_value(text, form);
    options.stretch = shares;
  });
  std::vector<lab::Unloading> unloadings;
  for (const std::string& unloading : given.unloadings) {
    if (io::lower(unloading) == "none") continue;
    with_option("--unloading", unloading,
                [&](auto& text) { unloadings.push_back(unloading_from(text)); });
  }
  if (!given.unloadings.empty()) options.unloadings = unloadings;
  return options;
}

lab::ProfileLayer layer_from(const std::string& text) {
  const std::vector<std::string> parts = parts_from(
      text, 3, "THICKNESS:MODULUS:RATIO, such as \"0.3 m:?:0.35\" or \"inf:40 MPa:0.4\"");
  lab::ProfileLayer layer{.poissons_ratio = ratio_from(parts[2])};
  if (io::lower(io::trim(parts[0])) != "inf") layer.thickness = length_from(parts[0]);
  if (io::trim(parts[1]) != "?") layer.youngs_modulus = modulus_from(parts[1]);
  return layer;
}

std::optional<lab::Sensor> sensor_options(const Arguments& given) {
  if (given.sensor.empty()) {
    const std::string others = given.sensor_face + given.trial_ratios + given.indicator_step +
                               given.indicator_zero + given.soil_spring;
    if (!others.empty()) throw io::InputError("the sensor's options need --sensor OFFSET:DEPTH");
    return {};
  }
  lab::Sensor sensor;
  with_option("--sensor", given.sensor, [&](auto& text) {
    const std::vector<std::string> parts =
        parts_from(text, 2, "OFFSET:DEPTH, such as \"15 in:12 in\"");
    sensor.offset = quantity_from(parts[0], Dimension::length, 0, 1e4, "no less than 0");
    sensor.depth = length_from(parts[1]);
  });
  with_option("--sensor-face", given.sensor_face,
              [&](auto& text) { sensor.face_diameter = length_from(text); });
  with_option("--trial-ratios", given.trial_ratios, [&](auto& text) {
    sensor.trial_ratios.clear();
    for (const std::string& part : io::split(text, ',')) {
      sensor.trial_ratios.push_back(quantity_from(part, Dimension::ratio, 0, 0.5, "0 to 0.5"));
    }
  });
  with_option("--indicator-step", given.indicator_step, [&](auto& text) {
    sensor.indicator_step = io::parse_quantity(text, Dimension::length);
    if (sensor.indicator_step == 0) refuse_value(text, "a length other than zero");
  });
  with_option("--indicator-zero", given.indicator_zero, [&](auto& text) {
    sensor.indicator_zero = io::parse_quantity(text, Dimension::ratio);
  });
  with_option("--soil-spring", given.soil_spring, [&](auto& text) {
    sensor.soil_spring = quantity_from(text, Dimension::stress_gradient, 0, 1e16, "no less than 0");
  });
  return sensor;
}

}  // namespace

std::vector<Option> declare_options(Arguments& a) {
  return {
      {"FILE", "", "Lab records: delimited text, xlsx, xls, GDSLAB or AGS4", &a.files, true},
      {"--diameter", "Q", "Of the specimen or the plate, such as \"38 mm\"", &a.diameter},
      {"--height", "Q", "Of the specimen", &a.height},
      {"--size-at", "WHEN", "start of the log, or shear (the default): when it had that size",
       &a.size_at},
      {"--rows", "FROM:TO", "The file's rows that hold the loading, to take as they are", &a.rows},
      {"--platens", "KIND", "smooth or rough; also of a plate on layers", &a.platens},
      {"--poissons-ratio", "X", "For plates, and specimens whose width is not read",
       &a.poissons_ratio},
      {"--column", "ROLE=NAME[:UNIT]", "A column, by heading or position; may repeat", &a.columns},
      {"--sign", "ROLE=keep|reverse", "A column's sign; compression is positive", &a.signs},
      {"--columns", "FILE", "A saved column map, as -o writes it", &a.column_map},
      {"--decimal", "MARK", "point or comma, where 1,234 leaves it in doubt", &a.decimal},
      {"--encoding", "NAME", "The code page, such as windows-1251, if it is misjudged",
       &a.encoding},
      {"--cell-pressure", "Q", "The effective cell pressure", &a.cell_pressure},
      {"--cell-strain", "X", "The axial strain under the cell pressure, or \"first\" reading",
       &a.cell_strain},
      {"--gauge-length", "Q", "The axial reading is local, over this central length",
       &a.gauge_length},
      {"--lateral", "KIND", "radial, volume or none: which reading gives the width", &a.lateral},
      {"--drainage", "KIND", "drained or undrained", &a.drainage},
      {"--stage", "NAME", "The stage with which shear starts", &a.stage},
      {"--area", "RULE", "auto, initial or corrected: the area under a force", &a.area},
      {"--unloading", "FROM:TO", "An unloading, by reading numbers, or \"none\"; may repeat",
       &a.unloadings},
      {"--least-drop", "X", "The smallest unloading, as a share of the peak", &a.least_drop},
      {"--stretch", "FROM:TO", "The part of each unloading to fit, such as 0:30%", &a.stretch},
      {"--law", "NAME", "duncan-chang, power, lade-nelson or linear, for [material]", &a.law},
      {"--reference-pressure", "Q", "Of the fitted laws; 100 kPa if not given",
       &a.reference_pressure},
      {"--layer", "H:E:NU", "Under a plate, from the top; one E is \"?\", the last H may be inf",
       &a.layers},
      {"--sensor", "OFFSET:DEPTH", "The place of a radial stress sensor beside a plate", &a.sensor},
      {"--sensor-face", "Q", "The diameter of its face", &a.sensor_face},
      {"--trial-ratios", "X,X...", "The Poisson's ratios to tabulate for it", &a.trial_ratios},
      {"--indicator-step", "Q", "Its outward displacement for a division of its indicator",
       &a.indicator_step},
      {"--indicator-zero", "X", "The indicator's reading when it is seated", &a.indicator_zero},
      {"--soil-spring", "Q", "The stress that it loses for a displacement, as \"50 MPa/m\"",
       &a.soil_spring},
      json_option(a.json),
      units_option(),
      output_option(a.folder,
                    "Write the results, the report, the fitted law and the column map here"),
  };
}

Settings parse_settings(const Arguments& arguments) {
  Settings settings{reading_options(arguments), triaxial_options(arguments)};
  settings.plate.poissons_ratio = settings.triaxial.poissons_ratio;
  settings.plate.sensor = sensor_options(arguments);
  lab::Profile profile{.plate = settings.reading.platens.value_or(lab::Platens::smooth)};
  for (const std::string& layer : arguments.layers) {
    with_option("--layer", layer, [&](auto& text) { profile.layers.push_back(layer_from(text)); });
  }
  if (!arguments.layers.empty()) {
    with_option("--layer", arguments.layers.back(), [&](auto&) { lab::check_profile(profile); });
    settings.plate.profile = profile;
  }
  with_option("--law", arguments.law, [&](auto& text) {
    settings.law = choice_from<LawChoice>(text, {"duncan-chang", "power", "lade-nelson", "linear"});
  });
  with_option("--reference-pressure", arguments.reference_pressure,
              [&](auto& text) { settings.reference_pressure = modulus_from(text); });
  return settings;
}

}  // namespace platen::app::interpret
