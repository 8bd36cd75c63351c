// What is drawn of the ground, and the lines along which it is written.
#include <algorithm>
#include <cmath>

#include "platen/cases/punch.h"
#include "platen/cases/water.h"

namespace platen::cases {
namespace {

/// In radii of the contact.
constexpr double widest_window = 20;

/// The punch's own, or about that of a curved tip's contact.
double loaded_radius(const paraview::Section& section) {
  return section.numbers.at("radius").front();
}

/// How much of the punch is drawn: a curved tip may be far wider than its contact.
double drawn_radius(const models::PunchCase& punch, const paraview::Section& section) {
  return std::min(punch.diameter / 2, 2 * loaded_radius(section));
}

/// The bottom of each layer that has one. One that only rounding parts from a pit's floor is on it.
std::vector<double> layer_bottoms(const models::PunchCase& punch) {
  std::vector<double> bottoms;
  double depth = 0;
  for (const models::Layer& layer : punch.layers) {
    if (!layer.thickness) continue;
    depth += *layer.thickness;
    const bool is_on_floor = std::abs(depth - floor_depth(punch)) < models::same_length * depth;
    bottoms.push_back(is_on_floor ? floor_depth(punch) : depth);
  }
  return bottoms;
}

/// Four radii hold the pressure bulb; the window widens for probes and layers, within reason.
double window_size(const models::PunchCase& punch, double radius) {
  const double floor = floor_depth(punch);
  const double limit = widest_window * radius;
  double window = 4 * radius;
  const auto take_in = [&](double distance) {
    // What lies far from a tip or a pit's floor would only shrink the picture.
    if (distance <= limit || (floor == 0 && !is_curved(punch))) window = std::max(window, distance);
  };
  for (const models::Probe& probe : punch.probes)
    take_in(1.2 * std::max(probe.r, std::abs(probe.z - floor)));
  for (const double bottom : layer_bottoms(punch)) take_in(1.25 * (bottom - floor));
  return std::min(window, limit);
}

void frame_ground(const models::PunchCase& punch, paraview::Section& section) {
  const double radius = loaded_radius(section);
  const double floor = floor_depth(punch);
  double window = window_size(punch, radius);
  for (double r = window / 1.3; punch.until_collapse && r < widest_window * radius / 1.2;
       r *= 1.05) {
    if (section.solution({r, 0}).speed > 0.02) window = std::max(window, 1.2 * r);  // The heave.
  }
  section.radius = window;
  double top = floor;
  if (floor > 0) {
    const bool is_snug = std::abs(punch.pit->diameter / punch.diameter - 1) < models::same_length;
    section.pit = {(is_snug ? punch.diameter : punch.pit->diameter) / 2, floor};
    if (section.pit.r < std::max(window, 10 * radius)) {
      section.radius = std::max(window, section.pit.r + 2 * radius);
      top = floor < 1.5 * section.radius ? 0 : floor - 0.6 * window;
    }
    section.numbers["pit"] = {section.pit.r, floor};
  }
  const std::vector<double> bottoms = layer_bottoms(punch);
  const double bottom = std::min(floor + window, has_base(punch) ? bottoms.back() : HUGE_VAL);
  const double rounding = 1e-9 * (bottom - top);
  section.depths = {top};
  for (std::size_t i = 0; i < bottoms.size(); ++i) {
    if (bottoms[i] > top + rounding && bottoms[i] <= bottom - rounding)
      section.depths.push_back(bottoms[i]);
    if (punch.layers[i].interface == models::Layer::Interface::smooth)
      section.slip_depths.push_back(bottoms[i]);
  }
  section.depths.push_back(bottom);
  if (!section.slip_depths.empty()) section.numbers["slip_depths"] = section.slip_depths;
  std::erase_if(section.edges, [&](models::Point edge) {
    return edge.r >= section.radius || (edge.z < floor && edge.z <= top + rounding);
  });
}

void place_punch(const models::PunchCase& punch, paraview::Section& section) {
  const double floor = floor_depth(punch);
  const double radius = drawn_radius(punch, section);
  const auto height = [punch](double r) { return tip_height(punch, r); };
  const double settlement = opens(punch) ? resting_settlement(section, {radius, floor}, height)
                                         : section.solution({0, floor}).u_z;
  const double top = floor - height(radius) - 0.25 * loaded_radius(section);
  section.fixtures = {{radius, top, floor, settlement}};
  if (is_curved(punch)) section.fixtures[0].tip_height = height;
  if (opens(punch))
    section.openings = {{radius, floor, [=](double r) { return settlement - height(r); }}};
  if (!opens(punch) && floor == 0 && section.slip_depths.empty() && !flows(punch)) return;
  section.numbers["punch"] = {radius, floor, settlement};
  constexpr int intervals = 32;
  for (int i = 0; is_curved(punch) && i <= intervals; ++i)
    section.numbers["tip_heights"].push_back(height(radius * i / intervals));
}

}  // namespace

void outline(const models::PunchCase& punch, paraview::Section& section) {
  section.is_ground = true;
  frame_ground(punch, section);
  if (punch.contact != models::PunchCase::Contact::flexible) place_punch(punch, section);
  if (flows(punch)) {
    add_plastic_scalars(section);
    section.extra_scalars["speed"] = &models::Sample::speed;
  }
  add_water_scalars(punch.water, section);
  if (has_strength(punch)) {
    section.extra_scalars["mobilised_strength"] = [punch](const models::Sample& sample) {
      const double mobilised = models::mobilised_strength(punch, sample);
      return std::isnan(mobilised) ? 0 : std::min(mobilised, 10.0);
    };
  }
}

std::vector<ProfileLine> profile_lines(const models::PunchCase& punch,
                                       const paraview::Section& section) {
  const auto [wall, floor] = section.pit;
  const ProfileLine contact{"contact", {{0, floor}, {drawn_radius(punch, section), floor}}};
  ProfileLine surface{"surface", contact.corners};
  if (!shows_wall(section)) surface.corners.push_back({section.radius, floor});
  if (floor > 0) {
    if (wall > surface.corners.back().r) surface.corners.push_back({wall, floor});
    std::vector<double> bottoms = layer_bottoms(punch);
    std::ranges::reverse(bottoms);
    for (const double bottom : bottoms) {
      if (bottom < floor) surface.corners.push_back({wall, bottom});
    }
    surface.corners.push_back({wall, 0});
    surface.corners.push_back({shows_wall(section) ? section.radius : 2 * wall, 0});
  }
  ProfileLine axis{"axis", {{0, floor}}};
  for (const double depth : section.depths) {
    if (depth > floor) axis.corners.push_back({0, depth});
  }
  return {contact, surface, axis};
}

}  // namespace platen::cases
