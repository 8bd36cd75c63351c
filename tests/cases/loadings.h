#pragma once

#include <string>
#include <vector>

#include "platen/cases/results.h"

/// Every kind of body under every way of loading it.
namespace platen::cases::test {

/// Assignments, as --set takes them.
using Keys = std::vector<std::string>;

inline Keys operator+(Keys first, const Keys& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// Leaves out the combinations that are refused.
inline void combine(const Keys& common, const std::vector<Keys>& bodies,
                    const std::vector<Keys>& loads, std::vector<Case>& cases) {
  for (const Keys& body : bodies) {
    for (const Keys& load : loads) {
      try {
        cases.push_back(load_case({"case", common + load + body, ""}));
      } catch (const io::InputError&) {
        continue;
      }
    }
  }
}

inline void add_specimens(std::vector<Case>& cases) {
  const Keys linear{"material.youngs_modulus=20 MPa"};
  const Keys plastic = linear + Keys{"material.law=von-mises", "material.yield_stress=75 kPa"};
  combine({"model=triaxial", "tolerance=0.05", "specimen.diameter=50 mm", "specimen.height=60 mm",
           "platens.contact=rough", "material.poissons_ratio=0.3", "probe.0.r=10 mm",
           "probe.0.z=20 mm"},
          {linear + Keys{"gauges.length=30 mm", "gauges.uniformity=true",
                         "probe.0.sensor_diameter=8 mm"},
           linear + Keys{"gauges.modulus_error=0.05"},
           linear + Keys{"engine=adaptive"},
           linear + Keys{"platens.contact=balla", "platens.friction_factor=0.6"},
           linear + Keys{"platens.youngs_modulus=200 MPa", "platens.poissons_ratio=0.2",
                         "platens.thickness=20 mm"},
           linear + Keys{"platens.contact=", "platens.top.contact=coulomb",
                         "platens.top.friction_coefficient=0.2", "platens.top.can_open=true",
                         "platens.bottom.contact=smooth", "platens.bottom.can_open=true"},
           linear + Keys{"drainage.undrained=true"},
           linear + Keys{"drainage.top=true", "material.permeability=1e-8", "time.report=5 s",
                         "water.unit_weight=10 kN/m3"},
           {"material.law=power", "material.reference_modulus=20 MPa",
            "material.modulus_exponent=0.5", "material.reference_pressure=100 kPa"},
           plastic,
           plastic + Keys{"kinematics=large-strain", "membrane.thickness=0.3 mm",
                          "membrane.youngs_modulus=1.4 MPa"}},
          {{"load.axial_stress=70 kPa"},
           {"load.axial_strain=0.004"},
           {"load.axial_strain=0.004", "load.cell_pressure=30 kPa"},
           {"initial.cell_pressure=50 kPa", "stage.0.deviator=60 kPa"},
           {"initial.cell_pressure=50 kPa", "stage.0.axial_strain=0.003"},
           {"load.until=collapse", "load.cell_pressure=50 kPa"}},
          cases);
}

inline void add_punches(std::vector<Case>& cases) {
  const Keys linear{"material.youngs_modulus=20 MPa", "material.poissons_ratio=0.3"};
  const Keys layer{"layer.0.youngs_modulus=20 MPa", "layer.0.poissons_ratio=0.3",
                   "layer.0.thickness=400 mm"};
  combine({"model=punch", "tolerance=0.05", "punch.diameter=300 mm", "probe.0.r=50 mm",
           "probe.0.z=200 mm"},
          {linear + Keys{"material.cohesion=20 kPa", "material.friction_angle=20 deg",
                         "material.unit_weight=18 kN/m3", "material.k0=0.5"},
           linear + Keys{"punch.contact=flexible"},
           linear + Keys{"punch.contact=coulomb", "punch.friction_coefficient=0.2"},
           linear + Keys{"punch.shape=paraboloid", "punch.tip_radius=2 m"},
           layer + Keys{"layer.0.permeability=1e-8", "drainage.surface=true", "time.report=10 min",
                        "water.unit_weight=10 kN/m3"},
           layer + Keys{"layer.0.law=von-mises", "layer.0.yield_stress=75 kPa",
                        "probe.0.r=", "probe.0.z="}},
          {{"load.pressure=70 kPa"},
           {"load.force=5 kN"},
           {"load.settlement=1 mm"},
           {"stage.0.pressure=70 kPa", "stage.1.settlement=0.5 mm"},
           {"load.until=collapse"}},
          cases);
}

struct SolvedCase {
  Case input;
  Solved solved;
};

inline const std::vector<SolvedCase>& solved_loadings() {
  static const std::vector<SolvedCase> all = [] {
    std::vector<Case> cases;
    add_specimens(cases);
    add_punches(cases);
    std::vector<SolvedCase> solved;
    solved.reserve(cases.size());
    for (const Case& input : cases) solved.push_back({input, solve_case(input)});
    return solved;
  }();
  return all;
}

}  // namespace platen::cases::test
