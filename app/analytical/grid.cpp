#include "platen/app/analytical/grid.h"

#include <fmt/format.h>

#include <cmath>

#include "platen/io/error.h"
#include "platen/io/text.h"
#include "platen/verification/analytical/numerics.h"

namespace platen::app::analytical {
namespace {

std::vector<double> parse_each(const std::vector<std::string>& texts, const Parameter& parameter) {
  std::vector<double> values;
  std::size_t bare = 0;
  for (const std::string& text : texts) {
    const auto number = io::parse_number(io::trim(text));
    bare += number ? 1 : 0;
    const double value = number ? *number : io::parse_quantity(text, parameter.dimension);
    if (parameter.is_positive && value <= 0) throw io::InputError("it must be above zero");
    if (parameter.name == "nu") verification::analytical::require_poissons_ratio(value);
    values.push_back(value);
  }
  // Otherwise "1,5 MPa" would pass as 1 Pa and 5 MPa.
  if (bare != 0 && bare != texts.size()) {
    throw io::InputError("give every value a unit, or none; a decimal takes a point");
  }
  return values;
}

std::vector<double> parse_axis(std::string_view text, const Parameter& parameter, int most_points) {
  if (text.find(':') == std::string_view::npos) return parse_each(io::split(text, ','), parameter);
  const std::vector<std::string> parts = io::split(text, ':');
  const double count = parts.size() == 3 ? io::parse_number(io::trim(parts[2])).value_or(0) : 0;
  if (count < 2 || count > most_points || count != std::floor(count)) {
    throw io::InputError(
        fmt::format("a range is FROM:TO:COUNT, with a whole COUNT from 2 to {}", most_points));
  }
  const std::vector<double> ends = parse_each({parts[0], parts[1]}, parameter);
  return verification::analytical::evenly_spaced(ends[0], ends[1], static_cast<int>(count));
}

}  // namespace

std::vector<Arguments> grid_points(const Formula& formula,
                                   const std::vector<std::string>& settings) {
  std::vector<std::string> names;
  names.reserve(formula.parameters.size());
  for (const Parameter& parameter : formula.parameters) names.push_back(parameter.name);
  const std::string hint = fmt::format("{} takes {}", formula.name, fmt::join(names, ", "));
  std::map<std::string, std::string> given;
  for (const std::string& setting : settings) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) {
      throw io::InputError(
          fmt::format("expected KEY=VALUE, found \"{}\"; {}", io::excerpt(setting), hint));
    }
    const std::string name(io::trim(std::string_view(setting).substr(0, equals)));
    require_known("key", name, names, hint);
    if (!given.emplace(name, setting.substr(equals + 1)).second) {
      throw io::InputError(fmt::format("{} is given twice; list its values as {}=1,2", name, name));
    }
  }

  std::vector<Arguments> points(1);
  for (const Parameter& parameter : formula.parameters) {
    std::vector<double> axis;
    if (const auto text = given.find(parameter.name); text != given.end()) {
      try {
        axis = parse_axis(text->second, parameter, formula.most_points);
      } catch (const io::InputError& error) {
        throw io::InputError(
            fmt::format("{}={}: {}", parameter.name, io::excerpt(text->second), error.what()));
      }
    } else if (parameter.fallback) {
      axis = {*parameter.fallback};
    } else {
      throw io::InputError(
          fmt::format("{} ({}) is missing; {}", parameter.name, parameter.meaning, hint));
    }
    if (std::ssize(points) * std::ssize(axis) > formula.most_points) {
      throw io::InputError(fmt::format("the grid has more than {} points, the limit for {}",
                                       formula.most_points, formula.name));
    }
    std::vector<Arguments> product;
    for (Arguments& point : points) {
      for (const double value : axis) {
        point[parameter.name] = value;
        product.push_back(point);
      }
    }
    points = std::move(product);
  }
  return points;
}

}  // namespace platen::app::analytical
