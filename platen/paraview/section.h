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
};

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
