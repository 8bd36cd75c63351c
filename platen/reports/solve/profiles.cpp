#include "platen/reports/solve/profiles.h"

#include <cmath>
#include <numbers>

#include "platen/io/csv.h"

namespace platen::reports {
namespace {

/// Adds points from `from` to `to` that crowd towards both ends, where the edges lie.
void trace(const paraview::Section& section, models::Point from, models::Point to,
           Profile& profile) {
  constexpr int intervals = 60;
  for (int i = profile.solution.empty() ? 0 : 1; i <= intervals; ++i) {
    const double share = (1 - std::cos(std::numbers::pi * i / intervals)) / 2;
    const models::Point point{std::lerp(from.r, to.r, share), std::lerp(from.z, to.z, share)};
    profile.solution.push_back(section.solution(point));
    if (section.analytical) profile.analytical.push_back(section.analytical(point));
  }
}

}  // namespace

std::vector<Profile> profiles_of(const cases::Case& input, const paraview::Section& section) {
  const auto lines_of = [&](const auto& model) { return cases::profile_lines(model, section); };
  std::vector<Profile> profiles;
  for (const auto& [name, corners] : std::visit(lines_of, input.model)) {
    profiles.push_back({name});
    for (std::size_t i = 1; i < corners.size(); ++i)
      trace(section, corners[i - 1], corners[i], profiles.back());
  }
  return profiles;
}

std::string profile_csv(const Profile& profile) {
  std::string csv =
      io::csv_line({"r", "z", "u_r", "u_z", "sigma_r", "sigma_theta", "sigma_z", "tau_rz"});
  for (const models::Sample& s : profile.solution) {
    csv += io::csv_line(
        {s.point.r, s.point.z, s.u_r, s.u_z, s.stress[0], s.stress[1], s.stress[2], s.stress[3]});
  }
  return csv;
}

}  // namespace platen::reports
