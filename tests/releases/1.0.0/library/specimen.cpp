#include <platen/models/triaxial.h>

#include <cstdio>

int main() {
  platen::models::TriaxialCase specimen{.diameter = 0.038, .height = 0.076};  // Rough platens.
  specimen.material = platen::models::Isotropic{.youngs_modulus = 50e6, .poissons_ratio = 0.3};
  specimen.load.axial_stress = 300e3;
  const platen::models::TriaxialResult result = platen::models::solve(specimen);
  std::printf("eta = %.7f +- %.1e\n", result.eta.value, result.eta.error);
}
