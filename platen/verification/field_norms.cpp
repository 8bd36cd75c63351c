#include "platen/verification/field_norms.h"

#include <algorithm>
#include <cmath>

#include "platen/verification/analytical/numerics.h"
#include "platen/verification/bench.h"

namespace platen::verification {
namespace {

/// Gauss points that crowd towards each of `foci`, and the two ends with no weight.
std::vector<analytical::Node> norm_nodes(double length, const std::vector<double>& foci) {
  std::vector<double> edges{0, length};
  for (const double focus : foci) {
    for (const double offset : {-1.0, -0.25, 0.0, 0.25, 1.0}) {
      edges.push_back(std::clamp(focus + offset, 0.0, length));
    }
  }
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  std::vector<analytical::Node> nodes = analytical::gauss_panels(edges);
  nodes.insert(nodes.end(), {{0, 0}, {length, 0}});
  return nodes;
}

struct Norms {
  double error_squared = 0;
  double exact_squared = 0;
  double largest_error = 0;

  void add(double weight, double computed, double exact) {
    const double error = std::abs(computed - exact);
    error_squared += weight * error * error;
    exact_squared += weight * exact * exact;
    // Unlike std::max, this keeps a NaN.
    if (error > largest_error || std::isnan(error)) largest_error = error;
  }
};

}  // namespace

void compare_fields(Check& check, const std::string& label, FieldPair pair,
                    FieldTolerance tolerance) {
  std::vector<double> edge_depths{0};
  for (const models::Point edge : pair.computed.edges()) edge_depths.push_back(edge.z);
  Norms displacement;
  Norms stress;
  for (const auto [z, z_weight] : norm_nodes(pair.depth, edge_depths)) {
    for (const auto [r, r_weight] : norm_nodes(pair.width, {1})) {
      if (pair.computed.distance_to_edge({r, z}) < edge_clearance) continue;
      const analytical::State computed = state_at(pair.computed, r, z);
      const analytical::State exact = pair.exact(r, z);
      for (const analytical::Component& c : analytical::components) {
        (c.is_stress ? stress : displacement)
            .add(r * r_weight * z_weight, computed.*c.member, exact.*c.member);
      }
    }
  }
  const auto report = [&](const std::string& name, const Norms& norms, double limit) {
    check.measures.push_back(at_most(label + ": " + name + ", L2",
                                     std::sqrt(norms.error_squared / norms.exact_squared), limit));
    check.measures.push_back(
        at_most(label + ": " + name + ", maximum", norms.largest_error, limit));
  };
  report("displacement", displacement, tolerance.displacement);
  report("stress", stress, tolerance.stress);
  check.fields.push_back(std::move(pair));
}

void draw_fields(Check& check, const std::string& caption) {
  const FieldPair& pair = check.fields.back();
  constexpr int count = 60;
  // Just inside the boundary, where a series is quick to sum.
  const double margin = 0.004;
  io::ColourMap field{.label = "σz over the applied stress",
                      .x_max = pair.width,
                      .y_max = pair.depth,
                      .columns = count};
  io::ColourMap error = field;
  error.label = "log₁₀ of the largest stress error";
  for (const double z : analytical::evenly_spaced(margin, pair.depth - margin, count)) {
    for (const double r : analytical::evenly_spaced(0, pair.width - margin, count)) {
      const bool is_shown = pair.computed.distance_to_edge({r, z}) >= edge_clearance;
      const analytical::State computed = state_at(pair.computed, r, z);
      const analytical::State exact = pair.exact(r, z);
      double largest = 1e-12;
      for (const analytical::Component& c : analytical::components) {
        if (c.is_stress)
          largest = std::max(largest, std::abs(computed.*c.member - exact.*c.member));
      }
      field.values.push_back(is_shown ? computed.sigma_z : NAN);
      error.values.push_back(is_shown ? std::log10(largest) : NAN);
    }
  }
  const auto draw = [&](const io::ColourMap& map, const std::string& text) {
    check.exhibits.figures.push_back(
        {{.x = {"r/a"}, .y = {.label = "z/a", .reversed = true}, .map = map, .equal_aspect = true},
         text});
  };
  draw(field, caption + ": the vertical stress from FE.");
  draw(error, caption + ": FE less the exact stresses, over the applied stress.");
}

}  // namespace platen::verification
