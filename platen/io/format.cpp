#include "platen/io/format.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numbers>

#include "platen/io/text.h"

namespace platen::io {
namespace {

/// The largest of `units`, given in rising order, that does not exceed `magnitude`.
DisplayUnit fitting_unit(double magnitude, std::initializer_list<DisplayUnit> units) {
  DisplayUnit fitting = *units.begin();
  for (const DisplayUnit& unit : units) {
    if (std::abs(magnitude) >= unit.factor) fitting = unit;
  }
  return fitting;
}

constexpr double day = 86400;
constexpr double year = 365.25 * day;

std::atomic<UnitSystem> shown_system = UnitSystem::si;

/// The larger unit takes over from `threshold` times the smaller.
std::optional<DisplayUnit> us_unit(Dimension dimension, double magnitude) {
  constexpr double inch = 0.0254;
  constexpr double pound = 4.4482216152605;
  constexpr double psi = pound / (inch * inch);
  const auto either = [&](const DisplayUnit& smaller, double threshold, const DisplayUnit& larger) {
    return std::abs(magnitude) < threshold * smaller.factor ? smaller : larger;
  };
  switch (dimension) {
    case Dimension::length:
      return either({"in", inch}, 240, {"ft", 12 * inch});
    case Dimension::area:
      return DisplayUnit{"in²", inch * inch};
    case Dimension::volume:
      return DisplayUnit{"in³", inch * inch * inch};
    case Dimension::force:
      return either({"lbf", pound}, 1e5, {"kip", 1e3 * pound});
    case Dimension::stress:
      return either({"psi", psi}, 1e5, {"ksi", 1e3 * psi});
    case Dimension::stress_gradient:
      return either({"pcf", psi / inch / 1728}, 1728, {"pci", psi / inch});
    case Dimension::stiffness:
      return either({"lbf/in", pound / inch}, 1e5, {"kip/in", 1e3 * pound / inch});
    case Dimension::velocity:
      return DisplayUnit{"ft/day", 12 * inch / day};
    case Dimension::diffusivity:
      return DisplayUnit{"ft²/day", 144 * inch * inch / day};
    default:
      return {};
  }
}

int decimal_exponent(double value) {
  return static_cast<int>(std::floor(std::log10(std::abs(value))));
}

}  // namespace

void show_units_in(UnitSystem system) { shown_system = system; }

DisplayUnit engineering_unit(Dimension dimension, double magnitude) {
  if (shown_system == UnitSystem::us) {
    if (auto unit = us_unit(dimension, magnitude)) return std::move(*unit);
  }
  switch (dimension) {
    case Dimension::length:
      return fitting_unit(magnitude, {{"mm", 1e-3}, {"m", 1}});
    case Dimension::area:
      return fitting_unit(magnitude, {{"mm²", 1e-6}, {"m²", 1}});
    case Dimension::volume:
      return fitting_unit(magnitude, {{"cm³", 1e-6}, {"m³", 1}});
    case Dimension::force:
      return fitting_unit(magnitude, {{"N", 1}, {"kN", 1e3}, {"MN", 1e6}});
    case Dimension::stress:
      return fitting_unit(magnitude, {{"kPa", 1e3}, {"MPa", 1e6}, {"GPa", 1e9}});
    case Dimension::stress_gradient:
      return fitting_unit(magnitude, {{"kN/m³", 1e3}, {"MPa/m", 1e6}});
    case Dimension::stiffness:
      return fitting_unit(magnitude, {{"kN/m", 1e3}, {"MN/m", 1e6}, {"GN/m", 1e9}});
    case Dimension::angle:
      return {"deg", std::numbers::pi / 180};
    case Dimension::time:
      return {"s", 1};
    case Dimension::velocity:
      return {"m/s", 1};
    case Dimension::diffusivity:
      return {"m²/year", 1 / year};
    case Dimension::ratio:
      break;
  }
  return {};
}

DisplayUnit time_unit(double magnitude) {
  return fitting_unit(magnitude / 3,
                      {{"s", 1}, {"min", 60}, {"h", 3600}, {"days", day}, {"years", year}});
}

DisplayUnit percent() { return {"%", 0.01}; }

std::string with_unit(const std::string& name, const DisplayUnit& unit) {
  return unit.name.empty() ? name : fmt::format("{} ({})", name, unit.name);
}

std::string format_quantity(double value, Dimension dimension) {
  const DisplayUnit unit = engineering_unit(dimension, value);
  return fmt::format("{:.6g}{}{}", value / unit.factor, unit.name.empty() ? "" : " ", unit.name);
}

std::string format_to_error(double value, double error) {
  if (value == 0 || !std::isfinite(value)) return fmt::format("{:g}", value + 0.0);
  const int first = decimal_exponent(value);
  const bool is_known = error > 0 && std::isfinite(error);
  const int last = std::max(is_known ? decimal_exponent(error) - 1 : first - 9, first - 9);
  if (last > first) return "0";
  if (first < -5 || first > 9) return fmt::format("{:.{}e}", value, first - last);
  return fmt::format("{:.{}f}", value, std::max(-last, 0));
}

std::string format_error(double error) {
  if (!(error > 1e-300) || !std::isfinite(error)) return fmt::format("{:g}", error);
  const double step = std::pow(10.0, decimal_exponent(error) - 1);
  const double rounded = std::ceil(error / step - 1e-9) * step;
  if (rounded < 1e-3 || rounded >= 1e5) return fmt::format("{:.1e}", rounded);
  return fmt::format("{:.{}f}", rounded, std::max(1 - decimal_exponent(rounded), 0));
}

std::string format_columns(const std::vector<std::vector<std::string>>& rows,
                           std::string_view alignment, std::string_view indent) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], display_width(row[i]));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line(indent);
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - display_width(row[i]), ' ');
      const bool to_the_right = i < alignment.size() && alignment[i] == 'r';
      line += (to_the_right ? padding + row[i] : row[i] + padding) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

}  // namespace platen::io
