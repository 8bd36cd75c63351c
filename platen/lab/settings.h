#pragma once

#include <map>

#include "platen/io/choices.h"
#include "platen/lab/methods/consolidation/cell.h"
#include "platen/lab/methods/plate.h"
#include "platen/lab/methods/triaxial.h"
#include "platen/lab/records/options.h"

namespace platen::lab {

inline const io::Choices<Lateral> lateral_words{
    {"none", Lateral::none}, {"radial", Lateral::radial}, {"volume", Lateral::volume}};
inline const io::Choices<Drainage> drainage_words{{"drained", Drainage::drained},
                                                  {"undrained", Drainage::undrained}};

enum class LawChoice { duncan_chang, power, lade_nelson, linear, mohr_coulomb };

struct Settings {
  ReadOptions reading;
  TriaxialOptions triaxial;
  PlateOptions plate;
  std::optional<LawChoice> law;
  double reference_pressure = 1e5;
  ConsolidationOptions consolidation;
};

/// One of the settings, as a user gives it in text.
struct SettingOption {
  std::string name;
  std::string value_name;
  std::string help;
  void (*apply)(Settings& settings, const std::string& text);
  bool repeats = false;
};

const std::vector<SettingOption>& setting_options();

/// By the options' names. Empty text is as good as none.
using GivenOptions = std::map<std::string, std::vector<std::string>>;

/// Throws io::InputError, naming the option.
Settings parse_settings(const GivenOptions& given);

}  // namespace platen::lab
