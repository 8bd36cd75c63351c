#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "platen/solver/any_field.h"

namespace platen::paraview {

using meshes::Point;
using solver::Sample;
using Sampler = std::function<Sample(Point)>;

/// A rigid cylinder on the axis that is drawn beside the body: a platen or a punch.
struct Fixture {
  double radius = 0;
  double top = 0;
  double bottom = 0;
  double settlement = 0;
  std::function<double(double)> tip_height;  ///< Of a curved bottom above its tip, at a radius.
};

/// A level face of the body, from the axis outward, that a punch or a platen may come off.
struct Opening {
  double radius = 0;
  double depth = 0;
  std::function<double(double)> other_face;  ///< How far below `depth` it lies, at a radius.
  bool is_underside = false;
  std::vector<meshes::Span> closed;  ///< From the axis outward, if they are known.
};

/// A rectangle of the meridian plane with the fields on it, in SI units.
struct Section {
  double radius = 0;
  std::vector<double> depths;  ///< The top, each interface between materials, and the bottom.
  std::vector<Point> edges;    ///< Where the stress is singular.
  Sampler solution;
  Sampler analytical;  ///< If set, it is written too, with the solution's difference from it.
  std::map<std::string, std::function<double(const Sample&)>> extra_scalars;
  std::vector<Fixture> fixtures;
  /// These travel as field data.
  std::map<std::string, std::string> texts;
  std::map<std::string, std::vector<double>> numbers;
  bool is_ground = false;  ///< A window on ground that goes on beyond it, under a loaded circle.
  /// The adaptive engine's. They are drawn, as far as they lie in the section, if there are any.
  std::vector<solver::Rectangle> cells;
  Point pit;  ///< The foot of its wall, which may lie outside the section. Zero without a pit.
  std::vector<double> slip_depths;  ///< Of the interfaces that slip, in the section or not.
  std::vector<Opening> openings;
  double front_width = 0;  ///< If not zero: that of a boundary layer at any face or interface.
};

/// Whether a pit takes a corner out of the section.
inline bool shows_wall(const Section& section) {
  return section.pit.r > 0 && section.pit.r < section.radius;
}

/// The width of the gap at a radius.
double gap_at(const Section& section, const Opening& opening, double radius);

/// Where a rigid face has come to that rests on the body's top at this depth, out to this radius.
double resting_settlement(const Section& section, Point rim,
                          const std::function<double(double)>& tip_height = {});

/// A small quadrilateral of one material with (order + 1)² evenly spaced points, row by row.
struct Patch {
  std::vector<Sample> solution;
  std::vector<Sample> analytical;
  int refinement_level = 0;
};

/// Covers a section with patches that shrink towards its edges. Every value is finite: on an edge
/// itself, stress and strain are those of a point just beside it.
std::vector<Patch> sample_patches(const Section& section, int order);

}  // namespace platen::paraview
