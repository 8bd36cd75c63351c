#pragma once

#include <string>
#include <vector>

#include "platen/app/command.h"
#include "platen/lab/methods/plate.h"
#include "platen/lab/methods/triaxial.h"
#include "platen/lab/records/options.h"

namespace platen::app::interpret {

/// The command line as it was typed. An option that was not given is empty.
struct Arguments {
  std::vector<std::string> files, columns, signs, unloadings, layers;
  std::string column_map, decimal, diameter, height, gauge_length, cell_pressure, cell_strain;
  std::string drainage, stage, area, platens, poissons_ratio, lateral, least_drop, stretch;
  std::string rows, size_at, encoding, law, reference_pressure;
  std::string sensor, sensor_face, trial_ratios, indicator_step, indicator_zero, soil_spring;
  std::string folder;
  bool json = false;
};

std::vector<Option> declare_options(Arguments& arguments);

enum class LawChoice { duncan_chang, power, lade_nelson, linear };

struct Settings {
  lab::ReadOptions reading;
  lab::TriaxialOptions triaxial;
  lab::PlateOptions plate;
  std::optional<LawChoice> law;
  double reference_pressure = 1e5;
};

/// Throws io::InputError, naming the option.
Settings parse_settings(const Arguments& arguments);

}  // namespace platen::app::interpret
